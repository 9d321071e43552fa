-- Ratios, which are kept in lowest terms with a positive denominator.

infixl 7 %

(%) :: Integral a => a -> a -> Ratio a
n % d = reduceRatio (n * signum d) (abs d)

-- The denominator must not be negative.
reduceRatio :: Integral a => a -> a -> Ratio a
reduceRatio n d
  | d == 0 = throw RatioZeroDenominator
  | otherwise = case gcd n d of !common -> (n `quot` common) :% (d `quot` common)

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = reduceRatio (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = reduceRatio (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = reduceRatio (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = throw RatioZeroDenominator
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)
  floor (n :% d) = fromIntegral (n `div` d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n :% 1
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x 0
  enumFromThen x next = fractionsBy x (next - x) 0
  enumFromTo x end = fractionsFromTo x end
  enumFromThenTo x next end = fractionsFromThenTo x next end

instance Show a => Show (Ratio a) where
  showsPrec p (n :% d) = showParen (p > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec p = readParen (p > 7) (\text ->
    [(n % d, rest) | (n, sign) <- readsPrec 8 text, below <- readToken "%" sign, (d, rest) <- readsPrec 8 below])
