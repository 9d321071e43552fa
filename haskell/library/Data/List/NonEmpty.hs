module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, cons, (<|), uncons, head, tail, last, init, length, (!!)
  , map, reverse, intersperse, scanl, scanr, scanl1, scanr1, inits, tails, iterate, repeat, cycle, unfoldr, insert
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, isPrefixOf, nub, nubBy, some1, xor
  , sort, sortBy, sortWith, group, groupBy, groupWith, groupAllWith, group1, groupBy1, transpose, zip, zipWith, unzip
  ) where

import qualified Data.List as List
import Picalc.Core (Alternative (many), NonEmpty (..), liftA2)
import qualified Picalc.Core as Core
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!) )

infixr 5 <|
infixl 9 !!

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

-- The function must not give an empty list.
throughList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
throughList f items = fromList (f (Core.toList items))

singleton :: a -> NonEmpty a
singleton x = x :| []

cons, (<|) :: a -> NonEmpty a -> NonEmpty a
cons x xs = x :| toList xs
x <| xs = cons x xs

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last (x :| xs) = Core.lastFrom x xs

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init (x :| xs) = Core.initFrom x xs

length :: NonEmpty a -> Int
length xs = List.length (toList xs)

(!!) :: NonEmpty a -> Int -> a
xs !! n = if n < 0 then errorWithoutStackTrace "NonEmpty.!! negative argument" else toList xs List.!! n

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f xs = fmap f xs

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse xs = throughList List.reverse xs
cycle xs = throughList List.cycle xs

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse gap xs = throughList (List.intersperse gap) xs

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z xs = throughList (List.scanl f z) xs

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z xs = throughList (List.scanr f z) xs

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f xs = throughList (List.scanl1 f) xs
scanr1 f xs = throughList (List.scanr1 f) xs

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits xs = throughList List.inits xs
tails xs = throughList List.tails xs

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = fromList (List.iterate f x)

repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (x, next) -> x :| List.unfoldr (fmap step) next

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x xs = throughList (List.insert x) xs

take, drop :: Int -> NonEmpty a -> [a]
take n xs = List.take n (toList xs)
drop n xs = List.drop n (toList xs)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n xs = List.splitAt n (toList xs)

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p xs = List.takeWhile p (toList xs)
dropWhile p xs = List.dropWhile p (toList xs)
filter p xs = List.filter p (toList xs)

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p xs = List.span p (toList xs)
break p xs = List.break p (toList xs)
partition p xs = List.partition p (toList xs)

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix xs = List.isPrefixOf prefix (toList xs)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same xs = throughList (List.nubBy same) xs

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 v = liftA2 (:|) v (many v)

xor :: NonEmpty Bool -> Bool
xor xs = foldr (/=) False xs

sort :: Ord a => NonEmpty a -> NonEmpty a
sort xs = sortBy compare xs

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order xs = throughList (List.sortBy order) xs

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key xs = throughList (List.sortOn key) xs

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group xs = groupBy (==) xs

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same xs = List.map fromList (List.groupBy same (Core.toList xs))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key xs = groupBy (\x y -> key x == key y) xs

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key xs = groupWith key (List.sortOn key xs)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 xs = groupBy1 (==) xs

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same xs = fromList (groupBy same xs)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = fmap fromList (throughList List.transpose (fmap toList rows))

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip xs ys = zipWith (,) xs ys

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
