-- Showing one argument of `printf`.
module Picalc.Printf.Fields
  ( FieldFormat (..), FieldFormatter, FormatAdjustment (..), FormatSign (..), FormatParse (..), ModifierParser
  , IsChar (..), vFmt, formatChar, formatString, formatInt, formatInteger, formatRealFloat
  , perror, errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument
  ) where

import Numeric (showEFloat, showFFloat, showFFloatAlt)
import Picalc.Core

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatAdjustment = LeftAdjust | ZeroPad
data FormatSign = SignPlus | SignSpace
data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS
type ModifierParser = String -> FormatParse

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

{-# NOINLINE perror #-}
perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char " ++ show c)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

-- Says what `%v` stands for.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt c field = if fmtChar field == 'v' then field {fmtChar = c} else field

-- Zeros go between the prefix and the text.
{-# NOINLINE padded #-}
padded :: FieldFormat -> String -> String -> ShowS
padded field prefix text rest = case fmtAdjust field of
  Nothing -> filler ' ' ++ prefix ++ text ++ rest
  Just ZeroPad -> prefix ++ filler '0' ++ text ++ rest
  Just LeftAdjust -> prefix ++ text ++ filler ' ' ++ rest
  where
    filler c = maybe [] (\wanted -> replicate (wanted - length prefix - length text) c) (fmtWidth field)

signOf :: FieldFormat -> Bool -> String
signOf field isNegative = case fmtSign field of
  _ | isNegative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> []

formatString :: IsChar c => [c] -> FieldFormatter
formatString text field = case fmtChar (vFmt 's' field) of
  's' -> padded field [] (map toChar (maybe text (\count -> take count text) (fmtPrecision field)))
  other -> errorBadFormat other

formatChar :: Char -> FieldFormatter
formatChar c field = formatWhole (Just 0) (toInteger (ord c)) (vFmt 'c' field)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n field = formatWhole (Just (-2 * toInteger (minBound `asTypeOf` n))) (toInteger n) field

formatInteger :: Integer -> FieldFormatter
formatInteger n field = formatWhole Nothing n field

-- The modulus makes a negative number unsigned, unless a modifier gives another.
{-# NOINLINE formatWhole #-}
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole modulus n field = case fmtChar field of
  c | c == 'd' || c == 'i' || c == 'v' -> formatDigits field (signOf field (n < 0)) (show (abs n))
  'u' -> unsigned [] show
  'x' -> unsigned "0x" (inBase 16 [])
  'X' -> unsigned "0X" (map upperAscii . inBase 16 [])
  'b' -> unsigned "0b" (inBase 2 [])
  'o' -> unsigned "0" (inBase 8 [])
  'c' | n >= 0 && n <= 0x10FFFF && null (fmtPrecision field) && null (fmtModifiers field) ->
          padded field [] [unsafeChr (fromInteger n)]
      | otherwise -> perror "illegal char conversion"
  other -> errorBadFormat other
  where
    unsigned :: String -> (Integer -> String) -> ShowS
    unsigned prefix digits = formatDigits field (if fmtAlternate field && n /= 0 then prefix else []) $ digits $
      case modulusOf (fmtModifiers field) <|> modulus of
        _ | n >= 0 -> n
        Just size | n + size >= 0 -> n + size
        _ -> errorBadArgument

modulusOf :: String -> Maybe Integer
modulusOf [] = Nothing
modulusOf ['h', 'h'] = Just 0x100
modulusOf ['h'] = Just 0x10000
modulusOf ['l'] = Just 0x100000000
modulusOf _ = Just 0x10000000000000000

inBase :: Integer -> String -> Integer -> String
inBase base later n = case quotRem n base of
  (q, r) -> case intToDigit (fromInteger r) : later of digits -> if q == 0 then digits else inBase base digits q

upperAscii :: Char -> Char
upperAscii c = if isAsciiLower c then unsafeChr (ord c - 32) else c

-- A precision is the least number of digits, and turns off padding with zeros. An octal prefix is one of them.
formatDigits :: FieldFormat -> String -> String -> ShowS
formatDigits field prefix digits = case fmtPrecision field of
  Nothing -> padded field prefix digits
  Just 0 | digits == "0" -> padded spaced prefix []
  Just least -> padded spaced (if prefix == "0" && least > length digits then [] else prefix)
    (replicate (least - length digits) '0' ++ digits)
  where
    spaced = case fmtAdjust field of
      Just ZeroPad -> field {fmtAdjust = Nothing}
      _ -> field

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = padded field (signOf field (x < 0 || isNegativeZero x)) $ case fmtChar field of
  c | c == 'E' || c == 'F' || c == 'G' -> map upperAscii (written (unsafeChr (ord c + 32)))
    | otherwise -> written c
  where
    size = abs x
    written c
      | c == 'g' || c == 'v' = written (if size == 0 || (size >= 0.1 && size < 1.0e7) then 'f' else 'e')
      | c == 'e' = showEFloat (fmtPrecision field) size []
      | c == 'f' = (if fmtAlternate field then showFFloatAlt else showFFloat) (fmtPrecision field) size []
      | otherwise = errorBadFormat c
