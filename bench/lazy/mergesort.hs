import System.Environment (getArgs)

randoms :: Int -> Int -> [Int]
randoms 0 _ = []
randoms n seed = seed : randoms (n - 1) (seed * 48271 `mod` 2147483647)

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt) = if x <= y then x : merge xt ys else y : merge xs yt

pairs :: [[Int]] -> [[Int]]
pairs (a : b : rest) = merge a b : pairs rest
pairs runs = runs

mergeAll :: [[Int]] -> [Int]
mergeAll [] = []
mergeAll [a] = a
mergeAll runs = mergeAll (pairs runs)

sort :: [Int] -> [Int]
sort = mergeAll . map (: [])

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (foldl (\total x -> (total * 31 + x) `mod` 1000000007) 0 (sort (randoms n 1)))
