-- Counts the subsets of 1 .. n whose squares have a sum that 7 divides, by trying each.
import System.Environment (getArgs)

count :: [Int] -> Int -> Int
count [] total = if total `rem` 7 == 0 then 1 else 0
count (x : rest) total = count rest total + count rest (total + x * x)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (count [1 .. n] 0)
