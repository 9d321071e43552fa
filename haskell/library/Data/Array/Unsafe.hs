-- Both copy, as GHC's do without optimisation.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Data.Ix
import Picalc.Array.Immutable
import Picalc.Array.Mutable

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze a = freeze a

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw a = thaw a
