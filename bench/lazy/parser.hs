import Control.Applicative (Alternative (..))
import Control.Monad (ap, liftM)
import System.Environment (getArgs)

data Result a = Failed | Parsed a [Int]

newtype Parser a = Parser {parse :: [Int] -> Result a}

instance Functor Parser where
  fmap = liftM

instance Applicative Parser where
  pure x = Parser (Parsed x)
  (<*>) = ap

instance Monad Parser where
  p >>= f = Parser $ \input -> case parse p input of
    Failed -> Failed
    Parsed x rest -> parse (f x) rest

instance Alternative Parser where
  empty = Parser (const Failed)
  p <|> q = Parser $ \input -> case parse p input of
    Failed -> parse q input
    result -> result

satisfy :: (Int -> Bool) -> Parser Int
satisfy ok = Parser $ \input -> case input of
  t : rest | ok t -> Parsed t rest
  _ -> Failed

symbol :: Int -> Parser Int
symbol s = satisfy (== s)

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain p op = p >>= more
  where
    more x = (op >>= \f -> p >>= \y -> more (f x y)) <|> return x

plus, times, open, close :: Int
plus = -1
times = -2
open = -3
close = -4

expression, term, factor :: Parser Int
expression = chain term (symbol plus >> return (\a b -> (a + b) `mod` 10007))
term = chain factor (symbol times >> return (\a b -> a * b `mod` 10007))
factor = satisfy (>= 0) <|> (symbol open >> expression >>= \x -> symbol close >> return x)

tokens :: Int -> Int -> [Int] -> [Int]
tokens 0 seed rest = seed `mod` 100 : rest
tokens depth seed rest = open : tokens (depth - 1) (2 * seed) (op : tokens (depth - 1) (2 * seed + 1) (close : rest))
  where
    op = if seed `mod` 3 == 0 then times else plus

value :: Int -> Int
value seed = case parse expression (tokens 10 seed []) of
  Parsed x _ -> x
  Failed -> error "no parse"

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sum (map value [1 .. n]))
