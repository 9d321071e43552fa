module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Picalc.Core (Ix, Word (Word), primCoerce)
import Picalc.NFData
import Picalc.Sized

newtype Word8 = Word8 (Sized Word8)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Word8 where
  narrow n = Sized (n .&. 0xFF)
  width _ = 8
  typeName _ = "Word8"

instance Show Word8 where
  showsPrec p (Word8 n) rest = showsPrec p n rest

instance Read Word8 where
  readsPrec p text = readsWrapping p text

newtype Word16 = Word16 (Sized Word16)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Word16 where
  narrow n = Sized (n .&. 0xFFFF)
  width _ = 16
  typeName _ = "Word16"

instance Show Word16 where
  showsPrec p (Word16 n) rest = showsPrec p n rest

instance Read Word16 where
  readsPrec p text = readsWrapping p text

newtype Word32 = Word32 (Sized Word32)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)

instance Width Word32 where
  narrow n = Sized (n .&. 0xFFFFFFFF)
  width _ = 32
  typeName _ = "Word32"

instance Show Word32 where
  showsPrec p (Word32 n) rest = showsPrec p n rest

instance Read Word32 where
  readsPrec p text = readsWrapping p text

newtype Word64 = Word64 Word
  deriving (Eq, Ord, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Word64 where
  succ n = steppedUp "Word64" n
  pred n = steppedDown "Word64" n
  toEnum n = ofTag "Word64" n
  fromEnum word@(Word64 (Word n))
    | n >= 0 = n
    | otherwise = errorWithoutStackTrace
        ("Enum.fromEnum{Word64}: value (" ++ shows word ") is outside of Int's bounds "
           ++ show (minBound :: Int, maxBound :: Int))
  enumFrom (Word64 n) = primCoerce [n ..]
  enumFromThen (Word64 n) (Word64 next) = primCoerce [n, next ..]
  enumFromTo (Word64 n) (Word64 end) = primCoerce [n .. end]
  enumFromThenTo (Word64 n) (Word64 next) (Word64 end) = primCoerce [n, next .. end]

instance Show Word64 where
  showsPrec p (Word64 n) rest = showsPrec p n rest

instance Read Word64 where
  readsPrec p text = readsWrapping p text

instance NFData Word64 where
  rnf !_ = ()

byteSwap16 :: Word16 -> Word16
byteSwap16 x = rotate x 8

byteSwap32 :: Word32 -> Word32
byteSwap32 x = rotate (exchange 8 0x00FF00FF x) 16

byteSwap64 :: Word64 -> Word64
byteSwap64 x = rotate (exchange 16 0x0000FFFF0000FFFF (exchange 8 0x00FF00FF00FF00FF x)) 32

bitReverse8 :: Word8 -> Word8
bitReverse8 x = mirrorBytes x

bitReverse16 :: Word16 -> Word16
bitReverse16 x = mirrorBytes (byteSwap16 x)

bitReverse32 :: Word32 -> Word32
bitReverse32 x = mirrorBytes (byteSwap32 x)

bitReverse64 :: Word64 -> Word64
bitReverse64 x = mirrorBytes (byteSwap64 x)

-- Reverses the bits within each byte.
mirrorBytes :: (Bits a, Num a) => a -> a
mirrorBytes x = exchange 4 0x0F0F0F0F0F0F0F0F (exchange 2 0x3333333333333333 (exchange 1 0x5555555555555555 x))

-- The bits of the mask change places with those that far above them.
exchange :: Bits a => Int -> a -> a -> a
exchange distance mask x = unsafeShiftL (x .&. mask) distance .|. (unsafeShiftR x distance .&. mask)
