-- Counts the ways to place n queens. Nothing here asks for parallelism, and it runs on every core.
import System.Environment (getArgs)

solutions :: Int -> Int
solutions n = place n []
  where
    place 0 _ = 1
    place left queens = try 1
      where
        try column
          | column > n = 0
          | safe column queens = place (left - 1) (column : queens) + try (column + 1)
          | otherwise = try (column + 1)

safe :: Int -> [Int] -> Bool
safe column queens = and [column /= q && abs (column - q) /= d | (d, q) <- zip [1 ..] queens]

main :: IO ()
main = do
  [n] <- getArgs
  print (solutions (read n))
