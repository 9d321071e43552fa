-- Parsers that try every alternative. Results come in the order of how much input they took, as GHC's do.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces, choice
  , count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill, ReadS, readP_to_S, readS_to_P
  ) where

import Control.Monad (MonadPlus, replicateM, void)
import Data.List (sortOn, stripPrefix)
import Picalc.Core (Alternative (empty, (<|>)), isSpace, liftA2)

infixr 5 +++, <++

-- A parser is given the position, the input from there, what to do with each result, and what to do after the last.
newtype ReadP a = ReadP (forall r. Int -> String -> (a -> Int -> String -> [r] -> [r]) -> [r] -> [r])

instance Functor ReadP where
  fmap f (ReadP run) = ReadP (\at text found -> run at text (found . f))

instance Applicative ReadP where
  pure x = ReadP (\at text found -> found x at text)
  first <*> second = first >>= \f -> fmap f second

instance Monad ReadP where
  ReadP run >>= next =
    ReadP (\at text found -> run at text (\x later rest -> case next x of ReadP more -> more later rest found))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  x <|> y = x +++ y

instance MonadPlus ReadP

-- Each result, with the position and the input after it.
resultsAt :: ReadP a -> Int -> String -> [(a, Int, String)]
resultsAt (ReadP run) at text = run at text (\x end rest others -> (x, end, rest) : others) []

fromResults :: (Int -> String -> [(a, Int, String)]) -> ReadP a
fromResults results = ReadP (\at text found none -> foldr (\(x, end, rest) -> found x end rest) none (results at text))

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser text = [(x, rest) | (x, _, rest) <- sortOn (\(_, end, _) -> end) (resultsAt parser 0 text)]

readS_to_P :: ReadS a -> ReadP a
readS_to_P run = fromResults (\at text -> [(x, at + length text - length rest, rest) | (x, rest) <- run text])

get :: ReadP Char
get = satisfy (const True)

look :: ReadP String
look = ReadP (\at text found -> found text at text)

pfail :: ReadP a
pfail = ReadP (\_ _ _ none -> none)

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
ReadP first +++ ReadP second = ReadP (\at text found none -> first at text found (second at text found none))
first <++ second = fromResults (\at text -> case resultsAt first at text of
  [] -> resultsAt second at text
  results -> results)

gather :: ReadP a -> ReadP (String, a)
gather parser =
  fromResults (\at text -> [((take (end - at) text, x), end, rest) | (x, end, rest) <- resultsAt parser at text])

eof, skipSpaces :: ReadP ()
eof = look >>= \text -> if null text then pure () else pfail
skipSpaces = void (munch isSpace)

satisfy :: (Char -> Bool) -> ReadP Char
satisfy p = ReadP (\ !at text found none -> case text of
  c : rest | p c -> found c (at + 1) rest none
  _ -> none)

char :: Char -> ReadP Char
char c = satisfy (c ==)

string :: String -> ReadP String
string wanted = fromResults (\at text -> [(wanted, at + length wanted, rest) | Just rest <- [stripPrefix wanted text]])

munch, munch1 :: (Char -> Bool) -> ReadP String
munch p = ReadP (\ !at text found -> case span p text of (taken, rest) -> found taken (at + length taken) rest)
munch1 p = liftA2 (:) (satisfy p) (munch p)

choice :: [ReadP a] -> ReadP a
choice parsers = foldr (+++) pfail parsers

count :: Int -> ReadP a -> ReadP [a]
count n item = replicateM n item

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inside = open *> inside <* close

option :: a -> ReadP a -> ReadP a
option fallback item = item +++ pure fallback

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional item = option () (void item)
skipMany item = void (many item)
skipMany1 item = void (many1 item)

-- The items are gathered backwards, so that each of the results costs nothing until it is used.
many, many1 :: ReadP a -> ReadP [a]
many item = manyAfter item []
many1 item = item >>= \x -> manyAfter item [x]

manyAfter :: ReadP a -> [a] -> ReadP [a]
manyAfter item done = pure (reverse done) +++ (item >>= \x -> manyAfter item (x : done))

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = item >>= \x -> manyAfter (separator *> item) [x]
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl item operator fallback = option fallback (chainl1 item operator)
chainr item operator fallback = option fallback (chainr1 item operator)

chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 item operator = item >>= after
  where
    after x = option x (operator >>= \f -> item >>= \y -> after (f x y))
chainr1 item operator = item >>= \x -> option x (operator >>= \f -> fmap (f x) (chainr1 item operator))

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = ([] <$ end) <++ (item >>= \x -> fmap (x :) (manyTill item end))
