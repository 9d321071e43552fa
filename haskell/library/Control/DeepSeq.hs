module Control.DeepSeq (NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf) where

import Control.Applicative (ZipList (..))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Monoid
import Data.Ord (Down (..))
import Data.STRef (STRef)
import qualified Data.Semigroup as Semigroup
import Data.Void (Void)
import Picalc.Core
import Picalc.NFData

infixr 0 `deepseq`, $!!
infixl 4 <$!!>

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \x -> return $!! f x

rwhnf :: a -> ()
rwhnf !_ = ()

instance NFData Int where { rnf = rwhnf }
instance NFData Word where { rnf = rwhnf }
instance NFData Integer where { rnf = rwhnf }
instance NFData Double where { rnf = rwhnf }
instance NFData Float where { rnf = rwhnf }
instance NFData Char where { rnf = rwhnf }
instance NFData Bool where { rnf = rwhnf }
instance NFData Ordering where { rnf = rwhnf }
instance NFData () where { rnf = rwhnf }
instance NFData (a -> b) where { rnf = rwhnf }
instance NFData (Proxy a) where { rnf = rwhnf }
instance NFData (IORef a) where { rnf = rwhnf }
instance NFData (STRef s a) where { rnf = rwhnf }
instance NFData Void where { rnf = rwhnf }
instance NFData All where { rnf = rwhnf }
instance NFData Any where { rnf = rwhnf }

instance NFData a => NFData (Identity a) where { rnf (Identity x) = rnf x }
instance NFData a => NFData (Down a) where { rnf (Down x) = rnf x }
instance NFData a => NFData (ZipList a) where { rnf (ZipList x) = rnf x }
instance NFData a => NFData (Dual a) where { rnf (Dual x) = rnf x }
instance NFData a => NFData (Sum a) where { rnf (Sum x) = rnf x }
instance NFData a => NFData (Product a) where { rnf (Product x) = rnf x }
instance NFData a => NFData (First a) where { rnf (First x) = rnf x }
instance NFData a => NFData (Last a) where { rnf (Last x) = rnf x }
instance NFData a => NFData (Semigroup.Min a) where { rnf (Semigroup.Min x) = rnf x }
instance NFData a => NFData (Semigroup.Max a) where { rnf (Semigroup.Max x) = rnf x }
instance NFData a => NFData (Semigroup.First a) where { rnf (Semigroup.First x) = rnf x }
instance NFData a => NFData (Semigroup.Last a) where { rnf (Semigroup.Last x) = rnf x }
instance NFData a => NFData (Const a b) where { rnf (Const x) = rnf x }

instance NFData a => NFData [a] where
  rnf [] = ()
  rnf (x : xs) = rnf x `seq` rnf xs

instance NFData a => NFData (NonEmpty a) where
  rnf (x :| xs) = rnf x `seq` rnf xs

instance NFData a => NFData (Maybe a) where
  rnf m = maybe () rnf m

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf e = either rnf rnf e

instance NFData a => NFData (Ratio a) where
  rnf (n :% d) = rnf n `seq` rnf d

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure code) = rnf code

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h) where
  rnf (a, b, c, d, e, f, g, h) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g `seq` rnf h

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i) where
  rnf (a, b, c, d, e, f, g, h, i) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g `seq` rnf h `seq` rnf i
