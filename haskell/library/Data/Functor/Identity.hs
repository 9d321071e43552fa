module Data.Functor.Identity (Identity (..)) where

import Picalc.Core (Ix, liftA2)
import Picalc.Wrapper

newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Functor, Foldable, Traversable)
  deriving (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec p (Identity x) = showsWrapped "Identity" p x

instance Read a => Read (Identity a) where
  readsPrec p = readsWrapped "Identity" Identity p

instance Applicative Identity where
  pure x = Identity x
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x
