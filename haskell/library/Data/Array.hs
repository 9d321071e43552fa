-- The functions of Data.Array.IArray, at the type of boxed arrays.
module Data.Array
  ( module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Data.Ix
import Picalc.Array.Boxed
import qualified Picalc.Array.Immutable as Any
import Picalc.Array.Store (limits)

infixl 9 !, //

{-# INLINE array #-}
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array ends entries = Any.array ends entries

{-# INLINE listArray #-}
listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray ends list = Any.listArray ends list

{-# INLINE accumArray #-}
accumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> Array i e
accumArray f initial ends entries = Any.accumArray f initial ends entries

{-# INLINE (!) #-}
(!) :: Ix i => Array i e -> i -> e
a ! i = a Any.! i

bounds :: Array i e -> (i, i)
bounds a = limits a

indices :: Ix i => Array i e -> [i]
indices a = Any.indices a

elems :: Array i e -> [e]
elems a = Any.elementsOf a

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = Any.assocs a

{-# INLINE (//) #-}
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
a // entries = a Any.// entries

{-# INLINE accum #-}
accum :: Ix i => (e -> x -> e) -> Array i e -> [(i, x)] -> Array i e
accum f a entries = Any.accum f a entries

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap ends f a = Any.ixmap ends f a
