module Data.List
  ( -- From the Prelude
    (++), (!!), head, last, tail, init, null, length, map, reverse, foldl, foldl1, foldr, foldr1, concat, concatMap
  , and, or, any, all, sum, product, maximum, minimum, scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, elem, notElem, lookup, filter
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
    -- Building and folding
  , uncons, singleton, intersperse, intercalate, transpose, subsequences, permutations
  , foldl', foldl1', scanl', iterate', unfoldr, mapAccumL, mapAccumR, maximumBy, minimumBy
    -- Sublists and searching
  , dropWhileEnd, stripPrefix, group, groupBy, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , find, partition, elemIndex, elemIndices, findIndex, findIndices
    -- Lists as sets
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
    -- Ordered lists
  , sort, sortBy, sortOn, insert, insertBy
    -- Wide zips
  , zip4, zip5, zip6, zip7, zipWith4, zipWith5, zipWith6, zipWith7, unzip4, unzip5, unzip6, unzip7
    -- Other integers than Int
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Picalc.Core (foldl')
import Picalc.Folds

infix 5 \\ -- The comment keeps the preprocessor from joining this line to the next.

-- Building and folding

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse gap (x : xs) = x : beforeEach gap xs

beforeEach :: a -> [a] -> [a]
beforeEach _ [] = []
beforeEach gap (x : xs) = gap : x : beforeEach gap xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate gap (first : others) = first ++ rest others
  where
    rest [] = []
    rest (xs : xss) = gap ++ xs ++ rest xss

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose rows = [x | x : _ <- rows] : transpose [xs | _ : xs <- rows]

-- In the order of counting in binary, with the first element as the lowest bit.
subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (x : xs) = [x] : withoutAndWith x (inhabited xs)
    withoutAndWith _ [] = []
    withoutAndWith x (ys : yss) = ys : (x : ys) : withoutAndWith x yss

-- The permutations that move only the first n elements come before all others, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations list = list : stages [] list
  where
    stages _ [] = []
    stages seen (x : xs) = foldr (placings x xs id) (stages (x : seen) xs) (permutations seen)
    placings _ _ _ [] more = more
    placings x suffix front rest@(y : ys) more =
      front (x : rest ++ suffix) : placings x suffix (front . (y :)) ys more

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = errorWithoutStackTrace "Prelude.foldl1': empty list"
foldl1' f (x : xs) = foldl' f x xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !total list = total : case list of
  [] -> []
  x : xs -> scanl' f (f total x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = case f x of !next -> x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

-- Sublists and searching

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x : xs) = let rest = dropWhileEnd p xs in if p x && null rest then [] else x : rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] list = Just list
stripPrefix (p : ps) (x : xs) | p == x = stripPrefix ps xs
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (alike, rest) = span (same x) xs in (x : alike) : groupBy same rest

inits :: [a] -> [[a]]
inits list = from 0 list
  where
    from !n rest = take n list : case rest of
      [] -> []
      _ : xs -> from (n + 1) xs

tails :: [a] -> [[a]]
tails list = list : case list of
  [] -> []
  _ : xs -> tails xs

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (p : ps) (x : xs) = p == x && isPrefixOf ps xs

-- Two cursors, the suffix's length apart, walk the list, so that only one of the two need be finite.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = advance suffix list
  where
    advance [] ahead = slide ahead list
    advance _ [] = False
    advance (_ : ss) (_ : ahead) = advance ss ahead
    slide (_ : ahead) (_ : behind) = slide ahead behind
    slide _ behind = suffix == behind

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = isPrefixOf part list || case list of
  [] -> False
  _ : xs -> isInfixOf part xs

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(w : ws) (x : xs) = isSubsequenceOf (if w == x then ws else wanted) xs

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs) = let (yes, no) = partition p xs in if p x then (x : yes, no) else (yes, x : no)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x list = findIndex (x ==) list

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x list = findIndices (x ==) list

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p list = from 0 list
  where
    from !_ [] = Nothing
    from n (x : xs) = if p x then Just n else from (n + 1) xs

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p list = from 0 list
  where
    from !_ [] = []
    from n (x : xs) = if p x then n : from (n + 1) xs else from (n + 1) xs

