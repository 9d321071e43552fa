module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), module Picalc.Printf.Fields
  ) where

import Data.Int
import Data.Word
import Picalc.Core
import Picalc.Printf.Fields

-- How an argument reads its modifiers, and how it is shown.
data Argument = Argument ModifierParser FieldFormatter

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- The arguments are gathered from last to first.
class PrintfType r where
  collect :: String -> [Argument] -> r

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format gathered = map fromChar (render format (reverse gathered))

instance PrintfType (IO a) where
  collect format gathered = collectFor stdout format gathered

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format gathered = \x -> collect format (Argument (parseFormat x) (formatArg x) : gathered)

-- The result is (). An instance for IO () alone would leave a statement of a `do` ambiguous.
instance HPrintfType (IO a) where
  collectFor handle format gathered = primCoerce (hPutStr handle (render format (reverse gathered)))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format gathered = \x -> collectFor handle format (Argument (parseFormat x) (formatArg x) : gathered)

{-# NOINLINE render #-}
render :: String -> [Argument] -> String
render [] arguments = if null arguments then [] else errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = flags (FieldFormat Nothing Nothing Nothing Nothing False [] 'v') format arguments
render (c : format) arguments = c : render format arguments

-- The parts of a directive, in their order. Each goes on to the next, and the last to the rest of the format.
flags, fieldWidth, precision, conversion :: FieldFormat -> String -> [Argument] -> String
flags field format = case format of
  '-' : rest -> flags field {fmtAdjust = Just LeftAdjust} rest
  '0' : rest -> flags field {fmtAdjust = fmtAdjust field <|> Just ZeroPad} rest
  '+' : rest -> flags field {fmtSign = Just SignPlus} rest
  ' ' : rest -> flags field {fmtSign = fmtSign field <|> Just SignSpace} rest
  '#' : rest -> flags field {fmtAlternate = True} rest
  _ -> fieldWidth field format
fieldWidth field format arguments = case number format arguments of
  (Just n, rest, others)
    | n < 0 -> precision field {fmtWidth = Just (negate n), fmtAdjust = Just LeftAdjust} rest others
  (found, rest, others) -> precision field {fmtWidth = found} rest others
precision field ('.' : format) arguments = case number format arguments of
  (found, rest, others) -> conversion field {fmtPrecision = found <|> Just 0} rest others
precision field format arguments = conversion field format arguments
conversion _ _ [] = errorMissingArgument
conversion field format (Argument parse display : others) = case parse format of
  FormatParse modifiers c rest -> display field {fmtModifiers = modifiers, fmtChar = c} (render rest others)

-- Digits, or a star that stands for the next argument.
number :: String -> [Argument] -> (Maybe Int, String, [Argument])
number ('*' : _) [] = errorMissingArgument
number ('*' : format) (Argument _ display : others) =
  case display (FieldFormat Nothing Nothing Nothing Nothing False [] 'd') [] of
    '-' : digits -> (Just (negate (fst (digitsValue 10 0 digits))), format, others)
    digits -> (Just (fst (digitsValue 10 0 digits)), format, others)
number format arguments
  | startsWithDigit 10 format, (n, rest) <- digitsValue 10 0 format = (Just n, rest, arguments)
  | otherwise = (Nothing, format, arguments)

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ format = afterModifier [] format

afterModifier :: String -> ModifierParser
afterModifier _ [] = errorShortFormat
afterModifier modifier (c : rest) = FormatParse modifier c rest

sizeModifier :: ModifierParser
sizeModifier (c : d : rest) | c == d && (c == 'h' || c == 'l') = afterModifier [c, d] rest
sizeModifier (c : rest) | c == 'h' || c == 'l' || c == 'L' = afterModifier [c] rest
sizeModifier format = afterModifier [] format

instance IsChar c => PrintfArg [c] where { formatArg = formatString }
instance PrintfArg Double where { formatArg = formatRealFloat }
instance PrintfArg Float where { formatArg = formatRealFloat }
instance PrintfArg Char where { formatArg = formatChar; parseFormat _ = sizeModifier }
instance PrintfArg Integer where { formatArg = formatInteger; parseFormat _ = sizeModifier }
instance PrintfArg Int where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Int8 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Int16 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Int32 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Int64 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Word where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Word8 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Word16 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Word32 where { formatArg = formatInt; parseFormat _ = sizeModifier }
instance PrintfArg Word64 where { formatArg = formatInt; parseFormat _ = sizeModifier }
