-- Parsers that know the precedence of their context. Each is a `readsPrec`.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Picalc.Core
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

infixr 5 +++, <++

type Prec = Int

instance Functor ReadPrec where
  fmap f parser = parser >>= \x -> pure (f x)

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  first <*> second = first >>= \f -> fmap f second

instance Monad ReadPrec where
  ReadPrec run >>= next =
    ReadPrec (\p text -> [result | (x, rest) <- run p text, result <- readPrec_to_S (next x) p rest])

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  x <|> y = x +++ y

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = readP_to_Prec (\_ -> parser)

prec :: Prec -> ReadPrec a -> ReadPrec a
prec level (ReadPrec run) = ReadPrec (\p text -> if p <= level then run level text else [])

step, reset :: ReadPrec a -> ReadPrec a
step (ReadPrec run) = ReadPrec (\p -> run (p + 1))
reset (ReadPrec run) = ReadPrec (\_ -> run minPrec)

get :: ReadPrec Char
get = ReadPrec (\_ text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec first +++ ReadPrec second = ReadPrec (\p text -> first p text ++ second p text)
ReadPrec first <++ ReadPrec second = ReadPrec (\p text -> case first p text of
  [] -> second p text
  results -> results)

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

choice :: [ReadPrec a] -> ReadPrec a
choice parsers = foldr (+++) pfail parsers

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec run) p = readS_to_P (run p)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (\p -> readP_to_S (parser p))

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec run) = run

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec run = ReadPrec run
