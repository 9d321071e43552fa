-- Immutable arrays of any values. See Note [Arrays].
module Picalc.Array.Boxed (Array, sameCells) where

import Picalc.Array.Immutable
import Picalc.Array.Store
import Picalc.Core
import Picalc.NFData

foreign import prim "lazy" primLazy :: Bool
foreign import prim "cell_count" primCellCount :: Cells a -> Int
foreign import prim "copy_cells" primCopyCells :: Cells a -> IO (Cells a)
foreign import prim "freeze_cells" primFreezeCells :: Cells a -> IO (Cells a)
foreign import prim "index_cell" primIndexCell :: Cells a -> Int -> Box a

data Array i e = Array !i !i !(Cells e)

instance Store e Array where
  limits (Array low high _) = (low, high)
  elementCount (Array _ _ cells) = primCellCount cells
  blank message ends = filled ends (missing message)
  filled ends@(low, high) x = primNewCells (sizeOf ends) (Box x) >>= \cells -> return $! Array low high cells
  duplicate (Array low high cells) = primCopyCells cells >>= \copy -> return $! Array low high copy
  seal (Array low high cells) = primFreezeCells cells >>= \frozen -> return $! Array low high frozen
  {-# INLINE peek #-}
  peek (Array _ _ cells) n = readCell cells n
  {-# INLINE poke #-}
  poke (Array _ _ cells) n x = primWriteCell cells n (Box x)
  {-# INLINE sealedAt #-}
  sealedAt (Array _ _ cells) n = primIndexCell cells n

-- Call-by-value would raise the error as the array is made. There it hides in a function, which fails at any use.
missing :: String -> e
missing message =
  if primLazy then errorWithoutStackTrace message else primCoerce (\() -> errorWithoutStackTrace message)

sameCells :: Array i e -> Array i e -> Bool
sameCells (Array _ _ these) (Array _ _ those) = primSameCells these those

-- An array of the same shape, for instances that have no Ix.
{-# INLINE refilled #-}
refilled :: Array i a -> [b] -> Array i b
refilled (Array low high old) list = unsafePerformIO $ do
  cells <- primNewCells (primCellCount old) (Box (missing []))
  storeList (Array low high cells) list
  seal (Array low high cells)

instance IArray Array e

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = equalArrays a b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec p a = showsArray p a

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec p = readsArray p

instance Functor (Array i) where
  fmap f a = refilled a (map f (elementsOf a))

instance Foldable (Array i) where
  foldr f z a = foldr f z (elementsOf a)
  foldl f z a = foldl f z (elementsOf a)
  foldr1 f a = foldr1 f (inhabited "foldr1" a)
  foldl1 f a = foldl1 f (inhabited "foldl1" a)
  toList a = elementsOf a
  length a = elementCount a
  null a = elementCount a == 0

inhabited :: String -> Array i e -> [e]
inhabited method a = if null a then errorWithoutStackTrace (method ++ ": empty Array") else elementsOf a

instance Traversable (Array i) where
  traverse f a = fmap (refilled a) (traverse f (elementsOf a))

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf a@(Array low high _) = rnf low `seq` rnf high `seq` foldl' (\_ x -> rnf x) () a
