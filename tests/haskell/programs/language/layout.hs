#!/usr/bin/env runghc
-- The layout algorithm, with its parse-error rule, and explicit braces.
module Main (main) where

classify :: Int -> String
classify n = case n of
  0 -> zero
  1 -> one
  _ | even n -> "even"
    | n > 100 -> "large"
  _ -> other
  where zero = "zero"
        one = "one"; other = "other"

inner :: Maybe Int -> Int
inner m = case m of
  Just x -> y + z
    where y = x * 2
  Nothing -> z
 where
 z = 7

closedByTokens :: (Int, Int, [Int], Int, Int)
closedByTokens = (case 1 of 1 -> 2, let a = 3; b = 4 in a * b, [do 5, case 'x' of _ -> 6], (let c = 7 in c) + 1,
                  if case () of () -> True then do 8 else 9)

braces :: Int
braces = let { a = 1
;b = 2
  ; ; c = case a of {
1 -> 10; _ -> 20 ; } } in a + b + c

emptyBlocks :: Int
emptyBlocks = let in let {} in 3 where

data Point = Point { px :: Int,
py :: Int } deriving Show

class Nothingness a where
instance Nothingness Int where

guardsWithLet :: Int -> Int
guardsWithLet n
  | let m = n * n, m > 50, let k = m - 50 = k
  | Just d <- lookup n [(1, 10), (2, 20)], d > 10 = d
  | otherwise = 0

operatorCloses :: IO ()
operatorCloses = do
    putStrLn "first"
    return 2
    >>= print

tabs :: Int
tabs = a + b
  where	a = 1
        b = c
	  where c = 2

level :: Bool -> IO ()
level stop = do
  putStrLn "outer"
  if stop then return () else do
  putStrLn "level with the outer block"
  putStrLn "and inside the else"

main :: IO ()
main = do
  mapM_ (putStrLn . classify) [0, 1, 2, 101, 3]
  print (inner (Just 1), inner Nothing)
  print closedByTokens
  print (braces, emptyBlocks, tabs)
  print Point { px = 1
, py = 2 }
  print (map guardsWithLet [1, 2, 8])
  operatorCloses
  if braces > 0
  then putStrLn "then, level with if"
  else putStrLn "else"
  do { if False; then print 1; else print 2 }
  let f 0 = 1
      f n = n * f (n - 1)
      g = f
        . (+ 1)
  print (g 4)
  let x = 1 in print x
  let y = 2
      z = 3
   in print (y + z)
  {- a comment -} 
  do {- before -} print 'a'
                  print 'b'
  do {-# SCC "place" #-} print 'c'
     print 'd'
  print [v | let w = 2, v <- [w .. 4], let u = v; t = u, odd t]
  (do print 1
      print 2) >> print 3
  level True >> level False
  let s = "gap \
  \ends" in putStrLn s
  finish
  where
  finish = putStrLn "done"
