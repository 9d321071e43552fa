module Data.Map.Lazy
  ( module Picalc.Map.Common
  , singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey, intersectionWith, intersectionWithKey
  , mergeWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  ) where

import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import qualified Picalc.Core as Core
import Picalc.Map.Common
import Picalc.Map.Tree

-- Building

singleton :: k -> v -> Map k v
singleton k v = leaf k v

fromSet :: (k -> v) -> Set k -> Map k v
fromSet f (Set m) = mapWithKey (\k _ -> f k) m

fromListWith :: Ord k => (v -> v -> v) -> [(k, v)] -> Map k v
fromListWith f entries = fromListWithKey (\_ -> f) entries

fromListWithKey :: Ord k => (k -> v -> v -> v) -> [(k, v)] -> Map k v
fromListWithKey f entries = Core.foldl' (\m (k, v) -> insertWithKey f k v m) Tip entries

fromAscList, fromDescList :: Eq k => [(k, v)] -> Map k v
fromAscList entries = fromAscListBoxed (\_ new _ -> Box new) entries
fromDescList entries = mirror (fromAscList entries)

fromAscListWith, fromDescListWith :: Eq k => (v -> v -> v) -> [(k, v)] -> Map k v
fromAscListWith f entries = fromAscListWithKey (\_ -> f) entries
fromDescListWith f entries = mirror (fromAscListWith f entries)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> v -> v -> v) -> [(k, v)] -> Map k v
fromAscListWithKey f entries = fromAscListBoxed (\k new old -> Box (f k new old)) entries
fromDescListWithKey f entries = mirror (fromAscListWithKey f entries)

fromDistinctDescList :: [(k, v)] -> Map k v
fromDistinctDescList entries = mirror (fromDistinctAscList entries)

-- Changing one entry

insertWith :: Ord k => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith f key new m = upsert (maybe (Box new) (\old -> Box (f new old))) key m

