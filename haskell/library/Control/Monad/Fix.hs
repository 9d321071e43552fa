module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST
import Data.Function (fix)
import Data.Functor.Identity
import Picalc.Knot

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . contents)
    where
      contents (Just x) = x
      contents Nothing = errorWithoutStackTrace "mfix Maybe: Nothing"

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> errorWithoutStackTrace "mfix Either: Left") id)

-- Each element is tied to itself.
instance MonadFix [] where
  mfix f = from 0
    where
      from n = case fix (drop n . f . head) of
        [] -> []
        x : _ -> x : from (n + 1)

instance MonadFix ((->) r) where
  mfix f = \r -> fix (\x -> f x r)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix IO where
  mfix f = fixIO f

instance MonadFix (ST s) where
  mfix f = fixST f
