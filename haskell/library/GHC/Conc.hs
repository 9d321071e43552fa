-- Threads are processes of the calculus. The world that an action is passed is the number of its thread.
module GHC.Conc
  ( par, pseq, numCapabilities, getNumCapabilities, getNumProcessors
  , ThreadId, forkIO, forkIOWithUnmask, forkOn, myThreadId, yield, threadDelay
  ) where

import Control.Parallel
import Picalc.Channels
import Picalc.Core
import Picalc.NFData

foreign import prim "threads" numCapabilities :: Int
foreign import prim "spawn" primSpawn :: a -> IO ()
foreign import prim "sleep" primSleep :: Int -> IO ()
foreign import prim "notify_after" primNotifyAfter :: Int -> Channel Int -> IO ()

newtype ThreadId = ThreadId Int
  deriving (Eq, Ord, Show)

instance NFData ThreadId where
  rnf !_ = ()

getNumCapabilities, getNumProcessors :: IO Int
getNumCapabilities = return numCapabilities
getNumProcessors = return numCapabilities

myThreadId :: IO ThreadId
myThreadId = IO (\world -> Done (ThreadId (primCoerce world)))

forkIO :: IO () -> IO ThreadId
forkIO action = do
  number <- nextThreadNumber
  primSpawn (unIO (reporting action) (primCoerce number))
  return (ThreadId number)

-- Showing an exception may throw another.
reporting :: IO () -> IO ()
reporting action = catchAny action (\e -> reporting (reportException e))

-- The last of the global cells counts the threads.
nextThreadNumber :: IO Int
nextThreadNumber = do
  cells <- primGlobals
  count <- readCell cells 15
  let !number = count + 1
  swapped <- primSwapCell cells 15 (Box count) (Box number)
  if swapped then return number else nextThreadNumber

-- No exception is asynchronous, so there is nothing to unmask.
forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask action = forkIO (action id)

-- Idle cores take threads, so the choice of one is only a hint, and is not followed.
forkOn :: Int -> IO () -> IO ThreadId
forkOn _ action = forkIO action

yield :: IO ()
yield = if primConcurrent then awaitTurn else return ()

-- Waits for a new process, which is scheduled like any other.
awaitTurn :: IO ()
awaitTurn = newChannel >>= \turn -> primSpawn (unsafePerformIO (send turn ())) >> receive turn

threadDelay :: Int -> IO ()
threadDelay microseconds
  | microseconds <= 0 = yield
  | otherwise = if primConcurrent then awaitTimer microseconds else primSleep microseconds

awaitTimer :: Int -> IO ()
awaitTimer microseconds = newChannel >>= \alarm -> primNotifyAfter microseconds alarm >> receive alarm >> return ()
