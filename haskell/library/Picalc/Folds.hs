-- What Data.List shares with Data.Foldable and Data.Traversable.
module Picalc.Folds (find, maximumBy, minimumBy, mapAccumL, mapAccumR) where

import Picalc.Core (Applicative (liftA2), foldl', toList)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p = foldr (\x later -> if p x then Just x else later) Nothing

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order items = case toList items of
  [] -> errorWithoutStackTrace "maximumBy: empty structure"
  x : xs -> foldl' (\best y -> case order best y of { GT -> best; _ -> y }) x xs

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order items = case toList items of
  [] -> errorWithoutStackTrace "minimumBy: empty structure"
  x : xs -> foldl' (\best y -> case order best y of { GT -> y; _ -> best }) x xs

-- Threads a state from left to right, lazily.
newtype Rightwards s a = Rightwards (s -> (s, a))

instance Functor (Rightwards s) where
  fmap f (Rightwards run) = Rightwards (\s -> let (t, x) = run s in (t, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  (<*>) = liftA2 id
  liftA2 f (Rightwards left) (Rightwards right) =
    Rightwards (\s -> let { (t, x) = left s; (u, y) = right t } in (u, f x y))

newtype Leftwards s a = Leftwards (Rightwards s a) deriving (Functor)

instance Applicative (Leftwards s) where
  pure x = Leftwards (pure x)
  (<*>) = liftA2 id
  liftA2 f (Leftwards left) (Leftwards right) = Leftwards (liftA2 (flip f) right left)

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start items = case traverse (\x -> Rightwards (\s -> f s x)) items of Rightwards run -> run start

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start items = case traverse (\x -> Leftwards (Rightwards (\s -> f s x))) items of
  Leftwards (Rightwards run) -> run start
