-- Note [Arrays]
-- There are two kinds of storage: cells, which hold any values, and words, which hold unboxed ones. A mutable array is
-- a newtype of the immutable one of its kind, which has not been frozen yet. So one hidden class, Store, serves all six
-- types, and the public classes only say which combinations exist.
--
-- A program may have `IArray UArray e` in a signature. That is why the public classes have an instance for each type of
-- element: a general instance would reduce such a constraint to a hidden one, which no signature can supply.
module Picalc.Array.Store (Store (..), Effects (..), sizeOf, offsetOf, counting, storeList) where

import Picalc.Core

-- The array comes last, so that a newtype can borrow an instance. The numbers are offsets, from 0.
class Store e a where
  limits :: a i e -> (i, i)
  elementCount :: a i e -> Int
  blank :: Ix i => String -> (i, i) -> IO (a i e) -- The text is the error that a missing element gives.
  filled :: Ix i => (i, i) -> e -> IO (a i e)
  duplicate, seal :: a i e -> IO (a i e)
  peek :: a i e -> Int -> IO e
  poke :: a i e -> Int -> e -> IO ()
  sealedAt :: a i e -> Int -> Box e

class Monad m => Effects m where
  effect :: IO a -> m a

instance Effects IO where
  effect action = action

instance Effects (ST s) where
  effect action = ST action

sizeOf :: Ix i => (i, i) -> Int
sizeOf ends = case rangeSize ends of
  size -> if size < 0 then errorWithoutStackTrace "Negative range size" else size

-- An instance of Ix that gives an offset outside the array is stopped by the primitives' own check.
{-# INLINE offsetOf #-}
offsetOf :: (Store e a, Ix i) => a i e -> i -> Int
offsetOf array i = index (limits array) i

-- Runs the action for each number from 0 that is below the count.
{-# INLINE counting #-}
counting :: Int -> (Int -> IO ()) -> IO ()
counting !count action = from 0
  where
    from :: Int -> IO ()
    from n = if n < count then action n >> from (n + 1) else return ()

-- Looks at no more of the list than there is room for.
{-# INLINE storeList #-}
storeList :: Store e a => a i e -> [e] -> IO ()
storeList array list = from 0 list
  where
    from !n rest
      | n < elementCount array, x : xs <- rest = poke array n x >> from (n + 1) xs
      | otherwise = return ()
