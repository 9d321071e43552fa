-- The standard input, by characters, by lines and whole.
import Control.Monad
import System.IO
import System.IO.Error

main :: IO ()
main = do
  hSetBuffering stdout LineBuffering
  hSetEcho stdin False
  replicateM 2 getChar >>= print
  getLine >>= putStrLn
  count <- readLn
  rows <- replicateM count (fmap (map read . words) getLine)
  print (map sum (rows :: [[Int]]))
  readLn >>= \pair -> print (pair :: (Double, String))
  tryIOError (readLn :: IO Int) >>= print
  readIO " [1, 2] " >>= \list -> print (list :: [Int])
  liftM3 (,,) isEOF (hLookAhead stdin) (hWaitForInput stdin 1000) >>= print
  mapM_ putChar "é\n"
  interact (unlines . map (show . words) . lines)
  tryIOError getLine >>= print . either isIllegalOperation (const False)

-- Also: name value
