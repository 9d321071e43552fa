import Control.Concurrent
import Control.Exception
import Control.Monad

alone :: IO ()
alone = do
  var <- newEmptyMVar
  liftM3 (,,) (isEmptyMVar var) (tryTakeMVar var) (tryReadMVar var) >>= print
  mapM (tryPutMVar var) "ab" >>= print
  liftM4 (,,,) (isEmptyMVar var) (tryReadMVar var) (readMVar var) (swapMVar var 'c') >>= print
  modifyMVar_ var (return . succ) >> modifyMVarMasked_ var (return . succ)
  sequence [modify var (\c -> return (succ c, c)) | modify <- [modifyMVar, modifyMVarMasked]] >>= print
  withMVar var print >> withMVarMasked var print
  forM_ [modifyMVar_ var (\_ -> fail "a"), withMVar var (\_ -> fail "b"), modifyMVar var (\_ -> return (error "c"))] $
    \attempt -> attempt `catch` \(SomeException _) -> readMVar var >>= print
  tryTakeMVar var >>= print
  putMVar var undefined >> void (takeMVar var)
  other <- newMVar 'a'
  print (var == var, var == other)

-- Returns once the new thread has had ample time to block.
blocked :: IO () -> IO ()
blocked action = do
  started <- newEmptyMVar
  _ <- forkIO (putMVar started () >> action)
  takeMVar started >> threadDelay 40000

fairness :: IO ()
fairness = do
  var <- newMVar 'a'
  forM_ "bcd" (blocked . putMVar var)
  replicateM 4 (takeMVar var) >>= putStrLn
  -- A reader sees the next value, though takers have waited longer.
  results <- replicateM 3 newEmptyMVar
  forM_ (zip [takeMVar, takeMVar, readMVar] results) $ \(get, result) -> blocked (get var >>= putMVar result)
  mapM_ (putMVar var) "xy"
  mapM takeMVar results >>= putStrLn

counting :: IO ()
counting = do
  counter <- newMVar (0 :: Int)
  done <- newEmptyMVar
  replicateM_ 8 (forkIO (replicateM_ 2000 (modifyMVar_ counter (return . (+ 1))) >> putMVar done ()))
  replicateM_ 8 (takeMVar done)
  readMVar counter >>= print

ring :: IO ()
ring = do
  first <- newEmptyMVar
  let link from _ = newEmptyMVar >>= \to -> forkIO (forever (takeMVar from >>= \n -> putMVar to $! n + 1)) >> return to
  final <- foldM link first [1 .. 1000 :: Int]
  foldM (\n _ -> putMVar first n >> takeMVar final) (0 :: Int) [1 .. 20 :: Int] >>= print

main :: IO ()
main = alone >> fairness >> counting >> ring
