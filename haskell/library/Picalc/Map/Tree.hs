-- Note [Balanced trees]
-- Maps and sets are search trees that are balanced by weight (Adams, "Efficient sets: a balancing act"): unless a node
-- has at most one descendant, neither subtree is more than three times the size of the other. A set is a map to ().
--
-- Lazy and strict maps share their algorithms. A function that computes a value hands it over in a Box, and so decides
-- for itself whether to evaluate it. The optimiser removes the box.
module Picalc.Map.Tree
  ( Map (..), Set (..), IntMap, IntSet, Key, Box (..), Entry (..), Split (..)
  , size, leaf, node, balance, link, append, glue, mirror, leastKey, greatestKey, orFail
  , takeLeast, takeGreatest, splitAround, insert, upsert, union, unionBoxed, intersectionBoxed, mapBoxed
  , foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', traverseWithKey
  , toList, keys, fromList, fromDistinctAscList, fromAscListBoxed
  ) where

import Picalc.Core (Applicative (liftA2), Box (..), Foldable (foldl', foldr'))
import Picalc.NFData

data Map k v = Tip | Bin !Int !k v !(Map k v) !(Map k v)

newtype Set a = Set (Map a ()) deriving (Eq, Ord)

type Key = Int

type IntMap = Map Int

type IntSet = Set Int

-- An entry, and the tree without it.
data Entry k v = Entry !k v !(Map k v)

-- What is below a key, at it, and above it.
data Split k v = Split !(Map k v) !(Maybe v) !(Map k v)

-- Keeping the balance

