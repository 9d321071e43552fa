-- The functions that are the same for lazy and for strict maps, because they make no values.
module Picalc.Map.Common
  ( Map, empty, null, size, member, notMember, lookup, findWithDefault, (!), (!?)
  , lookupLT, lookupGT, lookupLE, lookupGE
  , delete, union, unions, difference, (\\), intersection, disjoint, restrictKeys, withoutKeys, compose
  , isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , elems, keys, assocs, keysSet, toList, toAscList, toDescList, mapKeys, mapKeysMonotonic
  , filter, filterWithKey, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , split, splitLookup, lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey, valid
  ) where

import Prelude hiding (drop, filter, foldl, foldr, lookup, null, splitAt, take)
import qualified Picalc.Core as Core
import Picalc.Map.Tree

infixl 9 !, !?, \\ -- The comment keeps the preprocessor from joining this line to the next.

-- Looking up

empty :: Map k v
empty = Tip

null :: Map k v -> Bool
null Tip = True
null _ = False

member :: Ord k => k -> Map k v -> Bool
member !_ Tip = False
member key (Bin _ k _ l r) = case compare key k of
  LT -> member key l
  GT -> member key r
  EQ -> True

notMember :: Ord k => k -> Map k v -> Bool
notMember key m = not (member key m)

lookup :: Ord k => k -> Map k v -> Maybe v
lookup !_ Tip = Nothing
lookup key (Bin _ k v l r) = case compare key k of
  LT -> lookup key l
  GT -> lookup key r
  EQ -> Just v

findWithDefault :: Ord k => v -> k -> Map k v -> v
findWithDefault fallback !_ Tip = fallback
findWithDefault fallback key (Bin _ k v l r) = case compare key k of
  LT -> findWithDefault fallback key l
  GT -> findWithDefault fallback key r
  EQ -> v

(!) :: Ord k => Map k v -> k -> v
(!) Tip !_ = errorWithoutStackTrace "Map.!: given key is not an element in the map"
(!) (Bin _ k v l r) key = case compare key k of
  LT -> l ! key
  GT -> r ! key
  EQ -> v

(!?) :: Ord k => Map k v -> k -> Maybe v
m !? key = lookup key m

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT !key m = lastWhere (< key) Tip m
lookupLE !key m = lastWhere (<= key) Tip m
lookupGT !key m = firstWhere (> key) Tip m
lookupGE !key m = firstWhere (>= key) Tip m

-- The root of `best` is the best entry so far.
lastWhere, firstWhere :: (k -> Bool) -> Map k v -> Map k v -> Maybe (k, v)
lastWhere _ best Tip = root best
lastWhere p best here@(Bin _ k _ l r) = if p k then lastWhere p here r else lastWhere p best l
firstWhere _ best Tip = root best
firstWhere p best here@(Bin _ k _ l r) = if p k then firstWhere p here l else firstWhere p best r

root :: Map k v -> Maybe (k, v)
root Tip = Nothing
root (Bin _ k v _ _) = Just (k, v)

-- Removing and combining

delete :: Ord k => k -> Map k v -> Map k v
delete !_ Tip = Tip
delete key (Bin _ k v l r) = case compare key k of
  LT -> balance k v (delete key l) r
  GT -> balance k v l (delete key r)
  EQ -> glue l r

unions :: (Foldable f, Ord k) => f (Map k v) -> Map k v
unions maps = Core.foldl' union Tip maps

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference m Tip = m
difference m (Bin _ k _ l r) = case splitAround k m of
  Split below _ above -> append (difference below l) (difference above r)
a \\ b = difference a b
intersection a b = intersectionBoxed (\_ v _ -> Box v) a b

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin _ k _ l r) m = case splitAround k m of
  Split below Nothing above -> disjoint l below && disjoint r above
  _ -> False

restrictKeys, withoutKeys :: Ord k => Map k v -> Set k -> Map k v
restrictKeys m (Set wanted) = intersection m wanted
withoutKeys m (Set unwanted) = difference m unwanted

compose :: Ord b => Map b c -> Map a b -> Map a c
compose _ Tip = Tip
compose outer (Bin _ k v l r) = maybe append (link k) (lookup v outer) (compose outer l) (compose outer r)

isSubmapOf, isProperSubmapOf :: (Ord k, Eq v) => Map k v -> Map k v -> Bool
isSubmapOf a b = isSubmapOfBy (==) a b
isProperSubmapOf a b = isProperSubmapOfBy (==) a b

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Tip _ = True
isSubmapOfBy f (Bin n k v l r) m = n <= size m && case splitAround k m of
  Split below (Just other) above -> f v other && isSubmapOfBy f l below && isSubmapOfBy f r above
  _ -> False
isProperSubmapOfBy f a b = size a < size b && isSubmapOfBy f a b

-- Folding and listing

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f z m = Core.foldr f z m
foldr' f z m = Core.foldr' f z m

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f z m = Core.foldl f z m
foldl' f z m = Core.foldl' f z m

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey _ Tip = mempty
foldMapWithKey f (Bin 1 k v _ _) = f k v
foldMapWithKey f (Bin _ k v l r) = foldMapWithKey f l <> f k v <> foldMapWithKey f r

elems :: Map k v -> [v]
elems m = foldr (:) [] m

assocs, toAscList, toDescList :: Map k v -> [(k, v)]
assocs m = toList m
toAscList m = toList m
toDescList m = foldlWithKey (\rest k v -> (k, v) : rest) [] m

keysSet :: Map k v -> Set k
keysSet m = Set (mapBoxed (\_ _ -> Box ()) m)

mapKeys :: Ord j => (k -> j) -> Map k v -> Map j v
mapKeys f m = fromList (foldrWithKey (\k v rest -> (f k, v) : rest) [] m)

