-- See Note [State on a channel].
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  ) where

import Picalc.Channels
import Picalc.Core (Box (..), evaluate, onException)
import Picalc.NFData

newtype MVar a = MVar (Channel (State a))

data State a
  = Empty ![Channel (Box a)] !(Queue (Channel (Box a))) -- Those who wait to read, and to take.
  | Full a !(Queue (Putter a))

data Putter a = Putter a !(Channel ())

instance Eq (MVar a) where
  MVar x == MVar y = sameChannel x y

instance NFData (MVar a) where
  rnf !_ = ()

newEmptyMVar :: IO (MVar a)
newEmptyMVar = holding (Empty [] noQueue) >>= \state -> return (MVar state)

newMVar :: a -> IO (MVar a)
newMVar x = holding (Full x noQueue) >>= \state -> return (MVar state)

takeMVar, readMVar :: MVar a -> IO a
takeMVar (MVar state) = receive state >>= \case
  Full x putters -> vacate state putters >> return x
  Empty readers takers -> await state (\reply -> Empty readers (enqueue reply takers))
readMVar (MVar state) = receive state >>= \case
  full@(Full x _) -> send state full >> return x
  Empty readers takers -> await state (\reply -> Empty (reply : readers) takers)

putMVar :: MVar a -> a -> IO ()
putMVar (MVar state) x = receive state >>= \case
  Empty readers takers -> deliver state x readers takers
  Full old putters -> do
    done <- newChannel
    send state (Full old (enqueue (Putter x done) putters))
    receive done

{-# INLINE await #-}
await :: Channel (State a) -> (Channel (Box a) -> State a) -> IO a
await state waiting = do
  reply <- newChannel
  send state (waiting reply)
  receive reply >>= \(Box x) -> return x

-- The value goes straight to the thread whose turn it is, so that no newcomer can get in between.
{-# INLINE deliver #-}
deliver :: Channel (State a) -> a -> [Channel (Box a)] -> Queue (Channel (Box a)) -> IO ()
deliver state x readers takers = do
  mapM_ (\reader -> send reader (Box x)) readers
  case dequeue takers of
    Nothing -> send state (Full x noQueue)
    Just (taker, others) -> send state (Empty [] others) >> send taker (Box x)

{-# INLINE vacate #-}
vacate :: Channel (State a) -> Queue (Putter a) -> IO ()
vacate state putters = case dequeue putters of
  Nothing -> send state (Empty [] noQueue)
  Just (Putter x done, others) -> send state (Full x others) >> send done ()

tryTakeMVar, tryReadMVar :: MVar a -> IO (Maybe a)
tryTakeMVar (MVar state) = receive state >>= \case
  Full x putters -> vacate state putters >> return (Just x)
  vacant -> send state vacant >> return Nothing
tryReadMVar (MVar state) = receive state >>= \now -> send state now >> case now of
  Full x _ -> return (Just x)
  Empty _ _ -> return Nothing

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar state) x = receive state >>= \case
  Empty readers takers -> deliver state x readers takers >> return True
  full -> send state full >> return False

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar var = fmap null (tryReadMVar var)

swapMVar :: MVar a -> a -> IO a
swapMVar var new = takeMVar var >>= \old -> putMVar var new >> return old

-- No exception is asynchronous, so there is nothing to mask.
modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar var change = do
  old <- takeMVar var
  (new, result) <- (change old >>= evaluate) `onException` putMVar var old
  putMVar var new
  return result
modifyMVarMasked var change = modifyMVar var change

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ var change = takeMVar var >>= \old -> (change old `onException` putMVar var old) >>= putMVar var
modifyMVarMasked_ var change = modifyMVar_ var change

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar var use = modifyMVar var (\x -> fmap (\result -> (x, result)) (use x))
withMVarMasked var use = withMVar var use
