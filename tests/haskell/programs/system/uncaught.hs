-- An exception that nothing catches ends the program, after what was written before it.
main :: IO ()
main = do
  putStrLn "before"
  putStr "unfinished"
  print (head (filter (> 3) [1, 2, 3 :: Int]))
  putStrLn "not reached"
