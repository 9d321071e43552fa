import System.Environment (getArgs)

steps :: Int -> Int -> Int
steps n count = if n == 1 then count else steps (if n `mod` 2 == 0 then n `div` 2 else 3 * n + 1) (count + 1)

longest :: Int -> Int -> Int
longest n best = if n == 0 then best else longest (n - 1) (max best (steps n 0))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (longest n 0)
