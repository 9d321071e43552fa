-- What the Prelude's functions leave unevaluated.
import Control.Applicative
import Control.Arrow
import Control.Monad (forever)
import Control.Monad.Fix
import Data.Foldable
import qualified Data.List.NonEmpty as N
import Data.Monoid
import Data.Ratio

naturals, fibonacci :: [Int]
naturals = [0 ..]
fibonacci = 0 : 1 : zipWith (+) fibonacci (tail fibonacci)

-- The list, and then a failure instead of its end.
broken :: [a] -> [a]
broken xs = xs ++ undefined

main :: IO ()
main = do
  print (take 3 (iterate (* 2) (1 :: Int)), take 3 (repeat 'a'), take 5 (cycle "ab"), fibonacci !! 20)
  print (take 3 [5, 3 :: Int ..], take 3 [1, 1 .. 1 :: Int], take 2 [2 ^ 64 :: Integer ..], take 3 [1, 1 .. 1 :: Integer])
  print (take 3 [0.5 :: Double ..], take 3 [1, 0.9 :: Float ..], take 2 [1 % 2 :: Rational ..], take 2 [(), () ..], take 3 ['a', 'a' ..])
  print (take 0 (undefined :: String), take 2 (broken "ab"), fst (splitAt 2 (broken "ab")), length [undefined, undefined])
  print (takeWhile (< 3) naturals, head (dropWhile (< 3) naturals), fst (span (< 3) naturals), take 2 (fst (break (< 0) naturals)))
  print (take 3 (filter odd naturals), take 2 (map succ (broken "ab")), length (map undefined "ab"), take 2 (init (broken "abc")))
  print (take 3 (scanl (+) 0 (broken [1, 2 :: Int])), take 2 (scanl1 (+) naturals), head (scanl undefined 'a' undefined))
  print (take 2 (scanr const 0 naturals), take 2 (scanr1 const naturals), length (scanr undefined undefined "ab"))
  print (foldr const 0 naturals, foldr1 const naturals, foldl (\_ x -> x) undefined [undefined, 'a'], last [undefined, 'a'])
  print (any (> 2) naturals, all (< 2) naturals, elem 5 naturals, or (broken [True]), and (broken [False]), null naturals)
  print (zip "" (undefined :: String), zip "ab" (broken "cd"), zip3 "a" naturals naturals, lookup 2 (zip naturals (broken "abc")))
  print (take 2 (fst (unzip (zip naturals naturals))), case unzip3 (repeat ('a', 'b', 'c')) of (_, _, cs) -> take 2 cs)
  print (take 3 (concat (repeat "ab")), take 3 (concatMap show naturals), length (reverse [undefined]), [undefined, 'a'] !! 1)
  print (take 2 (lines (cycle "ab\n")), take 2 (head (lines (broken "ab"))), head (lines (broken "ab\n")))
  print (take 2 (words (cycle "ab ")), take 2 (head (words (broken "ab"))), take 3 (unlines (broken ["ab"])), take 2 (unwords (broken ["ab"])))
  print (take 6 (show naturals), take 3 (show (broken "ab")), take 1 (show (undefined :: Int, 'a')), take 5 (show (Just (undefined :: Int))))
  print (naturals == [0, 2], compare naturals [0, 2], ('a', undefined :: Int) < ('b', undefined), LT <> undefined)
  print (False && undefined, True || undefined, const 'a' undefined, fst ('a', undefined), uncurry (\_ _ -> 'a') undefined)
  print (maybe undefined id (Just 'a'), either id undefined (Left 'a'), Just 'a' <|> undefined, (Nothing :: Maybe ()) >> (undefined :: Maybe ()))
  print (undefined ^ (0 :: Int) :: Int, length (replicate 2 undefined), (undefined . undefined) `seq` (), undefined <> ())
  print (getFirst (foldMap (First . Just) naturals), getAny (foldMap (Any . odd) naturals), find (> 3) naturals, asum (map Just naturals))
  print (traverse (\n -> if n < 3 then Just n else Nothing) naturals, mapM_ Left naturals, take 3 (mconcat (repeat "a")))
  print (getZipList ((,) <$> ZipList "ab" <*> pure 'c'), fst ((const 'a' *** id) undefined), take 3 (loop (\(x, xs) -> (xs, x : xs)) 'a'))
  print (take 3 <$> mfix (\xs -> Just ('a' : xs)), map (take 2) (mfix (\xs -> ['a' : xs, 'b' : xs])), take 2 (fix ('a' :)))
  print (forever Nothing :: Maybe (), forever (Left 'a') :: Either Char ())
  print (N.take 3 (N.iterate succ 'a'), N.take 2 (N.repeat 'a'), N.take 3 (N.cycle ('a' N.:| "b")))
  print (fst (head (reads (broken "12 ") :: [(Int, String)])), fst (head (lex (broken "ab "))))

-- Also: name
