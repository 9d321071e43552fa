import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List
import GHC.Conc (getNumProcessors)
import System.Exit

main :: IO ()
main = do
  done <- newEmptyMVar
  forM_ [return 'a', evaluate (toEnum (1 `div` 0)), exitWith (ExitFailure 3)] $ \action ->
    forkFinally action (putMVar done . show) >> takeMVar done >>= putStrLn

  -- An exception ends only its own thread, and the parent's handler does not see it.
  handle (\(SomeException _) -> putStrLn "caught") $ do
    _ <- forkIO (throwIO Overflow `finally` putMVar done "unwound")
    takeMVar done >>= putStrLn

  own <- newEmptyMVar
  me <- myThreadId
  ids <- forM [forkIO, forkOn 1, \action -> forkIOWithUnmask (\unmask -> unmask action)] $ \fork ->
    liftM2 (,) (fork (myThreadId >>= putMVar own)) (takeMVar own)
  again <- myThreadId
  print (all (uncurry (==)) ids, length (nub (me : map fst ids)), me == again, takeWhile (/= ' ') (show me))

  forM_ [3, 1, 2] $ \n -> forkIO (threadDelay (n * 60000) >> putMVar done (show n))
  replicateM 3 (takeMVar done) >>= putStrLn . unwords
  threadDelay 0 >> threadDelay (-1)

  flag <- newIORef False
  _ <- forkIO (atomicWriteIORef flag True)
  let spin = readIORef flag >>= \up -> unless up (yield >> spin)
  spin
  mapM (fmap (>= 1)) [getNumCapabilities, getNumProcessors] >>= print

  -- The program ends with its main thread.
  _ <- forkIO (threadDelay 60000000 >> putStrLn "too late")
  putStrLn "end"
