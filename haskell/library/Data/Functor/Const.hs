module Data.Functor.Const (Const (..)) where

import Picalc.Wrapper

newtype Const a b = Const {getConst :: a}
  deriving (Eq, Ord, Bounded, Enum, Num, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Const a b) where
  showsPrec p (Const x) = showsWrapped "Const" p x

instance Read a => Read (Const a b) where
  readsPrec p = readsWrapped "Const" Const p

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
