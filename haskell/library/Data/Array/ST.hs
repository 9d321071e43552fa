-- See Note [Arrays].
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Data.Array.MArray
import Data.Int
import Data.Word
import Picalc.Array.Boxed
import Picalc.Array.Store
import Picalc.Array.Unboxed
import Picalc.Core (ST, runST)

newtype STArray s i e = STArray (Array i e)
newtype STUArray s i e = STUArray (UArray i e)

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray action = runST (action >>= \(STArray a) -> effect (seal a))

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray action = runST (action >>= \(STUArray a) -> effect (sealWords a))

instance Eq (STArray s i e) where
  STArray a == STArray b = sameCells a b

instance Eq (STUArray s i e) where
  STUArray a == STUArray b = sameWords a b

deriving instance Store e (STArray s)
deriving instance Unboxed e => Store e (STUArray s)

instance MArray (STArray s) e (ST s)
instance MArray (STUArray s) Bool (ST s)
instance MArray (STUArray s) Char (ST s)
instance MArray (STUArray s) Int (ST s)
instance MArray (STUArray s) Word (ST s)
instance MArray (STUArray s) Double (ST s)
instance MArray (STUArray s) Float (ST s)
instance MArray (STUArray s) Int8 (ST s)
instance MArray (STUArray s) Int16 (ST s)
instance MArray (STUArray s) Int32 (ST s)
instance MArray (STUArray s) Int64 (ST s)
instance MArray (STUArray s) Word8 (ST s)
instance MArray (STUArray s) Word16 (ST s)
instance MArray (STUArray s) Word32 (ST s)
instance MArray (STUArray s) Word64 (ST s)
