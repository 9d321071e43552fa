-- The Prelude's functions on lists. Each calls itself directly, since that is the shape that the optimiser fuses.

infixl 9 !!
infixr 5 ++

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    order -> order

{-# NOINLINE emptyListFailure #-}
emptyListFailure :: String -> a
emptyListFailure function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

head, last :: [a] -> a
head [] = emptyListFailure "head"
head (x : _) = x
last [] = emptyListFailure "last"
last (x : xs) = lastFrom x xs

lastFrom :: a -> [a] -> a
lastFrom x [] = x
lastFrom _ (x : xs) = lastFrom x xs

tail, init :: [a] -> [a]
tail [] = emptyListFailure "tail"
tail (_ : xs) = xs
init [] = emptyListFailure "init"
init (x : xs) = initFrom x xs

initFrom :: a -> [a] -> [a]
initFrom _ [] = []
initFrom x (y : ys) = x : initFrom y ys

(!!) :: [a] -> Int -> a
xs !! n = if n < 0 then errorWithoutStackTrace "Prelude.!!: negative index" else nthOfList xs n

nthOfList :: [a] -> Int -> a
nthOfList [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
nthOfList (x : xs) n = if n == 0 then x else nthOfList xs (n - 1)

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z xs = z : case xs of
  [] -> []
  x : rest -> scanl f (f z x) rest

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = let later = scanr f z xs in f x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = emptyListFailure "cycle"
cycle xs = let ring = xs ++ ring in ring

take, drop :: Int -> [a] -> [a]
take n xs
  | n <= 0 = []
  | otherwise = case xs of
      [] -> []
      x : rest -> x : take (n - 1) rest
drop n xs
  | n <= 0 = xs
  | otherwise = case xs of
      [] -> []
      _ : rest -> drop (n - 1) rest

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs
  | n <= 0 = ([], xs)
  | otherwise = case xs of
      [] -> ([], [])
      x : rest -> let (front, back) = splitAt (n - 1) rest in (x : front, back)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []
dropWhile _ [] = []
dropWhile p whole@(x : xs) = if p x then dropWhile p xs else whole

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p whole@(x : xs)
  | p x = let (front, back) = span p xs in (x : front, back)
  | otherwise = ([], whole)
break p xs = span (\x -> not (p x)) xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, value) : rest) = if key == k then Just value else lookup key rest

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

lines :: String -> [String]
lines [] = []
lines text = let (line, rest) = span (/= '\n') text in line : lines (drop 1 rest)

-- A word is short, so passing over it twice costs less than the pairs of `span`.
words :: String -> [String]
words [] = []
words text@(c : rest)
  | isSpace c = words rest
  | otherwise = takeWhile inWord text : words (dropWhile inWord rest)
  where
    inWord x = not (isSpace x)

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (word : rest) = word ++ concatMapList (' ' :) rest
