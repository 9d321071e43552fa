import Control.DeepSeq
import Control.Parallel.Strategies
import Data.Array
import qualified Data.Array.Unboxed as U
import qualified Data.Map as M
import Picalc

-- The jobs go round the nodes, however many there are.
scatter :: NFData b => (a -> b) -> [a] -> [b]
scatter f jobs = [at (n `mod` nodes) (force (f job)) | (n, job) <- zip [0 ..] jobs] `using` parList rseq

main :: IO ()
main = do
  let names = M.fromList (zip [1 :: Int ..] (words "one two three four"))
      squares = listArray (1, 4) [n * n | n <- [1 ..]] :: Array Int Integer
      halves = U.listArray (1, 4) [0.5, 1 ..] :: U.UArray Int Double
  print (nodes >= 1, at (nodes - 1) (product [1 .. 25 :: Integer]))
  print (scatter (\n -> (names M.! n, squares ! n ^ (30 :: Int), halves U.! n)) [1 .. 4])
  print (scatter (\n -> accumArray (+) 0 (0, 2) [(k `mod` 3, k) | k <- [1 .. n]] :: Array Int Int) [10, 100, 1000])
  print (take 3 (at (nodes - 1) [1 :: Int ..]))
