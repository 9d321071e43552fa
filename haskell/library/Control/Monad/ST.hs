module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Picalc.Core
import Picalc.Knot

stToIO :: ST RealWorld a -> IO a
stToIO action = unST action

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (tieKnot NonTermination (\x -> unST (f x)))
