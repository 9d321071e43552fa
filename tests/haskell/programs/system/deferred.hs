-- Effects that wait until their result is needed, and values that are left unevaluated.
import Control.Exception
import Control.Monad.Fix
import Control.Monad.ST
import Control.Monad.ST.Unsafe
import Data.IORef
import Data.STRef
import Debug.Trace
import System.Environment
import System.IO
import System.IO.Error
import System.IO.Unsafe

{-# NOINLINE global #-}
global :: IORef Int
global = unsafePerformIO (newIORef 0)

fails :: IO a -> IO ()
fails action = try action >>= \result -> putStrLn (either (\e -> head (lines (show (e :: SomeException)))) (const "no failure") result)

main :: IO ()
main = do
  later <- unsafeInterleaveIO (putStrLn "demanded" >> readIORef global)
  writeIORef global 5 >> putStrLn "before"
  evaluate later >> modifyIORef global succ >> print (later + later)
  readIORef global >>= print
  print (runST (newSTRef 'a' >>= \ref -> unsafeInterleaveST (readSTRef ref) <* writeSTRef ref 'b'))
  fixIO (\xs -> return ('a' : xs)) >>= print . take 3
  mfix (\ ~(_, n) -> newIORef n >>= \ref -> return (ref, 'n')) >>= readIORef . fst >>= print
  print (take 3 (runST (fixST (\xs -> return ('s' : xs)))))
  fails (fixIO (\n -> evaluate (n + 1 :: Int)))
  ref <- newIORef (undefined :: Int)
  mapM_ fails [writeIORef ref undefined, modifyIORef ref succ, modifyIORef' ref succ, atomicWriteIORef ref undefined]
  mapM_ fails [atomicModifyIORef ref (\n -> (n, undefined)), atomicModifyIORef' ref (\n -> (n, ()))]
  print (trace "to the standard error" 'a', traceShowId 'b', traceShow 'c' 'd', traceId "e", traceM "f" :: Maybe ())
  path <- fmap (++ "/file.txt") (getEnv "SCRATCH")
  writeFile path "text"
  withFile path ReadMode $ \partly -> do
    _ <- hGetContents partly
    tryIOError (hGetChar partly) >>= print . either isIllegalOperation (const False)
    tryIOError (writeFile path "") >>= print . either isAlreadyInUseError (const False)
  unread <- withFile path ReadMode hGetContents
  tryIOError (evaluate (length unread)) >>= print . either isIllegalOperation (const False)
