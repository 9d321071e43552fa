-- Double and Float. A Float is held as the Double of the same value, and is rounded again after each operation.

instance Eq Double where
  x == y = primDoubleEqual x y

instance Ord Double where
  compare x y
    | x < y = LT
    | x == y = EQ
    | otherwise = GT
  x < y = primDoubleLess x y
  x <= y = primDoubleLessEqual x y
  x > y = x `seq` primDoubleLess y x
  x >= y = x `seq` primDoubleLessEqual y x

instance Num Double where
  x + y = primDoubleAdd x y
  x - y = primDoubleSubtract x y
  x * y = primDoubleMultiply x y
  negate x = primDoubleNegate x
  abs x = primDoubleAbs x
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger n = primIntegerEncode n 0
  fromInt n = primDoubleOfInt n

instance Real Double where
  toRational x = case decodeFloat x of
    (m, e) -> if e >= 0 then primIntegerShiftLeft m e :% 1 else reduceRatio m (primIntegerShiftLeft 1 (negate e))
  realToFrac x = fromDouble x

instance Fractional Double where
  x / y = primDoubleDivide x y
  fromRational (n :% d) = nearestFloat n d
  fromDouble x = x

instance Floating Double where
  pi = 3.141592653589793
  exp x = primExp x
  log x = primLog x
  sqrt x = primSqrt x
  sin x = primSin x
  cos x = primCos x
  tan x = primTan x
  asin x = primAsin x
  acos x = primAcos x
  atan x = primAtan x
  sinh x = primSinh x
  cosh x = primCosh x
  tanh x = primTanh x
  asinh x = primAsinh x
  acosh x = primAcosh x
  atanh x = primAtanh x
  log1p x = primLog1p x
  expm1 x = primExpm1 x
  x ** y = primPow x y
  log1pexp x
    | x <= 18 = log1p (exp x)
    | x <= 100 = x + exp (negate x)
    | otherwise = x
  log1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFrac Double where
  properFraction x = (truncateDouble x, fractionOf x)
  truncate x = truncateDouble x
  round x = truncateDouble (primRint x)
  ceiling x = truncateDouble (primCeil x)
  floor x = truncateDouble (primFloor x)

fractionOf :: Double -> Double
fractionOf x = if abs x < 9.0e18 then x - (if x < 0 then primCeil x else primFloor x) else 0

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat x = decodeDouble (primDoubleBits x)
  encodeFloat m e = primIntegerEncode m e
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = primDoubleBits x == minBound
  isIEEE _ = True

-- From the bits. The mantissa of a denormal number is shifted up to the full 53 bits too.
decodeDouble :: Int -> (Integer, Int)
decodeDouble bits
  | biased /= 0 = signed (fraction + 0x10000000000000) (biased - 1075)
  | fraction == 0 = (0, 0)
  | otherwise = case 53 - primIntegerBitLength (toInteger fraction) of
      short -> signed (primShiftLeft fraction short) (-1074 - short)
  where
    biased = primAnd (primShiftRight bits 52) 0x7FF
    fraction = primAnd bits 0xFFFFFFFFFFFFF
    signed :: Int -> Int -> (Integer, Int)
    signed !m !e = (toInteger (if bits < 0 then negate m else m), e)

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x 0
  enumFromThen x next = fractionsBy x (next - x) 0
  enumFromTo x end = fractionsFromTo x end
  enumFromThenTo x next end = fractionsFromThenTo x next end

widenFloat :: Float -> Double
widenFloat x = primCoerce x

instance Eq Float where
  x == y = widenFloat x == widenFloat y

instance Ord Float where
  compare x y = compare (widenFloat x) (widenFloat y)
  x < y = widenFloat x < widenFloat y
  x <= y = widenFloat x <= widenFloat y
  x > y = widenFloat x > widenFloat y
  x >= y = widenFloat x >= widenFloat y

