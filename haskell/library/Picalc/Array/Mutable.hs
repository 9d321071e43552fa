-- The functions of every mutable array. See Note [Arrays].
module Picalc.Array.Mutable
  ( MArray (..), newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  , getNumElements, unsafeRead, unsafeWrite
  ) where

import Picalc.Array.Immutable (IArray)
import Picalc.Array.Store
import Picalc.Core

class (Store e a, Effects m) => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  getBounds a = return $! limits a
  newArray ends initial = effect (filled ends initial)
  newArray_ ends = effect (unfilled ends)

unfilled :: (Store e a, Ix i) => (i, i) -> IO (a i e)
unfilled ends = blank "MArray: undefined array element" ends

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray ends list = effect (unfilled ends >>= \a -> storeList a list >> return a)

{-# INLINE readArray #-}
readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = effect (IO (\w -> case offsetOf a i of !n -> unIO (peek a n) w))

{-# INLINE writeArray #-}
writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray a i x = effect (IO (\w -> case offsetOf a i of !n -> unIO (poke a n x) w))

{-# INLINE unsafeRead #-}
unsafeRead :: (MArray a e m, Ix i) => a i e -> Int -> m e
unsafeRead a n = effect (peek a n)

{-# INLINE unsafeWrite #-}
unsafeWrite :: (MArray a e m, Ix i) => a i e -> Int -> e -> m ()
unsafeWrite a n x = effect (poke a n x)

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements a = return $! elementCount a

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems a = effect (before (elementCount a) [])
  where
    before n later = if n == 0 then return later else peek a (n - 1) >>= \x -> before (n - 1) (x : later)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs a = fmap (zip (range (limits a))) (getElems a)

-- A new array whose elements are fetched by their offsets.
{-# INLINE tabulate #-}
tabulate :: (Store e a, Ix i) => (i, i) -> (Int -> IO e) -> IO (a i e)
tabulate ends fetch = do
  a <- unfilled ends
  counting (elementCount a) (\n -> fetch n >>= poke a n)
  return a

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f a = effect (tabulate (limits a) (\n -> fmap f (peek a n)))

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices ends f a = do
  mapped <- newArray_ ends
  mapM_ (\i -> readArray a (f i) >>= writeArray mapped i) (range ends)
  return mapped

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze a = effect (tabulate (limits a) (peek a) >>= seal)

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw a = effect (tabulate (limits a) (\n -> case sealedAt a n of Box x -> return x))