-- Lists as sets

nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = fresh [] list
  where
    fresh _ [] = []
    fresh kept (x : xs) = if any (`same` x) kept then fresh kept xs else x : fresh (x : kept) xs

delete :: Eq a => a -> [a] -> [a]
delete x list = deleteBy (==) x list

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (x : xs) = if same unwanted x then xs else x : deleteBy same unwanted xs

(\\) :: Eq a => [a] -> [a] -> [a]
list \\ unwanted = deleteFirstsBy (==) list unwanted

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ list [] = list
deleteFirstsBy same list (x : xs) = deleteFirstsBy same (deleteBy same x list) xs

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

-- Ordered lists

sort :: Ord a => [a] -> [a]
sort list = sortBy compare list

-- The runs that are in order already are merged in pairs. The merges are lazy, so the first k elements cost
-- O(n + k log n). No local function calls one that calls it, which lets the optimiser specialise each on `order`.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = whole (runs list)
  where
    after x y = case order x y of { GT -> True; _ -> False }
    runs (x : y : rest) = case if after x y then falling y [x] rest else rising y [x] rest of
      (run, others) -> run : runs others
    runs short = [short]
    falling x run (y : ys) | after x y = falling y (x : run) ys
    falling x run rest = (x : run, rest)
    rising x run (y : ys) | not (after x y) = rising y (x : run) ys
    rising x run rest = case reverseOnto run [x] of !forwards -> (forwards, rest)
    whole [run] = run
    whole several = whole (paired several)
    paired (xs : ys : rest) = case merge xs ys of !both -> both : paired rest
    paired short = short
    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys) = if after x y then y : merge left ys else x : merge xs right
{-# INLINE sortBy #-}

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

data Keyed k a = Keyed !k a

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list = [x | Keyed _ x <- sortBy order [Keyed (key x) x | x <- list]]
  where
    order (Keyed a _) (Keyed b _) = compare a b

insert :: Ord a => a -> [a] -> [a]
insert x list = insertBy compare x list

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new (x : xs) | GT <- order new x = x : insertBy order new xs
insertBy _ new list = new : list

-- Wide zips

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 f (a : as) (b : bs) (c : cs) (d : ds) = f a b c d : zipWith4 f as bs cs ds
zipWith4 _ _ _ _ _ = []

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 f as bs cs ds es = zipWith ($) (zipWith4 f as bs cs ds) es

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 f as bs cs ds es fs = zipWith3 ($) (zipWith4 f as bs cs ds) es fs

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 f as bs cs ds es fs gs = zipWith4 ($) (zipWith4 f as bs cs ds) es fs gs

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = let (as, bs, cs, ds) = unzip4 rest in (a : as, b : bs, c : cs, d : ds)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = let (as, bs, cs, ds, es) = unzip5 rest in (a : as, b : bs, c : cs, d : ds, e : es)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) =
  let (as, bs, cs, ds, es, fs) = unzip6 rest in (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) =
  let (as, bs, cs, ds, es, fs, gs) = unzip7 rest in (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)

-- Other integers than Int

-- Lazy in the sum, for the sake of lazy numbers.
genericLength :: Num i => [a] -> i
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake :: Integral i => i -> [a] -> [a]
genericTake n list
  | n > 0, x : xs <- list = x : genericTake (n - 1) xs
  | otherwise = []

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n list
  | n > 0, _ : xs <- list = genericDrop (n - 1) xs
  | otherwise = list

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n list
  | n > 0, x : xs <- list = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)
  | otherwise = ([], list)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = if n > 0 then x : genericReplicate (n - 1) x else []
