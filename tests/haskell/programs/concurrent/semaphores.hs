import Control.Concurrent
import Control.Exception
import Control.Monad

main :: IO ()
main = do
  seats <- newQSem 3
  crowd <- newMVar (0 :: Int, 0)
  finished <- newQSemN 0
  replicateM_ 12 $ forkIO $ do
    bracket_ (waitQSem seats) (signalQSem seats) $ do
      modifyMVar_ crowd (\(now, most) -> return (now + 1, max most (now + 1)))
      threadDelay 1000
      modifyMVar_ crowd (\(now, most) -> return (now - 1, most))
    signalQSemN finished 1
  waitQSemN finished 12
  readMVar crowd >>= \(now, most) -> print (now, most <= 3)

  -- A claim is met only once all of it is there.
  stock <- newQSemN 1
  served <- newEmptyMVar
  _ <- forkIO (waitQSemN stock 5 >> putMVar served "served")
  signalQSemN stock 3 >> threadDelay 5000
  tryTakeMVar served >>= print
  signalQSemN stock 2
  takeMVar served >>= putStrLn
  waitQSemN stock 1
  forM_ [void (newQSem (-1)), void (newQSemN (-1))] (`catch` \e -> print (e :: IOException))
