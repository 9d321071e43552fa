-- The functions of every immutable array. See Note [Arrays].
module Picalc.Array.Immutable
  ( IArray (..), array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , numElements, unsafeAt, elementsOf, equalArrays, showsArray, readsArray
  ) where

import Picalc.Array.Store
import Picalc.Core

infixl 9 !, //

class Store e a => IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  bounds a = limits a

{-# INLINE built #-}
built :: Store e a => IO (a i e) -> (a i e -> IO ()) -> a i e
built create change = unsafePerformIO (create >>= \ !a -> change a >> seal a)

{-# INLINE unfilled #-}
unfilled :: (Store e a, Ix i) => (i, i) -> IO (a i e)
unfilled ends = blank "(Array.!): undefined array element" ends

{-# INLINE assign #-}
assign :: (Store e a, Ix i) => [(i, e)] -> a i e -> IO ()
assign entries a = mapM_ (\(i, x) -> case offsetOf a i of !n -> poke a n x) entries

{-# INLINE accumulate #-}
accumulate :: (Store e a, Ix i) => (e -> x -> e) -> [(i, x)] -> a i e -> IO ()
accumulate f entries a = mapM_ (\(i, x) -> case offsetOf a i of !n -> peek a n >>= \old -> poke a n $! f old x) entries

-- These are inlined so that the list is fused with its producer.
{-# INLINE array #-}
array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array ends entries = built (unfilled ends) (assign entries)

{-# INLINE listArray #-}
listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray ends list = built (unfilled ends) (\a -> storeList a list)

{-# INLINE accumArray #-}
accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f initial ends entries = built (filled ends initial) (accumulate f entries)

{-# INLINE (//) #-}
(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
a // entries = built (duplicate a) (assign entries)

{-# INLINE accum #-}
accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f a entries = built (duplicate a) (accumulate f entries)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f a = listArray (bounds a) (map f (elems a))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap ends f a = listArray ends [a ! f i | i <- range ends]

{-# INLINE (!) #-}
(!) :: (IArray a e, Ix i) => a i e -> i -> e
a ! i = case offsetOf a i of !n -> unsafeAt a n

{-# INLINE unsafeAt #-}
unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt a n = case sealedAt a n of Box x -> x

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements a = elementCount a

indices :: (IArray a e, Ix i) => a i e -> [i]
indices a = range (bounds a)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems a = elementsOf a

elementsOf :: Store e a => a i e -> [e]
elementsOf a = elementsFrom a 0

elementsFrom :: Store e a => a i e -> Int -> [e]
elementsFrom !a !n = if n < elementCount a then case sealedAt a n of Box x -> x : elementsFrom a (n + 1) else []

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs a = zip (indices a) (elems a)

-- All empty arrays are equal, whatever their bounds.
equalArrays :: (IArray a e, Ix i, Eq e) => a i e -> a i e -> Bool
equalArrays a b = if numElements a == 0 then numElements b == 0 else bounds a == bounds b && elems a == elems b

showsArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsArray p a = showParen (p > 9) (showString "array " . shows (bounds a) . showChar ' ' . shows (assocs a))

readsArray :: (IArray a e, Ix i, Read i, Read e) => Int -> ReadS (a i e)
readsArray p = readParen (p > 10) (\text ->
  [(array ends list, rest) | start <- readToken "array" text, (ends, next) <- reads start, (list, rest) <- reads next])
