-- See Note [Arrays].
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Data.Array.MArray
import Data.Int
import Data.Word
import Picalc.Array.Boxed
import Picalc.Array.Store
import Picalc.Array.Unboxed

newtype IOArray i e = IOArray (Array i e)
newtype IOUArray i e = IOUArray (UArray i e)

instance Eq (IOArray i e) where
  IOArray a == IOArray b = sameCells a b

instance Eq (IOUArray i e) where
  IOUArray a == IOUArray b = sameWords a b

deriving instance Store e IOArray
deriving instance Unboxed e => Store e IOUArray

instance MArray IOArray e IO
instance MArray IOUArray Bool IO
instance MArray IOUArray Char IO
instance MArray IOUArray Int IO
instance MArray IOUArray Word IO
instance MArray IOUArray Double IO
instance MArray IOUArray Float IO
instance MArray IOUArray Int8 IO
instance MArray IOUArray Int16 IO
instance MArray IOUArray Int32 IO
instance MArray IOUArray Int64 IO
instance MArray IOUArray Word8 IO
instance MArray IOUArray Word16 IO
instance MArray IOUArray Word32 IO
instance MArray IOUArray Word64 IO
