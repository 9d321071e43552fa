-- Show and Read for a newtype that is written without the name of its field.
module Picalc.Wrapper (showsWrapped, readsWrapped) where

import Picalc.Core (readToken)

showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped name p x = showParen (p > 10) (showString name . showChar ' ' . showsPrec 11 x)

readsWrapped :: Read a => String -> (a -> b) -> Int -> ReadS b
readsWrapped name wrap p =
  readParen (p > 10) (\text -> [(wrap x, rest) | field <- readToken name text, (x, rest) <- readsPrec 11 field])