mapKeysMonotonic :: (k -> j) -> Map k v -> Map j v
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin n k v l r) = Bin n (f k) v (mapKeysMonotonic f l) (mapKeysMonotonic f r)

-- Filtering and splitting

filter :: (v -> Bool) -> Map k v -> Map k v
filter p m = filterWithKey (\_ v -> p v) m

filterWithKey :: (k -> v -> Bool) -> Map k v -> Map k v
filterWithKey _ Tip = Tip
filterWithKey p (Bin _ k v l r) =
  let !left = filterWithKey p l
      !right = filterWithKey p r
   in if p k v then link k v left right else append left right

partition :: (v -> Bool) -> Map k v -> (Map k v, Map k v)
partition p m = partitionWithKey (\_ v -> p v) m

partitionWithKey :: (k -> v -> Bool) -> Map k v -> (Map k v, Map k v)
partitionWithKey _ Tip = (Tip, Tip)
partitionWithKey p (Bin _ k v l r) = case partitionWithKey p l of
  (leftYes, leftNo) -> case partitionWithKey p r of
    (rightYes, rightNo)
      | p k v -> both (link k v leftYes rightYes) (append leftNo rightNo)
      | otherwise -> both (append leftYes rightYes) (link k v leftNo rightNo)
  where
    both !yes !no = (yes, no)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k v -> Map k v
takeWhileAntitone _ Tip = Tip
takeWhileAntitone p (Bin _ k v l r) = if p k then link k v l (takeWhileAntitone p r) else takeWhileAntitone p l
dropWhileAntitone _ Tip = Tip
dropWhileAntitone p (Bin _ k v l r) = if p k then dropWhileAntitone p r else link k v (dropWhileAntitone p l) r

spanAntitone :: (k -> Bool) -> Map k v -> (Map k v, Map k v)
spanAntitone p m = (takeWhileAntitone p m, dropWhileAntitone p m)

split :: Ord k => k -> Map k v -> (Map k v, Map k v)
split key m = case splitAround key m of Split below _ above -> (below, above)

splitLookup :: Ord k => k -> Map k v -> (Map k v, Maybe v, Map k v)
splitLookup key m = case splitAround key m of Split below found above -> (below, found, above)

-- By position

lookupIndex :: Ord k => k -> Map k v -> Maybe Int
lookupIndex !key m = from 0 m
  where
    from !_ Tip = Nothing
    from before (Bin _ k _ l r) = case compare key k of
      LT -> from before l
      GT -> from (before + size l + 1) r
      EQ -> Just $! before + size l

findIndex :: Ord k => k -> Map k v -> Int
findIndex key m = orFail "Map.findIndex: element is not in the map" (lookupIndex key m)

elemAt :: Int -> Map k v -> (k, v)
elemAt !_ Tip = errorWithoutStackTrace "Map.elemAt: index out of range"
elemAt i (Bin _ k v l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> (k, v)

deleteAt, take, drop :: Int -> Map k v -> Map k v
deleteAt !_ Tip = errorWithoutStackTrace "Map.deleteAt: index out of range"
deleteAt i (Bin _ k v l r) = case compare i (size l) of
  LT -> balance k v (deleteAt i l) r
  GT -> balance k v l (deleteAt (i - size l - 1) r)
  EQ -> glue l r
take i (Bin n k v l r) | i < n = if i <= size l then take i l else link k v l (take (i - size l - 1) r)
take _ m = m
drop i (Bin _ k v l r) | i > 0 = if i <= size l then link k v (drop i l) r else drop (i - size l - 1) r
drop _ m = m

splitAt :: Int -> Map k v -> (Map k v, Map k v)
splitAt i m = (take i m, drop i m)

-- The two ends

lookupMin, lookupMax :: Map k v -> Maybe (k, v)
lookupMin m = firstWhere (const True) Tip m
lookupMax m = lastWhere (const True) Tip m

findMin, findMax :: Map k v -> (k, v)
findMin m = orFail "Map.findMin: empty map has no minimal element" (lookupMin m)
findMax m = orFail "Map.findMax: empty map has no maximal element" (lookupMax m)

deleteMin, deleteMax :: Map k v -> Map k v
deleteMin m = maybe Tip snd (minViewWithKey m)
deleteMax m = maybe Tip snd (maxViewWithKey m)

deleteFindMin, deleteFindMax :: Map k v -> ((k, v), Map k v)
deleteFindMin m = orFail "Map.deleteFindMin: can not return the minimal element of an empty map" (minViewWithKey m)
deleteFindMax m = orFail "Map.deleteFindMax: can not return the maximal element of an empty map" (maxViewWithKey m)

minView, maxView :: Map k v -> Maybe (v, Map k v)
minView m = fmap (\((_, v), rest) -> (v, rest)) (minViewWithKey m)
maxView m = fmap (\((_, v), rest) -> (v, rest)) (maxViewWithKey m)

minViewWithKey, maxViewWithKey :: Map k v -> Maybe ((k, v), Map k v)
minViewWithKey Tip = Nothing
minViewWithKey (Bin _ k v l r) = case takeLeast k v l r of Entry key value rest -> Just ((key, value), rest)
maxViewWithKey Tip = Nothing
maxViewWithKey (Bin _ k v l r) = case takeGreatest k v l r of Entry key value rest -> Just ((key, value), rest)

-- Whether the keys ascend, the sizes are right and the tree is in balance.
valid :: Ord k => Map k v -> Bool
valid m = and (zipWith (<) (keys m) (tail (keys m))) && shaped m
  where
    shaped Tip = True
    shaped (Bin n _ _ l r) = n == size l + size r + 1 && (n <= 2 || near (size l) (size r)) && shaped l && shaped r
    near a b = a <= 3 * b && b <= 3 * a
