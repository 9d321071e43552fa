-- Every class that the Report can derive.
import Data.Ix
import Text.Read (readMaybe)

data Colour = Red | Green | Blue | Black deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data Cell = Cell Colour Bool deriving (Eq, Ord, Show, Read, Bounded, Ix)
data Only = Only deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
newtype Age = Age Int deriving (Eq, Ord, Show, Read, Bounded, Ix)
newtype Named a = Named {unnamed :: a} deriving (Eq, Ord, Show, Read)

infixr 5 :>
infixl 6 `Plus`
data Term a
  = Nil
  | a :> Term a
  | Term a `Plus` Term a
  | (:%) Int Int
  | Node {label :: a, (<+>) :: Maybe (Term a), count' :: Int}
  | (:&) {left, right :: Double}
  deriving (Eq, Ord, Show, Read)

data Rose a = Rose a (Forest a) deriving (Eq, Ord, Show, Read)
newtype Forest a = Forest [Rose a] deriving (Eq, Ord, Show, Read)
data Nested a = Flat a | Nest (Nested (a, a)) deriving (Eq, Show)
data Phantom a = Phantom deriving (Eq, Show)

terms :: [Term Int]
terms = [Nil, 1 :> -2 :> Nil, Nil `Plus` (3 :> Nil), (Nil `Plus` Nil) `Plus` Nil, (:%) 1 (-1),
         Node (-1) (Just (Node 2 Nothing 0)) 3, (:&) 1.5 (-2)]

main :: IO ()
main = do
  print ([minBound .. maxBound :: Colour], [Green ..], [Black, Blue ..], [Red, Blue ..], [Blue .. Green], [Only ..])
  print (succ Red, pred Black, map fromEnum [Red, Black], toEnum 2 :: Colour, take 3 [Green, Green .. Blue])
  print (minBound :: Cell, maxBound :: Cell, maxBound :: Age, minBound :: Only)
  print (range (Green, Black), index (Green, Black) Blue, inRange (Green, Blue) Red, rangeSize (Blue, Red))
  print (range (Cell Red False, Cell Green True), index (Cell Red False, Cell Blue True) (Cell Blue False))
  print (range (Age 1, Age 3), inRange (Cell Red True, Cell Blue True) (Cell Green False), range (Only, Only))
  mapM_ print terms
  mapM_ (\d -> putStrLn (unwords [showsPrec d t "" | t <- terms])) [6, 7, 11]
  print (map (read . show) terms == terms, read (show terms) == terms)
  print [[fromEnum (compare a b) | b <- terms] | a <- terms]
  print (and [(a < b) == (compare a b == LT) && (a >= b) == (b <= a) && (a /= b) == not (a == b) | a <- terms, b <- terms])
  print (max (Cell Red True) (Cell Red False), min (Age 3) (Age 2), Cell Red undefined < Cell Blue undefined)
  print (Just (Named (-1)), Named (Just (Age (-3))), Nest (Nest (Flat ((1, 2), (3, 4)))), Phantom :: Phantom (Int -> Int))
  print (read " ( ( Rose 'a' (Forest [ Rose 'b' (Forest []) ]) ) ) " :: Rose Char)
  print (read "Just Named { unnamed = -4 }" :: Maybe (Named Int), read "(Red,[Age 1])" :: (Colour, [Age]))
  print (reads "Green rest" :: [(Colour, String)], reads "Greenish" :: [(Colour, String)])
  print (map readMaybe ["Age 1", "Age", "Age -1", "Age (-1)", "(Age 1", "age 1"] :: [Maybe Age])
  print (map readMaybe ["1 :> Nil", "1 :> 2 :> Nil", "1 :> (2 :> Nil)", "Node {label = 1}"] :: [Maybe (Term Int)])
