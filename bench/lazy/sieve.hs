import System.Environment (getArgs)

sieve :: [Int] -> [Int]
sieve (p : rest) = p : sieve (filter (\x -> x `mod` p /= 0) rest)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sieve [2 ..] !! n)
