-- Int, Word and Integer, and the functions of any integral type. See Note [Hidden methods] in Classes.hs.

infixr 8 ^, ^^

instance Eq Int where
  x == y = primEqual x y
  x /= y = primUnequal x y

instance Ord Int where
  compare x y
    | x < y = LT
    | x == y = EQ
    | otherwise = GT
  x < y = primLess x y
  x <= y = primLessEqual x y
  x > y = primGreater x y
  x >= y = primGreaterEqual x y

instance Bounded Int where
  minBound = -9223372036854775807 - 1
  maxBound = 9223372036854775807

instance Num Int where
  x + y = primAdd x y
  x - y = primSubtract x y
  x * y = primMultiply x y
  abs x = if x < 0 then 0 - x else x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger n = primIntegerToInt n
  fromInt n = n
  fromWord n = n

instance Real Int where
  toRational n = toInteger n :% 1
  realToFrac n = fromInt n

-- The tests of the divisor fold away when it is a constant, and leave an operation that cannot fail.
instance Integral Int where
  {-# INLINE quot #-}
  quot n d = if d == 0 || d == -1 then edgeQuotient n d else primQuot n d
  {-# INLINE div #-}
  div n d = if d == 0 || d == -1 then edgeQuotient n d else primDiv n d
  {-# INLINE rem #-}
  rem n d = if d == 0 then divideByZero () else primRem n d
  {-# INLINE mod #-}
  mod n d = if d == 0 then divideByZero () else primMod n d
  {-# INLINE quotRem #-}
  quotRem n d = if d == -1 then (edgeQuotient n d, 0) else case quot n d of !q -> case n - q * d of !r -> (q, r)
  {-# INLINE divMod #-}
  divMod n d = if d == -1 then (edgeQuotient n d, 0) else case div n d of !q -> case n - q * d of !r -> (q, r)
  toInteger n = primCoerce n
  fromIntegral n = fromInt n
  gcd x y = intGcd (abs x) (abs y)
  even n = primAnd n 1 == 0
  truncateDouble x = primDoubleTruncate x

{-# NOINLINE edgeQuotient #-}
edgeQuotient :: Int -> Int -> Int
edgeQuotient n d
  | d == 0 = divideByZero ()
  | n == minBound = overflowFailure ()
  | otherwise = negate n

intGcd :: Int -> Int -> Int
intGcd !x y = if y == 0 then x else intGcd y (primRem x y)

instance Eq Word where
  Word x == Word y = x == y

instance Ord Word where
  Word x < Word y = primUnsignedLess x y
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance Bounded Word where
  minBound = Word 0
  maxBound = Word (-1)

instance Num Word where
  Word x + Word y = Word (x + y)
  Word x - Word y = Word (x - y)
  Word x * Word y = Word (x * y)
  abs x = x
  signum (Word x) = Word (if x == 0 then 0 else 1)
  fromInteger n = Word (fromInteger n)
  fromInt n = Word n
  fromWord n = Word n

instance Real Word where
  toRational n = toInteger n :% 1

instance Integral Word where
  quot (Word n) (Word d) = if d == 0 then divideByZero () else Word (primUnsignedQuot n d)
  rem (Word n) (Word d) = if d == 0 then divideByZero () else Word (primUnsignedRem n d)
  div n d = quot n d
  mod n d = rem n d
  quotRem n d = case quot n d of !q -> case n - q * d of !r -> (q, r)
  divMod n d = quotRem n d
  toInteger (Word n) = if n >= 0 then toInteger n else toInteger n + 18446744073709551616
  fromIntegral (Word n) = fromWord n
  even (Word n) = even n

instance Eq Integer where
  x == y = primIntegerEqual x y

instance Ord Integer where
  compare x y
    | x < y = LT
    | x == y = EQ
    | otherwise = GT
  x < y = primIntegerLess x y
  x <= y = not (x > y)
  x > y = x `seq` primIntegerLess y x
  x >= y = not (x < y)

instance Num Integer where
  x + y = primIntegerAdd x y
  x - y = primIntegerSubtract x y
  x * y = primIntegerMultiply x y
  abs x = if x < 0 then 0 - x else x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger n = n
  fromInt n = primCoerce n

instance Real Integer where
  toRational n = n :% 1
  realToFrac n = fromInteger n

instance Integral Integer where
  quot n d = if d == 0 then divideByZero () else primIntegerQuot n d
  rem n d = if d == 0 then divideByZero () else primIntegerRem n d
  div n d = if d == 0 then divideByZero () else primIntegerDiv n d
  mod n d = if d == 0 then divideByZero () else primIntegerMod n d
  quotRem n d = case quot n d of !q -> case n - q * d of !r -> (q, r)
  divMod n d = case div n d of !q -> case n - q * d of !r -> (q, r)
  toInteger n = n
  gcd x y = primIntegerGcd x y
  even n = even (primIntegerToInt n)
  truncateDouble x = if abs x < 9.0e18 then toInteger (primDoubleTruncate x) else hugeInteger x

-- Of a double that is too large to have a fraction.
hugeInteger :: Double -> Integer
hugeInteger x = case decodeFloat x of (m, e) -> primIntegerShiftLeft m e

subtract :: Num a => a -> a -> a
subtract x y = y - x

odd :: Integral a => a -> Bool
odd n = not (even n)

euclid :: Integral a => a -> a -> a
euclid x y = if y == 0 then x else euclid y (x `rem` y)

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs ((x `quot` gcd x y) * y)

-- Squares are common enough to be worth a test that folds away.
{-# INLINE (^) #-}
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n = if n == 2 then x * x else naturalPower x n

naturalPower :: (Num a, Integral b) => a -> b -> a
naturalPower x n
  | n > 0 = powerBy (*) x n
  | n == 0 = 1
  | otherwise = errorWithoutStackTrace "Negative exponent"

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

-- Repeated squaring, for a positive count. The order of the products decides how a Double rounds, and is GHC's.
powerBy :: Integral b => (a -> a -> a) -> a -> b -> a
powerBy times x n
  | even n = powerBy times (times x x) (n `quot` 2)
  | n == 1 = x
  | otherwise = powerOnto times (times x x) (n `quot` 2) x

powerOnto :: Integral b => (a -> a -> a) -> a -> b -> a -> a
powerOnto times x n total
  | even n = powerOnto times (times x x) (n `quot` 2) total
  | n == 1 = times x total
  | otherwise = powerOnto times (times x x) (n `quot` 2) (times x total)
