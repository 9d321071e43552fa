{-# LANGUAGE BlockArguments, DeriveTraversable, EmptyCase, ExistentialQuantification, FlexibleContexts,
             FlexibleInstances, GeneralizedNewtypeDeriving, ImportQualifiedPost, InstanceSigs, KindSignatures,
             LambdaCase, MultiParamTypeClasses, MultiWayIf, NoMonomorphismRestriction, RankNTypes,
             ScopedTypeVariables, StandaloneDeriving, TupleSections, TypeApplications, UndecidableInstances #-}
import Control.Monad (forM_, when)
import Data.List qualified as List

data Void
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Functor, Foldable, Traversable)
data Mixed b a = Mixed b [Maybe a] (Int, a) | Other (Either b a) deriving (Show, Functor, Foldable, Traversable)
newtype Continuation r a = Continuation ((a -> r) -> r) deriving Functor
newtype Metres = Metres Int deriving (Eq, Ord, Show, Num, Enum, Real, Integral)
newtype Log = Log [String] deriving (Show, Semigroup, Monoid)
newtype Fix (f :: * -> *) = In (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)
deriving instance Eq (f (Fix f)) => Eq (Fix f)
deriving instance Ord (f (Fix f)) => Ord (Fix f)

data Showable = forall a. (Show a, Num a) => Showable a | forall a. Hidden a (a -> String)
data Some = forall a. Show a => Some a
deriving instance Show Some
newtype Church = Church {runChurch :: forall a. (a -> a) -> a -> a}
data Numeric = Numeric {operation :: forall n. Num n => n -> n, title :: String}
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

class Pretty a where pretty :: a -> String
instance Pretty Int where pretty = show
instance {-# OVERLAPPING #-} Pretty String where pretty = id
instance Pretty a => Pretty [a] where pretty = unwords . map pretty
instance Pretty (Maybe Int) where
  pretty :: Maybe Int -> String
  pretty = maybe "none" pretty

class Convert a b where convert :: a -> b
instance Convert Int Bool where convert = (/= 0)
instance Convert Int String where convert = show
instance Convert a b => Convert [a] (Maybe b) where convert = \case { [] -> Nothing; x : _ -> Just (convert x) }

newtype Width a = Width ()
instance (Bounded a, Show a) => Show (Width a) where show _ = show (minBound :: a, maxBound :: a)

absurd :: Void -> a
absurd v = case v of {}

both :: (forall a. Show a => a -> String) -> (Int, Bool) -> String
both f (n, b) = f n ++ f b

first :: Lens (a, b) a
first f (a, b) = (,b) <$> f a

view :: Lens s a -> s -> a
view lens = either id (const undefined) . lens Left

everything :: forall a. (Bounded a, Enum a) => [a]
everything = go minBound
  where go :: a -> [a]
        go x = [x .. maxBound]

grade :: Int -> String
grade n = if | n > 8 -> "high"
             | n > 4, even n -> if | n == 6 -> "six"
                                   | otherwise -> "eight"
             | Just word <- lookup n [(0, "none")] -> word
             | otherwise -> "low"

-- The search for each of these instances comes back to itself, and also needs the context.
chains :: (Ord e, Show e) => e -> e -> String
chains a b = show (short < long, max short long, Some long)
  where (short, long) = (In (Left a), In (Right (In (Left b))))

double = (* 2)

main :: IO ()
main = do
  let tree = Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf)
      mixed = Mixed 'b' [Just 1, Nothing] (0, 2)
  print (fmap show tree, sum tree, length tree, foldr (:) [] tree, 'x' <$ mixed, product mixed, fmap succ (Other (Right 1) :: Mixed () Int))
  traverse (\n -> print n >> return (n * n)) tree >>= print
  print (traverse (\n -> [n, -n]) mixed)
  print (case fmap (+ 1) (Continuation ($ 1)) of Continuation run -> run show)
  print (Metres 7 `div` 2 + 1, [Metres 1 .. 3], toInteger (Metres 4), Log ["a"] <> mempty <> Log ["b"])
  print (In (Just (In Nothing)), [Some 1, Some "two", Some (Some ())])
  putStrLn (chains 'a' 'b' ++ chains (In []) (In [In []]))
  forM_ [Showable 1, Showable 1.5, Hidden 'x' (: "!")] \case
    Showable n -> print (n + 1)
    Hidden x f -> putStrLn (f x)
  let three = Church (\s -> s . s . s)
      numeric = Numeric {operation = \n -> n * n + 1, title = "square"}
  print (runChurch three (+ 1) 0, runChurch three ('x' :) "", case three of Church n -> (n not True, n (* 2) 1))
  print (operation numeric 2, operation numeric 0.5, operation numeric {operation = negate} 1, title numeric {title = ""})
  putStrLn (both show (1, True) ++ (both (\x -> show [x]) $ (2, False)))
  print (view first (1, 'x'), view (first . first) (("in", 2), 3), first (\n -> [n, n + 1]) (1, ()))
  putStrLn (pretty ["text", "more"] ++ pretty [[1, 2 :: Int]] ++ pretty [Just (1 :: Int), Nothing])
  print (convert (1 :: Int) :: Bool, convert [2 :: Int] :: Maybe String, Width () :: Width Bool)
  print (everything @Ordering, read @Int "3", fromIntegral @_ @Double 2, show @[Int] [], either absurd id (Right 1))
  print (map grade [0, 1, 5, 6, 8, 9], map (,True) "a", (1,,3) 2, (,,'z') 'x' 'y', List.sort "cab")
  print (double (1 :: Int), double 1.5, (\(x :: Int) (ys :: [b]) -> (x, reverse ys :: [b])) 1 "ab")
  n :: Double <- return 1
  let m :: Int = 2
  when (n > 0) do print (n, m)
