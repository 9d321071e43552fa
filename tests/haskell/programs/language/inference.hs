-- Inference without signatures: generalisation, binding groups, the monomorphism restriction and defaulting.
import Data.Ratio

type Pair a = (a, a)
type Table k v = [(k, v)]
type Reader = (->) Int
type Apply f a = f a

compose f g x = f (g x)
average xs = sum xs / fromIntegral (length xs)
isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

-- Restricted, and fixed by a use further down.
limit = 2 ^ 62
plus = (+)
-- Restricted, and defaulted.
huge = 2 ^ 64
ratio = 3 / 4
-- Not restricted, for lack of a constraint or thanks to a signature.
nothing = []
general :: Num a => a
general = 2 ^ 63
(quotient, remainder) = 17 `divMod` 5

-- The signature breaks the cycle, so that `helper` is generalised first.
broken :: Eq a => a -> Bool
broken x = x == x || helper True || helper "text"
helper y = y <= y || broken True

swapPair :: Pair a -> Pair a
swapPair (a, b) = (b, a)

ask :: Reader Int
ask = id

fetch :: Eq k => k -> Table k v -> Apply Maybe v
fetch = lookup

outer x = let tag y = (x, y); same y = x == y in (tag 'a', tag True, same x)

mixed n = let scale y = fromIntegral n * y in (scale 1.5, scale (2 :: Int), scale (1 % 3))

shadow x = let f x = x + 1 in let x = f 1 in (\x -> x * 2) x

applyBoth fs x = [f x | f <- fs]

monadic m = do { x <- m; y <- m; return (x + y) }

main = do
  print (compose show negate 1, compose length show True, average [1, 2, 6], average [1 % 2, 1 % 3])
  print (isEven (10 :: Int), isOdd 7.0, broken 'x', helper ())
  print (limit * 4, limit + length "", plus 1 2, plus 1.5 1, huge, ratio)
  print (1 : nothing, 'a' : nothing, general :: Int, general :: Integer, general :: Double, quotient, remainder)
  print (swapPair (1, 2), ask 3, fetch 'b' [('a', 1), ('b', 2)], outer "x", mixed 2, shadow ())
  print (applyBoth [(+ 1), (/ 2)] 3, monadic [1, 2], monadic (Just 1.5), monadic (* 2) 5)
  print (2 ^ 70, 7 / 2, truncate 1e20, fromIntegral (length "ab") / 4, round 2.5, toRational 0.75, 10 ^^ (-1))
  print (read "12" + 1, read "1.5" / 1, [1 .. 3], [1, 1.5 .. 2], toEnum 65 + 0, floor pi, realToFrac 1)
  print (let n = 5 in (n, n / 2), let f = show in f 1, let g x = show x in (g 1, g 'c'))
  print (let xs = 1 : map (* 2) ys; ys = 3 : xs in take 5 xs, length [], (minBound `asTypeOf` 'a'))
  print ((fromIntegral :: Integral a => a -> Double) 3, (3 :: Num a => a) + 0.5, null ([] :: [a]))
