import System.Environment (getArgs)

candidates :: Int -> [(Int, Int, Int)]
candidates n = concatMap (\c -> concatMap (\b -> map (\a -> (a, b, c)) [1 .. b]) [1 .. c]) [1 .. n]

right :: (Int, Int, Int) -> Bool
right (a, b, c) = a * a + b * b == c * c

perimeter :: (Int, Int, Int) -> Int
perimeter (a, b, c) = a + b + c

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sum (map perimeter (filter right (candidates n))))