insertWithKey :: Ord k => (k -> v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWithKey f key new m = insertWith (f key) key new m

insertLookupWithKey :: Ord k => (k -> v -> v -> v) -> k -> v -> Map k v -> (Maybe v, Map k v)
insertLookupWithKey f key new m = case insertWithKey f key new m of !changed -> (lookup key m, changed)

adjust :: Ord k => (v -> v) -> k -> Map k v -> Map k v
adjust f key m = adjustWithKey (\_ -> f) key m

adjustWithKey :: Ord k => (k -> v -> v) -> k -> Map k v -> Map k v
adjustWithKey f key m = updateWithKey (\k v -> Just (f k v)) key m

update :: Ord k => (v -> Maybe v) -> k -> Map k v -> Map k v
update f key m = updateWithKey (\_ -> f) key m

updateWithKey :: Ord k => (k -> v -> Maybe v) -> k -> Map k v -> Map k v
updateWithKey _ !_ Tip = Tip
updateWithKey f key (Bin _ k v l r) = case compare key k of
  LT -> balance k v (updateWithKey f key l) r
  GT -> balance k v l (updateWithKey f key r)
  EQ -> replaceRoot k (f k v) l r

-- Gives the new value, or the old one if the entry is deleted.
updateLookupWithKey :: Ord k => (k -> v -> Maybe v) -> k -> Map k v -> (Maybe v, Map k v)
updateLookupWithKey f key m = case updateWithKey f key m of
  !changed -> (maybe (lookup key m) Just (lookup key changed), changed)

alter :: Ord k => (Maybe v -> Maybe v) -> k -> Map k v -> Map k v
alter f !key Tip = maybe Tip (leaf key) (f Nothing)
alter f key (Bin _ k v l r) = case compare key k of
  LT -> balance k v (alter f key l) r
  GT -> balance k v l (alter f key r)
  EQ -> replaceRoot k (f (Just v)) l r

alterF :: (Ord k, Functor f) => (Maybe v -> f (Maybe v)) -> k -> Map k v -> f (Map k v)
alterF f key m = fmap (\new -> alter (const new) key m) (f (lookup key m))

updateAt :: (k -> v -> Maybe v) -> Int -> Map k v -> Map k v
updateAt _ !_ Tip = errorWithoutStackTrace "Map.updateAt: index out of range"
updateAt f i (Bin _ k v l r) = case compare i (size l) of
  LT -> balance k v (updateAt f i l) r
  GT -> balance k v l (updateAt f (i - size l - 1) r)
  EQ -> replaceRoot k (f k v) l r

updateMin, updateMax :: (v -> Maybe v) -> Map k v -> Map k v
updateMin f m = updateMinWithKey (\_ -> f) m
updateMax f m = updateMaxWithKey (\_ -> f) m

updateMinWithKey, updateMaxWithKey :: (k -> v -> Maybe v) -> Map k v -> Map k v
updateMinWithKey f m = if null m then m else updateAt f 0 m
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

replaceRoot :: k -> Maybe v -> Map k v -> Map k v -> Map k v
replaceRoot _ Nothing l r = glue l r
replaceRoot k (Just v) l r = node k v l r

-- Combining

unionWith :: Ord k => (v -> v -> v) -> Map k v -> Map k v -> Map k v
unionWith f a b = unionWithKey (\_ -> f) a b

unionWithKey :: Ord k => (k -> v -> v -> v) -> Map k v -> Map k v -> Map k v
unionWithKey f a b = unionBoxed (\k x y -> Box (f k x y)) a b

unionsWith :: (Foldable f, Ord k) => (v -> v -> v) -> f (Map k v) -> Map k v
unionsWith f maps = Core.foldl' (unionWith f) Tip maps

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f a b = differenceWithKey (\_ -> f) a b

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f a b = mergeWithKey f id (const Tip) a b

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f a b = intersectionWithKey (\_ -> f) a b

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a b = intersectionBoxed (\k x y -> Box (f k x y)) a b

mergeWithKey
  :: Ord k
  => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond = merge
  where
    merge Tip second = onlySecond second
    merge first Tip = onlyFirst first
    merge (Bin _ k v l r) second = case splitAround k second of
      Split below found above -> linkMaybe k (middle k v found) (merge l below) (merge r above)
    middle k v Nothing = fmap snd (lookupMin (onlyFirst (leaf k v)))
    middle k v (Just other) = both k v other

linkMaybe :: k -> Maybe v -> Map k v -> Map k v -> Map k v
linkMaybe _ Nothing !l !r = append l r
linkMaybe k (Just v) l r = link k v l r

-- Changing every entry

map :: (a -> b) -> Map k a -> Map k b
map f m = fmap f m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = mapBoxed (\k v -> Box (f k v)) m

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f m = fmap (mapMaybe id) (traverseWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start m = mapAccumWithKey (\s _ v -> f s v) start m

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ start Tip = (start, Tip)
mapAccumWithKey f start (Bin n k v l r) =
  let (before, left) = mapAccumWithKey f start l
      (after, new) = f before k v
      (end, right) = mapAccumWithKey f after r
   in (end, Bin n k new left right)
mapAccumRWithKey f start m = fmap mirror (mapAccumWithKey f start (mirror m))

mapKeysWith :: Ord j => (v -> v -> v) -> (k -> j) -> Map k v -> Map j v
mapKeysWith combine f m = foldlWithKey' (\done k v -> insertWith combine (f k) v done) Tip m

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ -> f) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Tip = Tip
mapMaybeWithKey f (Bin _ k v l r) = linkMaybe k (f k v) (mapMaybeWithKey f l) (mapMaybeWithKey f r)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ -> f) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m =
  let sides = mapWithKey f m
      !lefts = mapMaybe (either Just (const Nothing)) sides
      !rights = mapMaybe (either (const Nothing) Just) sides
   in (lefts, rights)
