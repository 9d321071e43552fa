-- Functors, monads and arrows.
import Control.Applicative
import Control.Arrow
import Control.Monad
import qualified Control.Monad.Fail as Fail
import Data.Functor
import Data.Functor.Identity
import Data.Proxy
import Data.Void

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap = liftM

instance Applicative Parser where
  pure x = Parser (\text -> Just (x, text))
  (<*>) = ap

instance Monad Parser where
  Parser p >>= k = Parser (p >=> \(x, rest) -> parse (k x) rest)

instance Alternative Parser where
  empty = Parser (const Nothing)
  Parser p <|> Parser q = Parser (\text -> p text <|> q text)

instance MonadPlus Parser

letter :: Char -> Parser Char
letter c = mfilter (== c) (Parser next)
  where
    next [] = Nothing
    next (x : rest) = Just (x, rest)

-- Every method of the three classes.
methods :: Monad m => m Int -> m Int -> [m Int]
methods x y =
  [fmap succ x, 0 <$ x, pure 1, (-) <$> x <*> y, liftA2 (-) x y, x *> y, x <* y, x >>= \n -> fmap (+ n) y, x >> y, return 2]

halve :: Int -> Maybe Int
halve n = n `div` 2 <$ guard (even n)

say :: Int -> IO Int
say n = n <$ putStr (show n ++ " ")

main :: IO ()
main = do
  print (methods [1, 2] [10, 20])
  print (methods (Just 1) (Just 2), methods (Just 1) Nothing)
  print (methods (Right 1) (Left 'b'), methods (Left 'a') (Left 'b'))
  print (methods ("a", 1) ("b", 2), map ($ 5) (methods (* 2) (* 3)))
  print (methods (Identity 1) (Identity 2), take 4 (methods Proxy Proxy), map unwrapMonad (methods (WrapMonad [1]) (WrapMonad [2])))
  sequence (methods (say 1) (say 2)) >>= print
  print (fmap succ ('a', 'b', 'c'), Just 'a' $> 'b', "ab" <&> succ, void "ab", succ <$!> Just 'a', halve =<< Just 4)
  print (Fail.fail "x" :: Maybe (), fail "x" :: [()], [x | Just x <- [Just 'a', Nothing]], do { 'a' : rest <- Just "b"; return rest })
  print (mzero :: [()], mplus "a" "b", mplus Nothing (Just 'a'), msum [Nothing, Just 'a', Just 'b'], join ["a", "b"], join (,) 'a')
  print ((halve >=> halve) 12, (halve <=< Just . succ) 3, when False Nothing, unless False Nothing)
  print (filterM (const [True, False]) "ab", replicateM 2 "ab", replicateM 0 "ab", replicateM_ 2 "ab", sequence ["ab", "c"])
  print (mapM halve [2, 4], mapM halve [2, 3], forM (Just 2) halve, mapAndUnzipM (\c -> Just (c, succ c)) "ab")
  zipWithM (\x y -> say (x + y)) [1, 2] [10, 20, 30] >>= print
  zipWithM_ (\x y -> say (x * y)) [1, 2] [10] >> forM_ [3, 4] say >> sequence_ (Just (say 5)) >> replicateM_ 2 (say 6)
  foldM (\total n -> say (total - n)) 0 [1, 2, 3] >>= print
  print (foldM_ (\total n -> halve (total + n)) 0 [2, 2], liftM2 (,) "ab" "c", liftM3 (,,) "a" "b" "cd")
  print (liftM4 (,,,) "a" "b" "c" "d", liftM5 (,,,,) "a" "b" "c" "d" "e", liftA succ "a", liftA3 (,,) "a" "bc" "d")
  print ([1, 2 :: Int] <**> [succ, negate], optional "a", optional (Nothing :: Maybe ()))
  print (parse (letter 'a' *> optional (letter 'b') <* (letter 'x' `mplus` letter 'c')) "acd")
  (empty <|> say 7) >>= print
  print (liftA2 (,) (ZipList "abc") (ZipList "de"), ZipList "a" <|> ZipList "bcd", length (ZipList "ab"))
  print (Const "a" <*> Const "b" :: Const String (), getConst (traverse (Const . show) [1, 2 :: Int]), Just (Const 'a' :: Const Char ()))
  print (Identity 2 + 3 :: Identity Int, read "Identity (-1)" :: Identity Int, runIdentity (mapM Identity "ab"), Identity "a" <> mempty)
  print (vacuous ([] :: [Void]) :: String, either absurd id (Right 'a'), Proxy == (Proxy :: Proxy Int), asProxyTypeOf 1 [0.5 :: Double])
  print (first succ ('a', 'b'), second succ ('a', 'b'), (succ *** pred) ('b', 'b'), (succ &&& pred) 'b', (succ >>> show) 'a', (show <<< succ) 'a')
  print [(left succ e, right succ e, (succ +++ pred) e, (succ ||| pred) e) | e <- [Left 'b', Right 'b']]
  print (app (succ, 'a'), returnA 'a', runKleisli (succ ^>> Kleisli halve &&& arr show >>^ fst) 3)
  print (runKleisli (second (Kleisli halve) >>> arr snd) ('a', 4), map (runKleisli (right (Kleisli halve))) [Left 'a', Right 1, Right 2])

-- Also: name value
