module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Picalc.Core (Ix)
import Picalc.NFData
import Picalc.Sized

newtype Int8 = Int8 (Sized Int8)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Int8 where
  narrow n = signExtended 8 n
  width _ = 8
  typeName _ = "Int8"

instance Show Int8 where
  showsPrec p (Int8 n) rest = showsPrec p n rest

instance Read Int8 where
  readsPrec p text = readsWrapping p text

newtype Int16 = Int16 (Sized Int16)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Int16 where
  narrow n = signExtended 16 n
  width _ = 16
  typeName _ = "Int16"

instance Show Int16 where
  showsPrec p (Int16 n) rest = showsPrec p n rest

instance Read Int16 where
  readsPrec p text = readsWrapping p text

newtype Int32 = Int32 (Sized Int32)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Int32 where
  narrow n = signExtended 32 n
  width _ = 32
  typeName _ = "Int32"

instance Show Int32 where
  showsPrec p (Int32 n) rest = showsPrec p n rest

instance Read Int32 where
  readsPrec p text = readsWrapping p text

newtype Int64 = Int64 (Sized Int64)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Int64 where
  narrow n = Sized n
  width _ = 64
  typeName _ = "Int64"

instance Show Int64 where
  showsPrec p (Int64 n) rest = showsPrec p n rest

instance Read Int64 where
  readsPrec p text = readsWrapping p text
