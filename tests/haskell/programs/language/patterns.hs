{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}
-- Patterns, guards and pattern bindings, and what each of them evaluates.
import Control.Exception

newtype Wrap = Wrap Int
data Box = Box Int
data Strict = Strict !Int Int
data Parity = Parity Integer deriving Show

instance Eq Parity where
  Parity a == Parity b = even a == even b

instance Num Parity where
  fromInteger = Parity
  negate (Parity a) = Parity (a + 1)
  Parity a + Parity b = Parity (a + b)
  Parity a * Parity b = Parity (a * b)
  abs = id
  signum = id

outcome :: Show a => a -> IO ()
outcome x = (evaluate (length (show x)) >> print x) `catches`
  [Handler (\(ErrorCall m) -> putStrLn ("error " ++ m)), Handler (\(_ :: PatternMatchFail) -> putStrLn "no match")]

sign :: (Eq a, Num a) => a -> String
sign 0 = "zero"
sign (-1) = "minus one"
sign 1 = "one"
sign _ = "many"

fraction :: Double -> Int
fraction 0.5 = 1
fraction (-2.5e0) = 2
fraction 3 = 3
fraction _ = 0

command :: String -> Int
command "" = 0
command "go" = 1
command ('g' : 'o' : rest@(_ : _)) | [_] <- rest = 2
command ['x', _] = 3
command all@(c : _) | c == 'z', length all > 2 = 4
command _ = 5

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

fallThrough :: Maybe Int -> [Int] -> String
fallThrough (Just n) _ | big = "big" | n < 0 = "negative" where big = n > 9
fallThrough _ (x : _) | Just y <- half x, Just z <- half y = show z
  where half k = if even k then Just (k `div` 2) else Nothing
fallThrough Nothing [] = "empty"
fallThrough _ _ = "rest"

low, high :: Int
middle :: [Int]
(low, high, middle@(_ : _)) | null source = (0, 0, [0])
                            | otherwise = (minimum source, maximum source, source)
  where source = [3, 1, 2]

evens, odds :: [Int]
[evens, odds] = [0 : map (+ 1) odds, map (+ 1) evens]

halves :: [a] -> ([a], [a])
halves = foldr (\x ~(as, bs) -> (x : bs, as)) ([], [])

main :: IO ()
main = do
  print (map sign [0, 1, -1, 2 :: Int], map sign [0, -1 :: Double], map sign [Parity 4, Parity 7], sign (2 ^ 64))
  print (map fraction [0.5, -2.5, 3, 4], map command ["", "go", "got", "gone", "xy", "zzz", "z"])
  print [diagonal a b c | a <- [False, True], b <- [False, True], c <- [False, True]]
  outcome (diagonal (error "a") False True)
  outcome (diagonal (error "a") True (error "c"))
  outcome (diagonal (error "a") (error "b") (error "c"))
  print [fallThrough m l | m <- [Just 10, Just (-1), Just 1, Nothing], l <- [[], [8], [6]]]
  print (low, high, middle, take 3 evens, take 3 odds, take 3 (fst (halves [1 ..])))
  outcome (case error "wrap" of Wrap _ -> 1)
  outcome (case error "box" of Box _ -> 1)
  outcome (case error "lazy" of ~(Box _) -> 1)
  outcome (case error "bang" of !_ -> 1)
  outcome (case Strict (error "strict") 1 of Strict _ _ -> 1)
  outcome (case Strict 1 (error "lazy") of Strict a _ -> a)
  outcome (Strict (error "partial") `seq` 1)
  outcome (map (Strict (error "mapped")) [1] !! 0 `seq` 1)
  outcome (Wrap (error "newtype") `seq` 1)
  outcome ((\ ~(a, Just b) -> a :: Int) (1, Nothing))
  outcome ((\ ~(a, ~(Just b)) -> a :: Int) (1, Nothing))
  outcome (let (a, [b]) = (1 :: Int, "") in a)
  outcome (let Just a = Nothing :: Maybe Int in 2)
  outcome (let !(Just a) = Nothing :: Maybe Int in 2)
  outcome (let !a = error "let" :: Int in 2)
  outcome (let !(a, b) = (error "inside", 2) in b)
  outcome (let (!a, b) = (error "field", 2) in 3)
  outcome (let (!a, b) = (error "field", 2) in b)
  outcome (let f !x y = y in f (error "unsaturated") `seq` 1)
  outcome (let (a, b) = (b + 1, 2); _ = error "unused" in a)
  outcome (let (f, g) = (id, const) in (f 1, f 'x', g True ()))
  outcome (case 3 of n | n < 3 -> 'a')
  outcome (let v | False = 'a' in v)
  print ([x | Just x <- [Just 1, Nothing, Just 3]], [(a, b) | (a, 1) <- zip "abc" [1, 2, 1], b : _ <- ["", "z"]])
  print ([() | False], [1 | ~(Just _) <- [Nothing]], [x | x <- [1, 2], x <- [x, x * 10]])
  print (do { [a, b] <- Just [1]; return (a + b) }, do { (a, 'x') <- [(1, 'x'), (2, 'y')]; [a, a] })
  failed <- try (do { Just c <- return Nothing; return c })
  putStrLn (either (\(_ :: IOException) -> "fail in IO") (: []) failed)