-- Rounding changes nothing here, but it lets the compiler use the machine's arithmetic on floats.
asOperand :: Float -> Double
asOperand x = widenFloat (primDoubleNarrow (widenFloat x))
{-# INLINE asOperand #-}

instance Num Float where
  x + y = primDoubleNarrow (asOperand x + asOperand y)
  x - y = primDoubleNarrow (asOperand x - asOperand y)
  x * y = primDoubleNarrow (asOperand x * asOperand y)
  negate x = primCoerce (negate (widenFloat x))
  abs x = primCoerce (abs (widenFloat x))
  signum x = primCoerce (signum (widenFloat x))
  fromInteger n = encodeFloat n 0
  fromInt n
    | n > -0x20000000000000 && n < 0x20000000000000 = primDoubleNarrow (fromInt n)
    | otherwise = fromInteger (toInteger n)

instance Real Float where
  toRational x = if isNaN x || isInfinite x then unusualRational x else toRational (widenFloat x)
  realToFrac x = fromDouble (widenFloat x)

-- An infinity or a NaN counts as the number that its bits would be, had the exponent no special meaning.
unusualRational :: Float -> Rational
unusualRational x = case decodeFloat x of (m, e) -> primIntegerShiftLeft m e :% 1

instance Fractional Float where
  x / y = primDoubleNarrow (asOperand x / asOperand y)
  fromRational (n :% d) = nearestFloat n d
  fromDouble x = primDoubleNarrow x

instance Floating Float where
  pi = 3.141592653589793
  exp x = primDoubleNarrow (exp (widenFloat x))
  log x = primDoubleNarrow (log (widenFloat x))
  sqrt x = primDoubleNarrow (sqrt (widenFloat x))
  sin x = primDoubleNarrow (sin (widenFloat x))
  cos x = primDoubleNarrow (cos (widenFloat x))
  tan x = primDoubleNarrow (tan (widenFloat x))
  asin x = primDoubleNarrow (asin (widenFloat x))
  acos x = primDoubleNarrow (acos (widenFloat x))
  atan x = primDoubleNarrow (atan (widenFloat x))
  sinh x = primDoubleNarrow (sinh (widenFloat x))
  cosh x = primDoubleNarrow (cosh (widenFloat x))
  tanh x = primDoubleNarrow (tanh (widenFloat x))
  asinh x = primDoubleNarrow (asinh (widenFloat x))
  acosh x = primDoubleNarrow (acosh (widenFloat x))
  atanh x = primDoubleNarrow (atanh (widenFloat x))
  log1p x = primDoubleNarrow (log1p (widenFloat x))
  expm1 x = primDoubleNarrow (expm1 (widenFloat x))
  log1pexp x = primDoubleNarrow (log1pexp (widenFloat x))
  log1mexp x = primDoubleNarrow (log1mexp (widenFloat x))
  x ** y = primDoubleNarrow (widenFloat x ** widenFloat y)

instance RealFrac Float where
  properFraction x = (truncate x, primCoerce (fractionOf (widenFloat x)))
  truncate x = truncate (widenFloat x)
  round x = round (widenFloat x)
  ceiling x = ceiling (widenFloat x)
  floor x = floor (widenFloat x)

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case decodeFloat (widenFloat x) of
    (m, e) -> if m == 0 then (0, 0) else (primIntegerShiftRight m 29, min 105 (e + 29))
  encodeFloat m e = case primIntegerBitLength m - 50 of
    excess
      | excess <= 0 -> primDoubleNarrow (encodeFloat m e)
      | otherwise -> primDoubleNarrow (encodeFloat (stickyQuotient m (primIntegerShiftLeft 1 excess)) (e + excess - 1))
  isNaN x = x /= x
  isInfinite x = isInfinite (widenFloat x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (widenFloat x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x 0
  enumFromThen x next = fractionsBy x (next - x) 0
  enumFromTo x end = fractionsFromTo x end
  enumFromThenTo x next end = fractionsFromThenTo x next end

-- The quotient with one more bit, which is set if anything was left over. Rounding this to fewer bits gives the same
-- as rounding the exact quotient. The divisor is positive.
stickyQuotient :: Integer -> Integer -> Integer
stickyQuotient n d = case quotRem n d of (q, r) -> 2 * q + signum r

-- The number nearest to n / d, where d is not negative.
nearestFloat :: RealFloat a => Integer -> Integer -> a
nearestFloat n d
  | d == 0 = fromInteger (signum n) / 0
  | otherwise = encodeFloat (stickyQuotient (scaled n shift) (scaled d (negate shift))) (negate shift - 1)
  where
    shift = 56 + primIntegerBitLength d - primIntegerBitLength n
    scaled m count = primIntegerShiftLeft m (max 0 count)

-- `atan2`, with the signs that IEEE 754 gives to zeros.
angleOf :: RealFloat a => a -> a -> a
angleOf y x
  | x > 0 = atan (y / x)
  | isNaN x || isNaN y = x + y
  | y < 0 || isNegativeZero y = negate (angleOf (negate y) x)
  | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
  | x < 0 || isNegativeZero x = pi
  | otherwise = y
