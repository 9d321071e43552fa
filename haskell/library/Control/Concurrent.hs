module Control.Concurrent
  ( ThreadId, myThreadId, forkIO, forkIOWithUnmask, forkFinally, forkOn, getNumCapabilities, yield, threadDelay
  , module Control.Concurrent.MVar, module Control.Concurrent.Chan
  , module Control.Concurrent.QSem, module Control.Concurrent.QSemN
  ) where

import Control.Concurrent.Chan
import Control.Concurrent.MVar
import Control.Concurrent.QSem
import Control.Concurrent.QSemN
import GHC.Conc
import Picalc.Core (SomeException, catchAny)

forkFinally :: IO a -> (Either SomeException a -> IO ()) -> IO ThreadId
forkFinally action finish = forkIO (catchAny (fmap Right action) (\e -> return (Left e)) >>= finish)
