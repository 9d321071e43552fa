-- Foldable and Traversable. The methods for lists are direct recursions, which the optimiser can fuse.

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold t = foldMap id t
  foldMap f t = foldr (\x rest -> f x `mappend` rest) mempty t
  foldMap' f t = foldl' (\total x -> total <> f x) mempty t
  foldr f z t = case foldMap (\x -> RightFold (f x)) t of RightFold run -> run z
  foldr' f z t = foldl (\next x total -> next $! f x total) id t z
  foldl f z t = case foldMap (\x -> LeftFold (\total -> f total x)) t of LeftFold run -> run z
  foldl' f z t = foldlStrictList f z (toList t)
  foldr1 f t = foldr1List f (elementsFor "foldr1" t)
  foldl1 f t = foldl1 f (elementsFor "foldl1" t)
  toList t = foldr (:) [] t
  null t = foldr (\_ _ -> False) True t
  length t = foldl' (\n _ -> n + 1) 0 t
  elem x t = any (x ==) t
  maximum t = maximum (elementsFor "maximum" t)
  minimum t = minimum (elementsFor "minimum" t)
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t

-- Functions under composition, one way round and the other: they turn `foldMap` into `foldr` and `foldl`.
newtype RightFold b = RightFold (b -> b)
newtype LeftFold b = LeftFold (b -> b)

instance Semigroup (RightFold b) where
  RightFold f <> RightFold g = RightFold (\z -> f (g z))

instance Monoid (RightFold b) where
  mempty = RightFold id

instance Semigroup (LeftFold b) where
  LeftFold f <> LeftFold g = LeftFold (\z -> g (f z))

instance Monoid (LeftFold b) where
  mempty = LeftFold id

-- The elements, for a method that needs at least one.
elementsFor :: Foldable t => String -> t a -> [a]
elementsFor method t = case toList t of
  [] -> errorWithoutStackTrace (method ++ ": empty structure")
  xs -> xs

instance Foldable [] where
  foldr f z xs = foldrList f z xs
  foldl f z xs = foldlList f z xs
  foldl' f z xs = foldlStrictList f z xs
  foldr1 f xs = foldr1List f xs
  foldl1 _ [] = emptyListFailure "foldl1"
  foldl1 f (x : xs) = foldlList f x xs
  toList xs = xs
  null [] = True
  null (_ : _) = False
  length xs = lengthFrom 0 xs
  elem x xs = elemList x xs
  maximum [] = emptyListFailure "maximum"
  maximum (x : xs) = maximumFrom x xs
  minimum [] = emptyListFailure "minimum"
  minimum (x : xs) = minimumFrom x xs
  sum xs = sumFrom 0 xs
  product xs = productFrom 1 xs

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr _ z Nothing = z
  foldr f z (Just x) = f x z

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Foldable (Either e) where
  foldMap _ (Left _) = mempty
  foldMap f (Right x) = f x
  foldr _ z (Left _) = z
  foldr f z (Right x) = f x z

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f z (_, x) = f x z

instance Traversable ((,) a) where
  traverse f (a, x) = fmap (\y -> (a, y)) (f x)

instance Foldable NonEmpty where
  foldr f z t = foldrList f z (toList t)
  foldl f z t = foldlList f z (toList t)
  toList ~(x :| xs) = x : xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = eachOfList f (toList t)

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = eachOfList id (toList t)

concat :: Foldable t => t [a] -> [a]
concat t = concatList (toList t)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = concatMapList f (toList t)

and, or :: Foldable t => t Bool -> Bool
and t = allList id (toList t)
or t = anyList id (toList t)

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any p t = anyList p (toList t)
all p t = allList p (toList t)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ z [] = z
foldrList f z (x : xs) = f x (foldrList f z xs)

foldr1List :: (a -> a -> a) -> [a] -> a
foldr1List _ [] = emptyListFailure "foldr1"
foldr1List _ [x] = x
foldr1List f (x : xs) = f x (foldr1List f xs)

foldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList _ z [] = z
foldlList f z (x : xs) = foldlList f (f z x) xs

foldlStrictList :: (b -> a -> b) -> b -> [a] -> b
foldlStrictList _ !z [] = z
foldlStrictList f !z (x : xs) = foldlStrictList f (f z x) xs

lengthFrom :: Int -> [a] -> Int
lengthFrom !n [] = n
lengthFrom !n (_ : xs) = lengthFrom (n + 1) xs

sumFrom, productFrom :: Num a => a -> [a] -> a
sumFrom !total [] = total
sumFrom !total (x : xs) = sumFrom (total + x) xs
productFrom !total [] = total
productFrom !total (x : xs) = productFrom (total * x) xs

maximumFrom, minimumFrom :: Ord a => a -> [a] -> a
maximumFrom !best [] = best
maximumFrom !best (x : xs) = maximumFrom (max best x) xs
minimumFrom !best [] = best
minimumFrom !best (x : xs) = minimumFrom (min best x) xs

elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList x (y : ys) = x == y || elemList x ys

anyList, allList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList p (x : xs) = p x || anyList p xs
allList _ [] = True
allList p (x : xs) = p x && allList p xs

concatList :: [[a]] -> [a]
concatList [] = []
concatList (xs : rest) = xs ++ concatList rest

concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (x : xs) = f x ++ concatMapList f xs

eachOfList :: Monad m => (a -> m b) -> [a] -> m ()
eachOfList _ [] = return ()
eachOfList f (x : xs) = f x >> eachOfList f xs
