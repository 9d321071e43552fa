import System.Environment (getArgs)

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe q d (p : rest) = q /= p && q /= p + d && q /= p - d && safe q (d + 1) rest

extend :: Int -> [Int] -> [[Int]]
extend n placed = map (: placed) (filter (\q -> safe q 1 placed) [1 .. n])

boards :: Int -> Int -> [[Int]]
boards _ 0 = [[]]
boards n rows = concatMap (extend n) (boards n (rows - 1))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (length (boards n n))
