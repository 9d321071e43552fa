A literate program in which the code is marked.

> module Main (main) where

Prose may hold anything: {- an open comment, a " quote, or
 > a mark that is not in the first column.

> collatz :: Int -> [Int]
> collatz 1 = [1]

Equations and blocks go on across it.

> collatz n = n : collatz next
>   where next | even n = half

Like this.

>              | otherwise = 3 * n + 1
>	  half = n `div` 2
>
> main :: IO ()
> main = print (collatz 6)
