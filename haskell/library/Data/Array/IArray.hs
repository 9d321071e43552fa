module Data.Array.IArray
  ( IArray (..), module Data.Ix, Array, array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap
  , ixmap
  ) where

import Data.Ix
import Picalc.Array.Boxed
import Picalc.Array.Immutable