size :: Map k v -> Int
size Tip = 0
size (Bin n _ _ _ _) = n
{-# INLINE size #-}

leaf :: k -> v -> Map k v
leaf k v = Bin 1 k v Tip Tip

node :: k -> v -> Map k v -> Map k v -> Map k v
node k v l r = Bin (size l + size r + 1) k v l r

-- For subtrees that were in balance before one of them gained or lost an entry.
balance :: k -> v -> Map k v -> Map k v -> Map k v
balance !k v !l !r = case size l of
  !a -> case size r of
    !b
      | b > 3 * a && a + b > 1 -> rotateLeft k v l r
      | a > 3 * b && a + b > 1 -> rotateRight k v l r
      | otherwise -> Bin (a + b + 1) k v l r

rotateLeft :: k -> v -> Map k v -> Map k v -> Map k v
rotateLeft k v l Tip = node k v l Tip
rotateLeft k v l (Bin _ rk rv inner outer) = case inner of
  Bin n ik iv a b | n >= 2 * size outer -> node ik iv (node k v l a) (node rk rv b outer)
  _ -> node rk rv (node k v l inner) outer

rotateRight :: k -> v -> Map k v -> Map k v -> Map k v
rotateRight k v Tip r = node k v Tip r
rotateRight k v (Bin _ lk lv outer inner) r = case inner of
  Bin n ik iv a b | n >= 2 * size outer -> node ik iv (node lk lv outer a) (node k v b r)
  _ -> node lk lv outer (node k v inner r)

-- For subtrees of any sizes.
link :: k -> v -> Map k v -> Map k v -> Map k v
link !k v !l !r
  | Bin n rk rv a b <- r, n > 3 * size l = balance rk rv (link k v l a) b
  | Bin n lk lv a b <- l, n > 3 * size r = balance lk lv a (link k v b r)
  | otherwise = node k v l r

-- Every key of the first is below every key of the second.
append :: Map k v -> Map k v -> Map k v
append l Tip = l
append l (Bin _ k v a b) = case takeLeast k v a b of Entry mk mv r -> link mk mv l r

-- The same for two that were siblings.
glue :: Map k v -> Map k v -> Map k v
glue l Tip = l
glue l (Bin _ k v a b) = case takeLeast k v a b of Entry mk mv r -> balance mk mv l r

-- Of the node that has these fields.
takeLeast :: k -> v -> Map k v -> Map k v -> Entry k v
takeLeast k v Tip r = Entry k v r
takeLeast k v (Bin _ lk lv a b) r = case takeLeast lk lv a b of Entry mk mv l -> Entry mk mv (balance k v l r)

takeGreatest :: k -> v -> Map k v -> Map k v -> Entry k v
takeGreatest k v l Tip = Entry k v l
takeGreatest k v l (Bin _ rk rv a b) = case takeGreatest rk rv a b of Entry mk mv r -> Entry mk mv (balance k v l r)

splitAround :: Ord k => k -> Map k v -> Split k v
splitAround !_ Tip = Split Tip Nothing Tip
splitAround key (Bin _ k v l r) = case compare key k of
  LT -> case splitAround key l of Split below found above -> Split below found (link k v above r)
  GT -> case splitAround key r of Split below found above -> Split (link k v l below) found above
  EQ -> Split l (Just v) r

-- Puts right a tree that was built from descending keys.
mirror :: Map k v -> Map k v
mirror Tip = Tip
mirror (Bin n k v l r) = Bin n k v (mirror r) (mirror l)

leastKey, greatestKey :: Map k () -> k
leastKey Tip = errorWithoutStackTrace "Set.findMin: empty set has no minimal element"
leastKey (Bin _ k _ l _) = if size l == 0 then k else leastKey l
greatestKey Tip = errorWithoutStackTrace "Set.findMax: empty set has no maximal element"
greatestKey (Bin _ k _ _ r) = if size r == 0 then k else greatestKey r

orFail :: String -> Maybe a -> a
orFail message Nothing = errorWithoutStackTrace message
orFail _ (Just x) = x

-- Adding and combining

insert :: Ord k => k -> v -> Map k v -> Map k v
insert !key new Tip = leaf key new
insert key new (Bin n k v l r) = case compare key k of
  LT -> balance k v (insert key new l) r
  GT -> balance k v l (insert key new r)
  EQ -> Bin n key new l r

-- Stores what the function makes of the value that is there, if any.
upsert :: Ord k => (Maybe v -> Box v) -> k -> Map k v -> Map k v
upsert f !key Tip = case f Nothing of Box new -> leaf key new
upsert f key (Bin n k v l r) = case compare key k of
  LT -> balance k v (upsert f key l) r
  GT -> balance k v l (upsert f key r)
  EQ -> case f (Just v) of Box new -> Bin n key new l r

union :: Ord k => Map k v -> Map k v -> Map k v
union first second = unionBoxed (\_ v _ -> Box v) first second

unionBoxed :: Ord k => (k -> v -> v -> Box v) -> Map k v -> Map k v -> Map k v
unionBoxed _ first Tip = first
unionBoxed _ Tip second = second
unionBoxed f (Bin _ k v l r) second = case splitAround k second of
  Split below found above -> case maybe (Box v) (f k v) found of
    Box new -> link k new (unionBoxed f l below) (unionBoxed f r above)

intersectionBoxed :: Ord k => (k -> a -> b -> Box c) -> Map k a -> Map k b -> Map k c
intersectionBoxed _ Tip _ = Tip
intersectionBoxed _ _ Tip = Tip
intersectionBoxed f (Bin _ k v l r) second = case splitAround k second of
  Split below found above ->
    let !left = intersectionBoxed f l below
        !right = intersectionBoxed f r above
     in case found of
          Nothing -> append left right
          Just other -> case f k v other of Box new -> link k new left right

-- Walking

mapBoxed :: (k -> a -> Box b) -> Map k a -> Map k b
mapBoxed _ Tip = Tip
mapBoxed f (Bin n k v l r) = case f k v of Box new -> Bin n k new (mapBoxed f l) (mapBoxed f r)

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ z Tip = z
foldrWithKey f z (Bin _ k v l r) = foldrWithKey f (f k v (foldrWithKey f z r)) l

foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey _ z Tip = z
foldlWithKey f z (Bin _ k v l r) = foldlWithKey f (f (foldlWithKey f z l) k v) r

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' _ !z Tip = z
foldrWithKey' f z (Bin _ k v l r) = case foldrWithKey' f z r of !later -> foldrWithKey' f (f k v later) l

foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey' _ !z Tip = z
foldlWithKey' f z (Bin _ k v l r) = case foldlWithKey' f z l of !earlier -> foldlWithKey' f (f earlier k v) r

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey _ Tip = pure Tip
traverseWithKey f (Bin 1 k v _ _) = fmap (leaf k) (f k v)
traverseWithKey f (Bin n k v l r) =
  liftA2 (\left new -> Bin n k new left) (traverseWithKey f l) (f k v) <*> traverseWithKey f r

toList :: Map k v -> [(k, v)]
toList m = foldrWithKey (\k v rest -> (k, v) : rest) [] m

keys :: Map k v -> [k]
keys m = foldrWithKey (\k _ rest -> k : rest) [] m

-- Building from entries in ascending order

-- Perfect trees, each with the entry that follows it, and each smaller than the one beneath it. An entry is added as 1
-- is to a binary number, so a list is consumed as it is produced, in linear time.
data Pile k v = Floor | Pile !(Map k v) !k v !(Pile k v)

pile :: Map k v -> k -> v -> Pile k v -> Pile k v
pile tree key new (Pile left k v beneath) | size left == size tree = pile (node k v left tree) key new beneath
pile tree key new beneath = Pile tree key new beneath

collapse :: Map k v -> Pile k v -> Map k v
collapse !tree Floor = tree
collapse tree (Pile left k v beneath) = collapse (link k v left tree) beneath

fromDistinctAscList :: [(k, v)] -> Map k v
fromDistinctAscList entries = collapse Tip (foldl' (\done (k, v) -> pile Tip k v done) Floor entries)

-- The function is given the later value first.
fromAscListBoxed :: Eq k => (k -> v -> v -> Box v) -> [(k, v)] -> Map k v
fromAscListBoxed f entries = collapse Tip (foldl' add Floor entries)
  where
    add (Pile left k old beneath) (key, new) | key == k = case f key new old of Box both -> Pile left key both beneath
    add done (key, new) = pile Tip key new done

-- Linear for as long as the keys ascend.
fromList :: Ord k => [(k, v)] -> Map k v
fromList entries = ascend Floor entries
  where
    ascend !done ((key, new) : rest) | follows key done = ascend (pile Tip key new done) rest
    ascend done rest = foldl' (\m (key, new) -> insert key new m) (collapse Tip done) rest
    follows _ Floor = True
    follows key (Pile _ k _ _) = k < key

-- Instances

instance (Eq k, Eq v) => Eq (Map k v) where
  a == b = size a == size b && toList a == toList b

instance (Ord k, Ord v) => Ord (Map k v) where
  compare a b = compare (toList a) (toList b)

instance (Show k, Show v) => Show (Map k v) where
  showsPrec d m = showsFromList d (toList m)

instance (Ord k, Read k, Read v) => Read (Map k v) where
  readsPrec d = readsFromList d fromList

instance Functor (Map k) where
  fmap f m = mapBoxed (\_ v -> Box (f v)) m

instance Foldable (Map k) where
  foldr f = foldrWithKey (\_ v rest -> f v rest)
  foldl f = foldlWithKey (\done _ v -> f done v)
  foldr' f = foldrWithKey' (\_ v rest -> f v rest)
  foldl' f = foldlWithKey' (\done _ v -> f done v)
  length = size
  null m = size m == 0
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable (Map k) where
  traverse f = traverseWithKey (\_ v -> f v)

instance Ord k => Semigroup (Map k v) where
  (<>) = union

instance Ord k => Monoid (Map k v) where
  mempty = Tip
  mconcat = foldl' union Tip

instance (NFData k, NFData v) => NFData (Map k v) where
  rnf = foldlWithKey' (\_ k v -> rnf k `seq` rnf v) ()

instance Show a => Show (Set a) where
  showsPrec d (Set m) = showsFromList d (keys m)

instance (Ord a, Read a) => Read (Set a) where
  readsPrec d = readsFromList d (\xs -> Set (fromList [(x, ()) | x <- xs]))

instance Foldable Set where
  foldr f z (Set m) = foldrWithKey (\k _ rest -> f k rest) z m
  foldl f z (Set m) = foldlWithKey (\done k _ -> f done k) z m
  foldr' f z (Set m) = foldrWithKey' (\k _ rest -> f k rest) z m
  foldl' f z (Set m) = foldlWithKey' (\done k _ -> f done k) z m
  length (Set m) = size m
  null (Set m) = size m == 0
  sum = foldl' (+) 0
  product = foldl' (*) 1
  minimum (Set m) = leastKey m
  maximum (Set m) = greatestKey m

instance Ord a => Semigroup (Set a) where
  Set a <> Set b = Set (union a b)

instance Ord a => Monoid (Set a) where
  mempty = Set Tip
  mconcat = foldl' (<>) mempty

instance NFData a => NFData (Set a) where
  rnf = foldl' (\_ x -> rnf x) ()

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList d items = showParen (d > 10) (showString "fromList " . shows items)

readsFromList :: Read a => Int -> ([a] -> b) -> ReadS b
readsFromList d build =
  readParen (d > 10) (\text -> [(build items, rest) | ("fromList", list) <- lex text, (items, rest) <- reads list])
