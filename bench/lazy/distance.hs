import System.Environment (getArgs)

word :: Int -> Int -> [Int]
word 0 _ = []
word n seed = seed `mod` 4 : word (n - 1) (seed * 48271 `mod` 2147483647)

nextRow :: [Int] -> [Int] -> Int -> [Int]
nextRow ys above x = row
  where
    replaced = zipWith (\y d -> if x == y then d else d + 1) ys above
    best = zipWith (\r d -> min r (d + 1)) replaced (tail above)
    row = head above + 1 : zipWith (\b d -> min b (d + 1)) best row

distance :: Int -> [Int] -> [Int] -> Int
distance n xs ys = last (foldl (nextRow ys) [0 .. n] xs)

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  print (sum [distance 200 (word 200 n) (word 200 (n + 1000)) | n <- [1 .. count]])
