-- The same maps as those of Data.Map.Lazy, but a value is evaluated before it is stored.
module Data.Map.Strict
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
import qualified Data.Map.Lazy as Lazy
import qualified Picalc.Core as Core
import Picalc.Map.Common
import Picalc.Map.Tree (Box (..), Set (..), fromAscListBoxed, intersectionBoxed, mapBoxed, mirror, unionBoxed, upsert)

forced :: Maybe v -> Maybe v
forced Nothing = Nothing
forced (Just !v) = Just v

forcedEntries :: [(k, v)] -> [(k, v)]
forcedEntries [] = []
forcedEntries (entry@(_, !_) : rest) = entry : forcedEntries rest

forcedValues :: Map k v -> Map k v
forcedValues m = foldl' (\_ !_ -> ()) () m `seq` m

-- Building

singleton :: k -> v -> Map k v
singleton k !v = Lazy.singleton k v

fromSet :: (k -> v) -> Set k -> Map k v
fromSet f (Set m) = mapWithKey (\k _ -> f k) m

fromList :: Ord k => [(k, v)] -> Map k v
fromList entries = Lazy.fromList (forcedEntries entries)

fromListWith :: Ord k => (v -> v -> v) -> [(k, v)] -> Map k v
fromListWith f entries = fromListWithKey (\_ -> f) entries

fromListWithKey :: Ord k => (k -> v -> v -> v) -> [(k, v)] -> Map k v
fromListWithKey f entries = Core.foldl' (\m (k, v) -> insertWithKey f k v m) empty entries

fromAscList, fromDescList :: Eq k => [(k, v)] -> Map k v
fromAscList entries = forcedValues (Lazy.fromAscList entries)
fromDescList entries = mirror (fromAscList entries)

fromAscListWith, fromDescListWith :: Eq k => (v -> v -> v) -> [(k, v)] -> Map k v
fromAscListWith f entries = fromAscListWithKey (\_ -> f) entries
fromDescListWith f entries = mirror (fromAscListWith f entries)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> v -> v -> v) -> [(k, v)] -> Map k v
fromAscListWithKey f entries = forcedValues (fromAscListBoxed (\k new old -> Box $! f k new old) entries)
fromDescListWithKey f entries = mirror (fromAscListWithKey f entries)

fromDistinctAscList, fromDistinctDescList :: [(k, v)] -> Map k v
fromDistinctAscList entries = Lazy.fromDistinctAscList (forcedEntries entries)
fromDistinctDescList entries = mirror (fromDistinctAscList entries)

-- Changing one entry

insert :: Ord k => k -> v -> Map k v -> Map k v
insert !key !new m = Lazy.insert key new m

insertWith :: Ord k => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith f key new m = upsert (\found -> Box $! maybe new (f new) found) key m

insertWithKey :: Ord k => (k -> v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWithKey f key new m = insertWith (f key) key new m

insertLookupWithKey :: Ord k => (k -> v -> v -> v) -> k -> v -> Map k v -> (Maybe v, Map k v)
insertLookupWithKey f key new m = case insertWithKey f key new m of !changed -> (lookup key m, changed)

adjust :: Ord k => (v -> v) -> k -> Map k v -> Map k v
adjust f key m = adjustWithKey (\_ -> f) key m

adjustWithKey :: Ord k => (k -> v -> v) -> k -> Map k v -> Map k v
adjustWithKey f key m = Lazy.updateWithKey (\k v -> Just $! f k v) key m

update :: Ord k => (v -> Maybe v) -> k -> Map k v -> Map k v
update f key m = updateWithKey (\_ -> f) key m

updateWithKey :: Ord k => (k -> v -> Maybe v) -> k -> Map k v -> Map k v
updateWithKey f key m = Lazy.updateWithKey (\k v -> forced (f k v)) key m

updateLookupWithKey :: Ord k => (k -> v -> Maybe v) -> k -> Map k v -> (Maybe v, Map k v)
updateLookupWithKey f key m = Lazy.updateLookupWithKey (\k v -> forced (f k v)) key m

alter :: Ord k => (Maybe v -> Maybe v) -> k -> Map k v -> Map k v
alter f key m = Lazy.alter (\found -> forced (f found)) key m

alterF :: (Ord k, Functor f) => (Maybe v -> f (Maybe v)) -> k -> Map k v -> f (Map k v)
alterF f key m = Lazy.alterF (\found -> fmap forced (f found)) key m

updateAt :: (k -> v -> Maybe v) -> Int -> Map k v -> Map k v
updateAt f i m = Lazy.updateAt (\k v -> forced (f k v)) i m

updateMin, updateMax :: (v -> Maybe v) -> Map k v -> Map k v
updateMin f m = updateMinWithKey (\_ -> f) m
updateMax f m = updateMaxWithKey (\_ -> f) m

updateMinWithKey, updateMaxWithKey :: (k -> v -> Maybe v) -> Map k v -> Map k v
updateMinWithKey f m = Lazy.updateMinWithKey (\k v -> forced (f k v)) m
updateMaxWithKey f m = Lazy.updateMaxWithKey (\k v -> forced (f k v)) m

-- Combining

unionWith :: Ord k => (v -> v -> v) -> Map k v -> Map k v -> Map k v
unionWith f a b = unionWithKey (\_ -> f) a b

unionWithKey :: Ord k => (k -> v -> v -> v) -> Map k v -> Map k v -> Map k v
unionWithKey f a b = unionBoxed (\k x y -> Box $! f k x y) a b

unionsWith :: (Foldable f, Ord k) => (v -> v -> v) -> f (Map k v) -> Map k v
unionsWith f maps = Core.foldl' (unionWith f) empty maps

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f a b = differenceWithKey (\_ -> f) a b

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f a b = mergeWithKey f id (const empty) a b

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f a b = intersectionWithKey (\_ -> f) a b

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a b = intersectionBoxed (\k x y -> Box $! f k x y) a b

mergeWithKey
  :: Ord k
  => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both = Lazy.mergeWithKey (\k x y -> forced (both k x y))

-- Changing every entry

map :: (a -> b) -> Map k a -> Map k b
map f m = mapWithKey (\_ -> f) m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = mapBoxed (\k v -> Box $! f k v) m

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f m = fmap forcedValues (Lazy.traverseWithKey f m)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f m = fmap forcedValues (Lazy.traverseMaybeWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start m = mapAccumWithKey (\s _ v -> f s v) start m

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start m = fmap forcedValues (Lazy.mapAccumWithKey f start m)
mapAccumRWithKey f start m = fmap forcedValues (Lazy.mapAccumRWithKey f start m)

mapKeysWith :: Ord j => (v -> v -> v) -> (k -> j) -> Map k v -> Map j v
mapKeysWith combine f m = foldlWithKey' (\done k v -> insertWith combine (f k) v done) empty m

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ -> f) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = Lazy.mapMaybeWithKey (\k v -> forced (f k v)) m

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ -> f) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = Lazy.mapEitherWithKey (\k v -> either (Left $!) (Right $!) (f k v)) m
