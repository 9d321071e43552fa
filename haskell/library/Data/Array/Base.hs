-- Access by offset, beside the public functions. An offset outside the array ends the program.
module Data.Array.Base
  ( module Picalc.Array.Mutable, module Data.Array.Unsafe, IArray (..), UArray, STUArray
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap, numElements, unsafeAt
  ) where

import Data.Array.ST (STUArray)
import Data.Array.Unsafe
import Picalc.Array.Immutable
import Picalc.Array.Mutable
import Picalc.Array.Unboxed
