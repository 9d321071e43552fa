-- Semigroups and monoids, and folding and traversing with them.
import Data.Foldable
import Data.List (sortBy, sortOn)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord
import Data.Semigroup (Arg (..), Max (..), Min (..), Semigroup (..), mtimesDefault)
import qualified Data.Semigroup as S
import Data.Traversable

-- Each defines one method, so the rest are the classes' defaults.
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show)
data Pair a = Pair a a

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node left x right) = Node <$> traverse f left <*> f x <*> traverse f right

instance Foldable Pair where
  foldr f z (Pair x y) = f x (f y z)

tree :: Tree Int
tree = Node (Node Leaf 5 Leaf) 2 (Node Leaf 7 Leaf)

folds :: Foldable t => t Int -> IO ()
folds t = do
  print (toList t, foldMap show t, foldMap' show t, null t, elem 2 t, notElem 2 t, any odd t, all odd t, find odd t)
  print [foldr (-) 0 t, foldr' (-) 0 t, foldl (-) 0 t, foldl' (-) 0 t, length t, sum t, product t]
  print (if null t then [] else [foldr1 (-) t, foldl1 (-) t, maximum t, minimum t])

laws :: (Monoid m, Show m) => m -> m -> IO ()
laws x y = print [x <> y, mappend y x, mempty, mconcat [x, y, x], sconcat (y :| [x]), stimes (3 :: Int) x]

main :: IO ()
main = do
  folds tree >> folds Leaf >> folds (Pair 1 2) >> folds [4, 2, 3] >> folds (Just 2) >> folds ('a', 3) >> folds (Left 'a')
  laws "a" "b"
  laws (Just "a", LT, ()) (Nothing, GT, ())
  laws (Sum (2 :: Int), Product (2 :: Int)) (3, 3)
  laws (All True, Any True, Dual "a", Down "a") (All False, Any False, Dual "b", Down "b")
  laws (First (Just 'a'), Last (Just 'a'), Min 'a', Max 'a', Alt "a") (First (Just 'b'), Last (Just 'b'), Min 'b', Max 'b', Alt "b")
  print (appEndo (foldMap (Endo . (:)) "ab" <> stimes (2 :: Int) (Endo ('c' :))) "", (show <> const "!" <> mempty) 'a')
  print (Left 'a' <> Right 'b' <> Right 'c', Ap (Just "a") <> mempty, stimes (0 :: Int) "a", mtimesDefault (0 :: Int) (Sum 'a' >> Sum (1 :: Int)))
  print (S.First 'a' <> S.First 'b', S.Last 'a' <> S.Last 'b', appEndo (S.diff "a") "b", foldMap (Just . Max) tree)
  print (Min (Arg 'a' True) <> Min (Arg 'a' False), Max (Arg 'a' True) <> Max (Arg 'a' False), Arg 'a' True == Arg 'a' False)
  print (read "Sum {getSum = -1}" :: Sum Int, Just (Any True), fmap succ (First (Just 'a')), minBound :: All)
  (putStr "a" <> putStr "b" <> mempty) >>= print
  print (Down 'a', Just (Down (-1 :: Int)), compare (Down 'a') (Down 'b'), max (Down 'a') (Down 'b'), getDown (1 + Down (2 :: Int)))
  print (sortOn Down "hello", sortBy (comparing length <> flip compare) (words "b aa c bb"), minBound :: Down Bool)
  print (fold (Just "a"), concat (Pair "a" "b"), concatMap show tree, and (Pair True False), or (Just True), asum (Pair "a" "b"))
  print (maximumBy (comparing odd) tree, minimumBy (comparing odd) tree, msum (Pair Nothing (Just 'a')))
  traverse_ print tree >> for_ (Right 'a') print >> sequenceA_ (Pair (print 'b') (print 'c')) >> mapM_ print ('x', 'd')
  print (foldlM (\total n -> (show n, total - n)) 0 tree, foldrM (\n total -> (show n, n - total)) 0 tree)
  print (fmap succ tree, for tree (\n -> (show n, odd n)), sequenceA (Just "ab"), sequence (Right "ab" :: Either () String))
  print (traverse (: "b") ('x', 'a'), traverse (: "b") Nothing, forM (Left 'x') (: "b"), mapM Just (Sum 'a'))
  print (mapAccumL (\total n -> (total + n, total)) 0 tree, mapAccumR (\total n -> (total + n, total)) 0 tree)

-- Also: value
