-- The sum of Euler's totient, in chunks of a list.
import Control.Parallel.Strategies (parListChunk, rdeepseq, using)
import System.Environment (getArgs)

totient :: Int -> Int
totient n = length [k | k <- [1 .. n], gcd n k == 1]

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sum (map totient [1 .. n] `using` parListChunk 100 rdeepseq))
