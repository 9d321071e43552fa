module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Picalc.Wrapper

{-# INLINE comparing #-}
comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key = \x y -> compare (key x) (key y)

newtype Down a = Down {getDown :: a}
  deriving (Eq, Num, Fractional, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x
  Down x < Down y = y < x
  Down x <= Down y = y <= x
  Down x > Down y = y > x
  Down x >= Down y = y >= x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec p (Down x) = showsWrapped "Down" p x

instance Read a => Read (Down a) where
  readsPrec p = readsWrapped "Down" Down p

instance Applicative Down where
  pure x = Down x
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x
