module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showFloat, floatToDigits
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Picalc.Core

-- Integers

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned p x = if x < 0 then showParen (p > 6) (showChar '-' . unsigned (negate x)) else unsigned x

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n rest
  | base <= 1 = refuse "unsupported base " base
  | n < 0 = refuse "negative number " n
  | otherwise = from n rest
  where
    refuse what x = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to " ++ what ++ show (toInteger x))
    from m text = case quotRem m base of
      (q, r) -> case digit (fromIntegral r) of !c -> if q == 0 then c : text else from q (c : text)

showInt, showHex, showOct :: Integral a => a -> ShowS
showInt n rest
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n) rest
showHex n rest = showIntAtBase 16 intToDigit n rest
showOct n rest = showIntAtBase 8 intToDigit n rest

-- Floats. As in GHC, what is rounded is the shortest decimal that stands for the number, and ties go to even.

showFloat :: RealFloat a => a -> ShowS
showFloat x = showSignedFloat 0 x

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places x = showDigitsBy (scientific places) x
showFFloat places x = showDigitsBy (fixed False places) x
showGFloat places x = showDigitsBy (general False places) x
showFFloatAlt places x = showDigitsBy (fixed True places) x
showGFloatAlt places x = showDigitsBy (general True places) x

-- Shows 0.d1d2... × 10^e, given the digits and e.
type Notation = [Int] -> Int -> ShowS

showDigitsBy :: RealFloat a => Notation -> a -> ShowS
showDigitsBy notation x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showDigitsBy notation (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = case floatToDigits 10 x of (digits, e) -> notation digits e rest

-- The flag keeps a point that has no digits after it.
general, fixed :: Bool -> Maybe Int -> Notation
general keepsPoint places digits e = (if e < 0 || e > 7 then scientific places else fixed keepsPoint places) digits e
fixed _ Nothing digits e = withPoint (max 0 e) (replicate (negate e) 0 ++ digits)
fixed keepsPoint (Just asked) digits e =
  let places = max 0 asked
      kept = roundDigits (max 0 e + places) (replicate (negate e) 0 ++ digits)
   in pointAfter keepsPoint (length kept - places) kept

scientific :: Maybe Int -> Notation
scientific Nothing digits e = withPoint 1 digits . showExponent digits e
scientific (Just asked) digits e =
  let count = 1 + max 0 asked
      kept = roundDigits count digits
   in pointAfter False 1 (take count kept) . showExponent digits (e + length kept - count)

showExponent :: Notation
showExponent digits e = showChar 'e' . shows (if digits == [0] then 0 else e - 1)

pointAfter :: Bool -> Int -> [Int] -> ShowS
pointAfter keepsPoint whole digits rest
  | null (drop whole digits) = (if whole == 0 then "0" else map intToDigit digits) ++ ['.' | keepsPoint] ++ rest
  | otherwise = withPoint whole digits rest

-- So many digits, or one more if the carry runs off the front.
roundDigits :: Int -> [Int] -> [Int]
roundDigits count digits = reverse (if roundsUp then increment backwards else backwards)
  where
    backwards = reverse (take count (digits ++ replicate (count - length digits) 0))
    roundsUp = case drop count digits of
      [] -> False
      next : later -> next > 5 || (next == 5 && (any (/= 0) later || any odd (take 1 backwards)))
    increment :: [Int] -> [Int]
    increment [] = [1]
    increment (d : ds) = if d == 9 then 0 : increment ds else d + 1 : ds

-- Reading

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False (\text ->
  magnitude text ++ [(negate x, rest) | digits <- readToken "-" text, (x, rest) <- magnitude digits])
  where
    magnitude text = [(x, rest) | (token, rest) <- lex text, (x, []) <- unsigned token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\total c -> total * base + fromInt (value c)) 0 digits, rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec text = [digitsValue 10 0 text | startsWithDigit 10 text]
readOct text = [digitsValue 8 0 text | startsWithDigit 8 text]
readHex text = [digitsValue 16 0 text | startsWithDigit 16 text]

readFloat :: RealFrac a => ReadS a
readFloat text
  | Just (base, digits) <- radixPrefix start = [(fromInteger n, rest) | (n, rest) <- [digitsValue base 0 digits]]
  | startsWithDigit 10 start, (m, e, rest) <- readDecimal start =
      [(fromRational (decimalRational m (fromInteger e)), rest)]
  | otherwise = []
  where
    start = skipSpaces text

lexDigits :: ReadS String
lexDigits text = [span isDigit text | startsWithDigit 10 text]

fromRat :: RealFloat a => Rational -> a
fromRat x = nearestFloat (numerator x) (denominator x)
