-- Classes: defaults, superclasses, contexts, constructor classes, and dictionaries that are built at run time.
import Data.List (intercalate)

class Describe a where
  describe :: a -> String
  describe x = "some " ++ noun x
  noun :: a -> String
  noun _ = "thing"
  describeAll :: [a] -> String
  describeAll = intercalate ", " . map describe
  pairWith :: Show b => a -> b -> String
  pairWith x y = describe x ++ " with " ++ show y

instance Describe ()
instance Describe Bool where noun _ = "truth"
instance Describe Char where
  describe c = [c]
  describeAll s = s
instance Describe a => Describe [a] where describe xs = "[" ++ describeAll xs ++ "]"
instance (Describe a, Describe b) => Describe (a, b) where
  describe (a, b) = bracket (describe a) ++ concat (bracket [describe b])
    where
      -- Not the `a` of the instance.
      bracket :: [a] -> [a]
      bracket xs = xs ++ take 1 xs
instance Describe b => Describe (a -> b) where describe f = "function to " ++ noun (f undefined)

class Eq a => Magma a where
  infixl 6 <+>
  (<+>) :: a -> a -> a
class Magma a => Unital a where unit :: a
class (Magma a, Show a) => Printable a
class (Unital a, Printable a) => Group a where
  inverse :: a -> a
  (<->) :: a -> a -> a
  a <-> b = a <+> inverse b
  inverse a = unit <-> a

instance Magma Int where (<+>) = (+)
instance Unital Int where unit = 0
instance Printable Int
instance Group Int where inverse = negate
instance (Magma a, Magma b) => Magma (a, b) where (a, b) <+> (c, d) = (a <+> c, b <+> d)
instance (Unital a, Unital b) => Unital (a, b) where unit = (unit, unit)
instance (Printable a, Printable b) => Printable (a, b)
instance (Group a, Group b) => Group (a, b) where (a, b) <-> (c, d) = (a <-> c, b <-> d)

laws :: Group a => a -> String
laws x = show (inverse x, x <+> inverse x == unit)

class Container f where
  empty :: f a
  insert :: Ord a => a -> f a -> f a
  contents :: f a -> [a]

newtype Stack a = Stack [a]
data Search a = Tip | Fork (Search a) a (Search a)

instance Container Stack where
  empty = Stack []
  insert x (Stack xs) = Stack (x : xs)
  contents (Stack xs) = xs

instance Container Search where
  empty = Tip
  insert x Tip = Fork Tip x Tip
  insert x (Fork l y r) | x < y = Fork (insert x l) y r | otherwise = Fork l y (insert x r)
  contents Tip = []
  contents (Fork l x r) = contents l ++ x : contents r

fill :: (Container f, Ord a) => [a] -> f a
fill = foldr insert empty

newtype Fix f = In (f (Fix f))
data Arithmetic r = Number Int | Add r r

instance Functor Arithmetic where
  fmap _ (Number n) = Number n
  fmap f (Add a b) = Add (f a) (f b)

fold :: Functor f => (f a -> a) -> Fix f -> a
fold step (In layer) = step (fmap (fold step) layer)

data Perfect a = One a | Two (Perfect (a, a))

grow :: Int -> a -> Perfect a
grow 0 x = One x
grow n x = Two (grow (n - 1) (x, x))

showPerfect :: Show a => Perfect a -> String
showPerfect (One x) = show x
showPerfect (Two p) = showPerfect p

nest :: (Show a, Ord a) => Int -> a -> a -> String
nest 0 x y = show (max x y)
nest n x y = if even n then nest (n - 1) [x] [y, x] else nest (n - 1) (Just x) (Just y)

class Variadic r where collect :: [Int] -> r
newtype Total = Total Int deriving Show
instance Variadic Total where collect = Total . sum
instance (Integral a, Variadic r) => Variadic (a -> r) where collect xs x = collect (fromIntegral x : xs)

instance Num b => Num (a -> b) where
  f + g = \x -> f x + g x
  f * g = \x -> f x * g x
  fromInteger = const . fromInteger
  negate = (negate .)
  abs = (abs .)
  signum = (signum .)

main :: IO ()
main = do
  mapM_ putStrLn [describe (), describe [True, False], describe ["ab", "c"], describe ('x', [()]), describe not]
  putStrLn (pairWith True (Just 1.5))
  putStrLn (laws (3 :: Int) ++ laws ((1 :: Int, 2 :: Int), 3 :: Int))
  print (1 <+> 2 * 3 :: Int, contents (fill "hello" :: Stack Char), contents (fill "hello" :: Search Char))
  print (fold (\l -> case l of { Number n -> n; Add a b -> a + b }) (In (Add (In (Number 1)) (In (Number 2)))))
  putStrLn (showPerfect (grow 3 'x'))
  putStrLn (nest 5 1 2)
  putStrLn (nest 12 'b' 'a')
  print (collect [] (1 :: Int) (2 :: Integer) (3 :: Int) :: Total, (sin * sin + 2) 0)
