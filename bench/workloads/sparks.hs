-- nfib with a spark at each call above a threshold.
import Control.Parallel (par, pseq)
import System.Environment (getArgs)

nfib :: Int -> Int
nfib n = if n < 2 then 1 else nfib (n - 1) + nfib (n - 2) + 1

sparked :: Int -> Int
sparked n
  | n < 20 = nfib n
  | otherwise = left `par` (right `pseq` left + right + 1)
  where
    left = sparked (n - 1)
    right = sparked (n - 2)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sparked n)
