-- The types that everything else is built on, and the functions that need no class.

infixr 9 .
infixr 5 :|
infixl 7 :%
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

data Int
data Integer
data Double
data Float
data Char
data World

-- The bytes of a string literal.
data Text

-- Arrays of any values, arrays of integers, and the channels of the calculus.
data Cells a
data Words
data Channel a

data Bool = False | True
data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data NonEmpty a = a :| [a]
data Ratio a = !a :% !a
data Proxy a = Proxy

-- Carries a value that may be unevaluated into or out of a primitive.
data Box a = Box a

-- What an action gives once its effects have happened.
data Done a = Done a

newtype IO a = IO (World -> Done a)
newtype ST s a = ST (IO a)

-- The same 64 bits, read without a sign.
newtype Word = Word Int

type String = [Char]
type FilePath = String
type Rational = Ratio Integer
type ShowS = String -> String
type ReadS a = String -> [(a, String)]

foreign import prim "&&" (&&) :: Bool -> Bool -> Bool
foreign import prim "||" (||) :: Bool -> Bool -> Bool
foreign import prim "not" not :: Bool -> Bool
foreign import prim "seq" seq :: a -> b -> b

otherwise :: Bool
otherwise = True

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

{-# INLINE (.) #-}
(.) :: (b -> c) -> (a -> b) -> a -> c
f . g = \x -> f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

asTypeOf :: a -> a -> a
asTypeOf x _ = x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ present (Just x) = present x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

-- Fusing a literal with its consumer would copy a loop for every string in the program.
{-# NOINLINE unpackAscii #-}
unpackAscii :: Text -> String
unpackAscii text = asciiFrom text 0

asciiFrom :: Text -> Int -> String
asciiFrom text !i
  | i < primTextLength text = let !c = unsafeChr (primTextByte text i) in c : asciiFrom text (i + 1)
  | otherwise = []

{-# NOINLINE unpackUtf8 #-}
unpackUtf8 :: Text -> String
unpackUtf8 text = utf8From text 0

utf8From :: Text -> Int -> String
utf8From text !i
  | i >= primTextLength text = []
  | otherwise = case primTextByte text i of
      byte
        | byte < 0x80 -> continue 0 byte (i + 1)
        | byte < 0xE0 -> continue 1 (byte - 0xC0) (i + 1)
        | byte < 0xF0 -> continue 2 (byte - 0xE0) (i + 1)
        | otherwise -> continue 3 (byte - 0xF0) (i + 1)
  where
    continue :: Int -> Int -> Int -> String
    continue 0 !code !j = unsafeChr code : utf8From text j
    continue more code j = continue (more - 1) (code * 64 + primTextByte text j - 0x80) (j + 1)
