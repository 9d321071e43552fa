module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readMaybe, readEither
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  , module Text.ParserCombinators.ReadPrec
  ) where

import Picalc.Core
import Text.ParserCombinators.ReadPrec

readMaybe :: Read a => String -> Maybe a
readMaybe text = case wholeParses text of
  [x] -> Just x
  _ -> Nothing

-- A number is kept as it was written.
data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number String | EOF
  deriving (Eq, Show)

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ text -> [(lexeme, rest) | (token, rest) <- lex text, lexeme <- classify token])

classify :: String -> [Lexeme]
classify [] = [EOF]
classify token@(c : rest)
  | c == '\'' = map (Char . fst) (characterLiteral rest)
  | c == '"' = map (String . fst) (stringLiteral rest)
  | isDigit c = [Number token]
  | isAlpha c || c == '_' = [Ident token]
  | isOperatorCharacter c && token `notElem` words ".. :: = \\ | <- -> @ ~ =>" = [Symbol token]
  | otherwise = [Punc token]

parens :: ReadPrec a -> ReadPrec a
parens (ReadPrec inside) = ReadPrec (\p text -> inside p text ++ readParen True (inside minPrec) text)

readListDefault :: Read a => ReadS [a]
readListDefault text = readPrec_to_S readListPrec minPrec text

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (\_ -> readListWith reads)
