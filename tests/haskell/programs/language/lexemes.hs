{-# LANGUAGE BinaryLiterals, NumericUnderscores #-}
{-# language UnicodeSyntax #-}
{-# OPTIONS_GHC -Wall -Wno-type-defaults -w #-}
-- Names, operators, comments, literals and fixity.
import Data.Ratio
import qualified Prelude as P
import Prelude

infixr 5 -->, |--
(-->), (|--) :: Int -> Int -> Int
a --> b = a * 10 + b --- a comment
a |-- b = a - b {- nested {- comments -} -- with dashes -} + 0

größe, _under, x'y', forall, as, qualified, hiding, 变量 :: Int
größe = 1
_under = 2
x'y' = 3
forall = 4
as = 5
qualified = 6
hiding = 7
变量 = 8

data Ωmega = Ωmega | Ñ deriving Show

(∘) ∷ (b → c) → (a → b) → a → c
f ∘ g = \x → f (g x)

data Tree = Leaf Int | Tree :+ Tree | Tree :* Tree | Tree :^ Tree | Tree `Beside` Tree
infixl 6 :+
infixl 7 :*
infixr 8 :^
infix 4 `Beside`

render :: Tree -> String
render (Leaf n) = show n
render (a :+ b :* c) = "<" ++ render a ++ "+" ++ render b ++ "*" ++ render c ++ ">"
render (a :+ b) = "(" ++ render a ++ "+" ++ render b ++ ")"
render (a :* b) = "(" ++ render a ++ "*" ++ render b ++ ")"
render (a :^ b) = "(" ++ render a ++ "^" ++ render b ++ ")"
render (a `Beside` b) = render a ++ " | " ++ render b

(!), (~~) :: [a] -> Int -> a
xs ! i = xs !! i
(~~) = (!)

(<.>) :: (b -> c) -> (a -> b) -> a -> c
(f <.> g) x = f (g x)

minus :: Int -> Int -> Int
x `minus` y = x - y

{-# INLINE twice #-}
{-# SPECIALISE twice :: Int -> Int #-}
twice :: Num a => a -> a
twice x = x + x
{-# RULES "minus/zero" forall x. minus x 0 = x #-}

{-# NOINLINE [1] (<.>) #-}
data Packed = Packed {-# UNPACK #-} !Int {-# UNPACK #-}!Double deriving Show

main :: IO ()
main = do
  print (1 --> 2 --> 3, 10 |-- 4 |-- 1)
  print [größe, _under, x'y', forall, as, qualified, hiding, 变量]
  print (length (show Ωmega), map fromEnum (show Ñ), (succ ∘ twice) 4)
  print [0x1F, 0XfF, 0o17, 0O7, 0b101, 007, 1_000_000, 0x_ff_ff, 123456789012345678901234567890]
  print [1.5, 1e3, 1E-2, 2.5e+2, 0.1e1, 1_0.2_5, 1e400, 1e-400]
  print (1.25e-1 :: Rational, 12e2 :: Rational, [1..3], [1.0..3], let e = 2; x = 3 in (const 1 e, const 0 x))
  print (map fromEnum "\a\b\f\n\r\t\v\\\"\'\0\65\x41\o101\1114111")
  print (map fromEnum "\NUL\SOH\SO\&H\ESC\DEL\SP\DC1\US\^@\^A\^Z\^[\^_\1\&2")
  print (['\'', '"', '\\', ' ', '\SOH', '\x10FFFF', 'λ'], "a\   \b\
        \c", "", "\&", "-- {- no comment")
  putStrLn (render (Leaf 1 :+ Leaf 2 :+ Leaf 3 :^ Leaf 4 :^ Leaf 5 `Beside` Leaf 6 :+ Leaf 7 :* Leaf 8))
  print (- 2 ^ 2, - 1 - 1, - 7 `mod` 3, (- 7) `mod` 3, 1 == - 1, [- 1, -2], negate 1 + 2, - 3 * 2 + 1)
  print ((subtract 1) 5, (5 -) 1, (-) 5 1, (`minus` 1) 5, (5 `minus`) 1, (2 * 3 +) 1, (+ 2 * 3) 1, (: []) 'x', (- 1 +) 3)
  print (10 `minus` 3 `minus` 2, 2 * 5 `minus` 1, 1 P.+ 2 P.* 3, 7 `P.div` 2, (P..) succ succ 1, (succ P.. succ) 1)
  print ("abc" ! 1, "abc"!2, (! 0) "abc", ("abc" !) 1, (!) "abc" 2, "abc" ~~ 0)
  print (let infixr 5 %%; a %% b = a - b in 10 %% 3 %% 2, let a + b = a * b in 2 + 3 ^ 2)
  print ((show <.> twice) 4, Packed 1 2, 3 % 4, (,,) 1 2 3, (\x -> x + 1 :: Int) 2, 1 + if True then 2 else 3 + 4)
