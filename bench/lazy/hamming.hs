import System.Environment (getArgs)

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt)
  | x < y = x : merge xt ys
  | y < x = y : merge xs yt
  | otherwise = x : merge xt yt

smooth :: [Int] -> [Int]
smooth primes = numbers
  where
    numbers = 1 : foldr (\p others -> merge (map (p *) numbers) others) [] primes

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (smooth [2, 3, 5, 7, 11, 13, 17, 19] !! n)
