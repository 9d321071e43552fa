module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Picalc.Core

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = ST (unsafeInterleaveIO (unST action))

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = ST action

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO action = unST action
