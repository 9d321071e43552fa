module Data.Proxy (Proxy (..), asProxyTypeOf) where

import Picalc.Core

deriving instance Eq (Proxy a)
deriving instance Ord (Proxy a)
deriving instance Bounded (Proxy a)
deriving instance Show (Proxy a)
deriving instance Read (Proxy a)
deriving instance Functor Proxy
deriving instance Foldable Proxy
deriving instance Traversable Proxy

instance Semigroup (Proxy a) where
  _ <> _ = Proxy

instance Monoid (Proxy a) where
  mempty = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x
