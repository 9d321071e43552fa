module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  ) where

import Picalc.Core

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

foreign import prim "pop_count" primPopCount :: Int -> Int
foreign import prim "leading_zeros" primLeadingZeros :: Int -> Int
foreign import prim "trailing_zeros" primTrailingZeros :: Int -> Int
foreign import prim "integer_and" primIntegerAnd :: Integer -> Integer -> Integer
foreign import prim "integer_or" primIntegerOr :: Integer -> Integer -> Integer
foreign import prim "integer_xor" primIntegerXor :: Integer -> Integer -> Integer
foreign import prim "integer_pop_count" primIntegerPopCount :: Integer -> Int

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x n = if n >= 0 then shiftL x n else shiftR x (negate n)
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotate x n = if n >= 0 then rotateL x n else rotateR x (negate n)
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n
  bitSize x = case bitSizeMaybe x of
    Just size -> size
    Nothing -> errorWithoutStackTrace "bitSize is undefined"

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) x))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x = case fromIntegral x of y -> if toInteger y == toInteger x then Just y else Nothing

-- For a count that is not from 0 to 63, which the primitives would take modulo 64.
{-# INLINE shiftedOut #-}
shiftedOut :: Int -> Int -> Int
shiftedOut n filler = if n < 0 then overflowFailure () else filler

instance Bits Int where
  x .&. y = primAnd x y
  x .|. y = primOr x y
  xor x y = primXor x y
  complement x = primXor x (-1)
  {-# INLINE shiftL #-}
  shiftL !x n = if primUnsignedLess n 64 then primShiftLeft x n else shiftedOut n 0
  {-# INLINE shiftR #-}
  shiftR !x n = if primUnsignedLess n 64 then primShiftRight x n else shiftedOut n (primShiftRight x 63)
  unsafeShiftL x n = primShiftLeft x n
  unsafeShiftR x n = primShiftRight x n
  rotate x n = primShiftLeft x n .|. primUnsignedShiftRight x (negate n)
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = x .&. bit n /= 0
  bitSizeMaybe _ = Just 64
  popCount x = primPopCount x
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros x = primLeadingZeros x
  countTrailingZeros x = primTrailingZeros x

instance Bits Word where
  Word x .&. Word y = Word (x .&. y)
  Word x .|. Word y = Word (x .|. y)
  xor (Word x) (Word y) = Word (xor x y)
  complement (Word x) = Word (complement x)
  shiftL (Word x) n = Word (shiftL x n)
  {-# INLINE shiftR #-}
  shiftR (Word !x) n = Word (if primUnsignedLess n 64 then primUnsignedShiftRight x n else shiftedOut n 0)
  unsafeShiftL (Word x) n = Word (primShiftLeft x n)
  unsafeShiftR (Word x) n = Word (primUnsignedShiftRight x n)
  rotate (Word x) n = Word (rotate x n)
  zeroBits = 0
  bit n = Word (bit n)
  testBit (Word x) n = testBit x n
  bitSizeMaybe _ = Just 64
  popCount (Word x) = popCount x
  isSigned _ = False

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (Word x) = countLeadingZeros x
  countTrailingZeros (Word x) = countTrailingZeros x

instance Bits Integer where
  x .&. y = primIntegerAnd x y
  x .|. y = primIntegerOr x y
  xor x y = primIntegerXor x y
  complement x = -1 - x
  shiftL x n = if n < 0 then overflowFailure () else primIntegerShiftLeft x n
  shiftR x n = if n < 0 then overflowFailure () else primIntegerShiftRight x n
  rotate x n = shift x n
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = odd (shiftR x n)
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  popCount x = if x < 0 then negate (primIntegerPopCount x) else primIntegerPopCount x
  isSigned _ = True

instance Bits Bool where
  x .&. y = x && y
  x .|. y = x || y
  xor x y = x /= y
  complement x = not x
  shift x n = x && n == 0
  rotate x _ = x
  bit n = n == 0
  testBit x n = x && n == 0
  bitSizeMaybe _ = Just 1
  popCount x = fromEnum x
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1
