-- See Note [Balanced trees].
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList, powerSet
  , insert, delete, alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection, cartesianProduct
  , disjointUnion, filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition, split, splitMember
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic
  , foldr, foldl, foldr', foldl', fold, elems, toList, toAscList, toDescList
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView, valid
  ) where

import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import qualified Picalc.Core as Core
import qualified Picalc.Map.Common as Map
import Picalc.Map.Tree (Map (..), Set (..), orFail)
import qualified Picalc.Map.Tree as Map

infixl 9 \\ -- The comment keeps the preprocessor from joining this line to the next.

entries :: [a] -> [(a, ())]
entries xs = [(x, ()) | x <- xs]

sets :: (Map a (), Map a ()) -> (Set a, Set a)
sets (a, b) = (Set a, Set b)

element :: Maybe (a, ()) -> Maybe a
element Nothing = Nothing
element (Just (x, _)) = Just x

-- Building

empty :: Set a
empty = Set Tip

singleton :: a -> Set a
singleton x = Set (Map.leaf x ())

fromList :: Ord a => [a] -> Set a
fromList xs = Set (Map.fromList (entries xs))

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (firsts xs)
fromDescList xs = fromDistinctDescList (firsts xs)

firsts :: Eq a => [a] -> [a]
firsts [] = []
firsts (x : xs) = x : firsts (dropWhile (== x) xs)

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList xs = Set (Map.fromDistinctAscList (entries xs))
fromDistinctDescList xs = Set (Map.mirror (Map.fromDistinctAscList (entries xs)))

powerSet :: Set a -> Set (Set a)
powerSet set = prepend empty (foldr' add empty set)
  where
    add x later = prepend (singleton x) (mapMonotonic (prepend x) later) `append` later

-- For an element below all the others.
prepend :: a -> Set a -> Set a
prepend x (Set m) = Set (Map.link x () Tip m)

append :: Set a -> Set a -> Set a
append (Set a) (Set b) = Set (Map.append a b)

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set m) = Set (Map.insert x () m)
delete x (Set m) = Set (Map.delete x m)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x set = fmap change (f present)
  where
    present = member x set
    change wanted
      | wanted == present = set
      | wanted = insert x set
      | otherwise = delete x set

-- Asking

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set m) = Map.member x m
notMember x set = not (member x set)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set m) = element (Map.lookupLT x m)
lookupGT x (Set m) = element (Map.lookupGT x m)
lookupLE x (Set m) = element (Map.lookupLE x m)
lookupGE x (Set m) = element (Map.lookupGE x m)

null :: Set a -> Bool
null (Set m) = Map.null m

size :: Set a -> Int
size (Set m) = Map.size m

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set a) (Set b) = Map.isSubmapOfBy (\_ _ -> True) a b
isProperSubsetOf a b = size a < size b && isSubsetOf a b
disjoint (Set a) (Set b) = Map.disjoint a b

valid :: Ord a => Set a -> Bool
valid (Set m) = Map.valid m

-- Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union a b = a <> b
difference (Set a) (Set b) = Set (Map.difference a b)
a \\ b = difference a b
intersection (Set a) (Set b) = Set (Map.intersection a b)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions several = Core.foldl' union empty several

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a b = fromDistinctAscList [(x, y) | x <- toList a, y <- toList b]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = append (mapMonotonic Left a) (mapMonotonic Right b)

-- Filtering and splitting

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter p (Set m) = Set (Map.filterWithKey (\x _ -> p x) m)
takeWhileAntitone p (Set m) = Set (Map.takeWhileAntitone p m)
dropWhileAntitone p (Set m) = Set (Map.dropWhileAntitone p m)

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p (Set m) = sets (Map.partitionWithKey (\x _ -> p x) m)
spanAntitone p (Set m) = sets (Map.spanAntitone p m)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set m) = sets (Map.split x m)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set m) = case Map.splitLookup x m of (below, found, above) -> (Set below, found == Just (), Set above)

-- By position

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set m) = Map.lookupIndex x m

findIndex :: Ord a => a -> Set a -> Int
findIndex x set = orFail "Set.findIndex: element is not in the set" (lookupIndex x set)

elemAt :: Int -> Set a -> a
elemAt i (Set m)
  | i >= 0 && i < Map.size m = fst (Map.elemAt i m)
  | otherwise = errorWithoutStackTrace "Set.elemAt: index out of range"

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt i (Set m)
  | i >= 0 && i < Map.size m = Set (Map.deleteAt i m)
  | otherwise = errorWithoutStackTrace "Set.deleteAt: index out of range"
take i (Set m) = Set (Map.take i m)
drop i (Set m) = Set (Map.drop i m)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt i (Set m) = sets (Map.splitAt i m)

-- Mapping, folding and listing

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set m) = Set (Map.mapKeys f m)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set m) = Set (Map.mapKeysMonotonic f m)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr f z set = Core.foldr f z set
foldr' f z set = Core.foldr' f z set
fold f z set = foldr f z set

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f z set = Core.foldl f z set
foldl' f z set = Core.foldl' f z set

elems, toList, toAscList, toDescList :: Set a -> [a]
elems set = toList set
toList (Set m) = Map.keys m
toAscList set = toList set
toDescList set = foldl (flip (:)) [] set

-- The two ends

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set m) = element (Map.lookupMin m)
lookupMax (Set m) = element (Map.lookupMax m)

findMin, findMax :: Set a -> a
findMin (Set m) = Map.leastKey m
findMax (Set m) = Map.greatestKey m

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set m) = Set (Map.deleteMin m)
deleteMax (Set m) = Set (Map.deleteMax m)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin set = orFail "Set.deleteFindMin: can not return the minimal element of an empty set" (minView set)
deleteFindMax set = orFail "Set.deleteFindMax: can not return the maximal element of an empty set" (maxView set)

minView, maxView :: Set a -> Maybe (a, Set a)
minView (Set m) = fmap (\((x, _), rest) -> (x, Set rest)) (Map.minViewWithKey m)
maxView (Set m) = fmap (\((x, _), rest) -> (x, Set rest)) (Map.maxViewWithKey m)
