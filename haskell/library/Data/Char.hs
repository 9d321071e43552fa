module Data.Char
  ( Char, ord, chr, digitToInt, intToDigit, toUpper, toLower, toTitle
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , GeneralCategory (..), generalCategory, showLitChar, lexLitChar, readLitChar
  ) where

import Picalc.Core

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primCategory c)

isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isPrint, isControl, isLatin1 :: Char -> Bool
isLetter c = isAlpha c
isMark c = inCategories 5 7 c
isNumber c = inCategories 8 10 c
isPunctuation c = inCategories 11 17 c
isSymbol c = inCategories 18 21 c
isSeparator c = inCategories 22 24 c
isPrint c = inCategories 0 22 c
isControl c = c < ' ' || (c >= '\DEL' && c < '\xA0')
isLatin1 c = c <= '\xFF'

toTitle :: Char -> Char
toTitle c = primToTitle c

readLitChar :: ReadS Char
readLitChar text = [(c, withoutEmptyEscapes rest) | (c, rest) <- literalCharacter text]

lexLitChar :: ReadS String
lexLitChar text =
  [(take (length text - length rest) text, withoutEmptyEscapes rest) | (_, rest) <- literalCharacter text]

withoutEmptyEscapes :: String -> String
withoutEmptyEscapes ('\\' : '&' : rest) = withoutEmptyEscapes rest
withoutEmptyEscapes text = text
