-- Actions that are given their own result.
module Picalc.Knot (tieKnot, fixIO, NonTermination (..), FixIOException (..)) where

import Picalc.Core

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = "<<loop>>"

instance Exception NonTermination

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

fixIO :: (a -> IO a) -> IO a
fixIO f = tieKnot FixIOException f

-- The exception is thrown if the action demands the result before it has given it.
tieKnot :: Exception e => e -> (a -> IO a) -> IO a
tieKnot tooSoon f = do
  kept <- newIORef Nothing
  promised <- unsafeInterleaveIO (readIORef kept >>= maybe (throwIO tooSoon) return)
  result <- f promised
  writeIORef kept (Just result)
  return result
