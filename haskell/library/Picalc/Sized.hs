-- Integers of a fixed width, whose values are among those of Int. One is held as the Int of the same value, so only
-- an operation that may leave the range has anything to add: it narrows its result.
module Picalc.Sized (Sized (..), Width (..), signExtended, steppedUp, steppedDown, ofTag, readsWrapping) where

import Data.Bits
import Picalc.Core
import Picalc.NFData

-- The parameter is the public type that wraps it, and borrows its instances.
newtype Sized w = Sized Int

class Width w where
  narrow :: Int -> Sized w
  width :: Sized w -> Int
  typeName :: Sized w -> String

signExtended :: Int -> Int -> Sized w
signExtended bits n = Sized (unsafeShiftR (unsafeShiftL n (64 - bits)) (64 - bits))

-- Reads an Int, and keeps the bits that fit.
readsWrapping :: Num a => Int -> ReadS a
readsWrapping p text = [(fromInt n, rest) | (n, rest) <- readsPrec p text]

-- The bits alone, with zeros above them.
bitsOf :: Width w => Sized w -> Int
bitsOf x@(Sized n) = n .&. primUnsignedShiftRight (-1) (64 - width x)

instance Eq (Sized w) where
  Sized x == Sized y = x == y
  Sized x /= Sized y = x /= y

instance Ord (Sized w) where
  compare (Sized x) (Sized y) = compare x y
  Sized x < Sized y = x < y
  Sized x <= Sized y = x <= y
  Sized x > Sized y = x > y
  Sized x >= Sized y = x >= y

instance Show (Sized w) where
  showsPrec p (Sized n) rest = showsPrec p n rest

instance NFData (Sized w) where
  rnf !_ = ()

instance Width w => Bounded (Sized w) where
  minBound = case Sized 0 :: Sized w of zero -> if isSigned zero then bit (width zero - 1) else zero
  maxBound = complement minBound

instance Width w => Num (Sized w) where
  Sized x + Sized y = narrow (x + y)
  Sized x - Sized y = narrow (x - y)
  Sized x * Sized y = narrow (x * y)
  abs (Sized x) = narrow (abs x)
  signum (Sized x) = Sized (signum x)
  fromInteger n = narrow (fromInteger n)
  fromInt n = narrow n
  fromWord n = narrow n

instance Width w => Real (Sized w) where
  toRational (Sized n) = toRational n
  realToFrac (Sized n) = fromInt n

instance Width w => Integral (Sized w) where
  {-# INLINE quot #-}
  quot x@(Sized n) (Sized d) = if d == -1 && x == minBound then overflowFailure () else Sized (quot n d)
  {-# INLINE div #-}
  div x@(Sized n) (Sized d) = if d == -1 && x == minBound then overflowFailure () else Sized (div n d)
  {-# INLINE rem #-}
  rem (Sized n) (Sized d) = Sized (rem n d)
  {-# INLINE mod #-}
  mod (Sized n) (Sized d) = Sized (mod n d)
  quotRem n d = case quot n d of !q -> case n - q * d of !r -> (q, r)
  divMod n d = case div n d of !q -> case n - q * d of !r -> (q, r)
  toInteger (Sized n) = toInteger n
  fromIntegral (Sized n) = fromInt n
  even (Sized n) = even n
  truncateDouble x = if abs x < 9.0e18 then narrow (truncateDouble x) else fromInteger (truncateDouble x)

instance Width w => Enum (Sized w) where
  succ x = steppedUp (typeName x) x
  pred x = steppedDown (typeName x) x
  toEnum n = ofTag (typeName (Sized 0 :: Sized w)) n
  fromEnum (Sized n) = n
  enumFrom x = enumFromTo x maxBound
  enumFromThen x next = boundedFromThen x next
  enumFromTo (Sized n) (Sized end) = primCoerce [n .. end]
  enumFromThenTo (Sized n) (Sized next) (Sized end) = primCoerce [n, next .. end]

-- `succ`, `pred` and `toEnum` for the type of that name.
steppedUp, steppedDown :: (Bounded a, Eq a, Num a) => String -> a -> a
steppedUp name x = if x == maxBound then stepFailure "succ" name "maxBound" else x + 1
steppedDown name x = if x == minBound then stepFailure "pred" name "minBound" else x - 1

ofTag :: (Bounded a, Integral a, Show a) => String -> Int -> a
ofTag name n = case fromInt n of
  x | fromIntegral x == n && (x < 0) == (n < 0) -> x
    | otherwise -> tagFailure name n (show (minBound `asTypeOf` x, maxBound `asTypeOf` x))

{-# NOINLINE stepFailure #-}
stepFailure :: String -> String -> String -> a
stepFailure method name bound =
  errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: tried to take `" ++ method ++ "' of " ++ bound)

{-# NOINLINE tagFailure #-}
tagFailure :: String -> Int -> String -> a
tagFailure name n bounds =
  errorWithoutStackTrace ("Enum.toEnum{" ++ name ++ "}: tag (" ++ shows n ") is outside of bounds " ++ bounds)

instance Width w => Ix (Sized w) where
  range (low, high) = [low .. high]
  unsafeIndex (Sized low, _) (Sized i) = i - low
  inRange (low, high) i = low <= i && i <= high

instance Width w => Bits (Sized w) where
  Sized x .&. Sized y = Sized (x .&. y)
  Sized x .|. Sized y = Sized (x .|. y)
  xor (Sized x) (Sized y) = Sized (xor x y)
  complement (Sized x) = narrow (complement x)
  shiftL (Sized x) n = narrow (shiftL x n)
  shiftR (Sized x) n = Sized (shiftR x n)
  unsafeShiftL (Sized x) n = narrow (unsafeShiftL x n)
  unsafeShiftR (Sized x) n = Sized (unsafeShiftR x n)
  {-# INLINE rotate #-}
  rotate x n = case n .&. (width x - 1) of
    !left -> narrow (unsafeShiftL (bitsOf x) left .|. primUnsignedShiftRight (bitsOf x) (width x - left))
  zeroBits = Sized 0
  bit n = narrow (bit n)
  testBit x n = testBit (bitsOf x) n
  bitSizeMaybe x = Just (width x)
  popCount x = popCount (bitsOf x)
  isSigned x = narrow (-1) `asTypeOf` x < Sized 0

instance Width w => FiniteBits (Sized w) where
  finiteBitSize x = width x
  countLeadingZeros x = countLeadingZeros (bitsOf x) - (64 - width x)
  countTrailingZeros x@(Sized n) = min (width x) (countTrailingZeros n)
