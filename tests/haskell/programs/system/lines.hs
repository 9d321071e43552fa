-- Reading until the input ends, which it does without a newline.
import Control.Monad (forever)
import System.IO
import System.IO.Error

numbered :: Int -> IO ()
numbered n = isEOF >>= \ended -> if ended then print n else getLine >>= \line -> print (n, line) >> numbered (n + 1)

main :: IO ()
main = do
  numbered 0
  tryIOError (forever (putStrLn "once" >> getLine)) >>= either print return
  tryIOError getChar >>= print
  getContents >>= print

-- Also: name value
