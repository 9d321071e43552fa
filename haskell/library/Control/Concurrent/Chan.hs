-- A list whose tails are channels, each of which is sent one message, once its item is written. The two ends are
-- states, as in Note [State on a channel].
module Control.Concurrent.Chan (Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan) where

import Picalc.Channels
import Picalc.Core (unsafeInterleaveIO)

data Item a = Item a !(Channel (Item a))

-- The next tail to read, and the next to write.
data Chan a = Chan !(Channel (Channel (Item a))) !(Channel (Channel (Item a)))

instance Eq (Chan a) where
  Chan x _ == Chan y _ = sameChannel x y

newChan :: IO (Chan a)
newChan = newChannel >>= \start -> holding start >>= \front -> holding start >>= \back -> return $! Chan front back

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ back) x = do
  next <- newChannel
  end <- receive back
  send back next
  send end (Item x next)

-- The item is put back for the readers of a duplicate.
readChan :: Chan a -> IO a
readChan (Chan front _) = do
  start <- receive front
  item@(Item x next) <- receive start
  send start item
  send front next
  return x

dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ back) = do
  end <- receive back
  send back end
  holding end >>= \front -> return $! Chan front back

getChanContents :: Chan a -> IO [a]
getChanContents chan = unsafeInterleaveIO (readChan chan >>= \x -> fmap (x :) (getChanContents chan))

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan chan list = mapM_ (writeChan chan) list
