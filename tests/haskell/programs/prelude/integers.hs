-- Int, Word and Integer, at and across the limits of 64 bits.
import Data.Ratio

divisions :: Integral a => a -> a -> [a]
divisions n d = [quot n d, rem n d, div n d, mod n d, q, r, q', r']
  where
    (q, r) = quotRem n d
    (q', r') = divMod n d

arithmetic :: Num a => a -> a -> [a]
arithmetic x y = [x + y, x - y, x * y, negate x, abs x, signum x, subtract x y]

order :: Ord a => a -> a -> (Ordering, [Bool], [a])
order x y = (compare x y, [x == y, x /= y, x < y, x <= y, x > y, x >= y], [max x y, min x y])

-- Defines no more than it must, so the rest are the classes' defaults.
newtype Plain = Plain Integer deriving (Eq, Show)

instance Ord Plain where
  Plain x <= Plain y = x <= y

instance Num Plain where
  Plain x + Plain y = Plain (x + y)
  Plain x * Plain y = Plain (x * y)
  negate (Plain x) = Plain (negate x)
  abs (Plain x) = Plain (abs x)
  signum (Plain x) = Plain (signum x)
  fromInteger = Plain

instance Real Plain where
  toRational (Plain x) = x % 1

instance Enum Plain where
  toEnum = Plain . toInteger
  fromEnum (Plain x) = fromInteger x

instance Integral Plain where
  quotRem (Plain n) (Plain d) = (Plain (quot n d), Plain (rem n d))
  toInteger (Plain x) = x

edges :: [Integer]
edges = [sign * 2 ^ bits + offset | sign <- [1, -1], bits <- [62, 63, 64 :: Int], offset <- [-1, 0, 1]]

main :: IO ()
main = do
  print (minBound :: Int, maxBound :: Int, minBound :: Word, maxBound :: Word)
  mapM_ (print . uncurry divisions) [(7, 2), (-7, 2), (7, -2), (-7, -2), (0, 5), (maxBound, -1), (minBound, 3 :: Int)]
  print (rem minBound (-1) :: Int, mod minBound (-1) :: Int, divisions minBound (maxBound :: Int))
  mapM_ (print . uncurry arithmetic) [(maxBound, 1), (minBound, -1), (0, 0), (-3037000500, 3037000500 :: Int)]
  mapM_ (print . uncurry divisions) [(maxBound, 10), (5, maxBound), (maxBound - 1, 2 ^ 63 :: Word)]
  print (arithmetic 0 (1 :: Word), order maxBound (1 :: Word), order minBound (1 :: Int), order 2 (2 :: Int))
  mapM_ (\n -> print (arithmetic n 3, divisions n (-1), divisions n 1000003)) edges
  print [fst3 (order x y) | x <- take 6 edges, y <- [2 ^ 63, -2 ^ 63]]
  print (order (2 ^ 64) (2 ^ 64 :: Integer), 2 ^ 64 - (2 ^ 64 - 5) == (5 :: Integer))
  print (divisions (10 ^ 40 + 7) (-10 ^ 21 :: Integer), product [1 .. 30 :: Integer])
  print (map fromInteger edges :: [Int])
  print (map fromInteger edges :: [Word])
  print (fromIntegral (-1 :: Int) :: Word, fromIntegral (maxBound :: Word) :: Int, toInteger (maxBound :: Word))
  print (fromIntegral (maxBound - 2047 :: Word) :: Double, fromIntegral (maxBound :: Int) :: Float, toRational (7 :: Word))
  print (fromIntegral (16777217 :: Int) :: Float, realToFrac (3 :: Int) :: Double, fromIntegral (3 :: Word) :: Rational)
  print [(gcd x y, lcm x y) | (x, y) <- [(0, 0), (0, -4), (-12, 18), (12, -18 :: Int)]]
  print (gcd (2 ^ 70) (-6 ^ 30 :: Integer), lcm (2 ^ 62) (6 :: Integer), gcd (-2 ^ 63) (0 :: Integer), gcd 12 (18 :: Word))
  print (map even [0, 1, -1, -2, minBound :: Int], map odd (take 6 edges), even (maxBound :: Word))
  print (0 ^ 0 :: Int, 2 ^ 63 :: Int, 3 ^ 41 :: Int, (-2) ^ 63 :: Integer, 7 ^ (2 :: Word) :: Word, 1 ^ (10 ^ 20) :: Int)
  print (divisions (-7) (Plain 2), arithmetic 1 (Plain 3), order 2 (Plain 1))
  print (gcd 12 (Plain 18), odd (Plain 3), round (2.5 :: Double) :: Plain, fromIntegral (Plain 4) :: Double)
  print (succ (Plain 1), pred (Plain 1), [Plain 1 .. 2], [Plain 5, 3 .. 1], realToFrac (Plain 2) :: Float)
  print (Just (-1 :: Int), Just (-2 ^ 70 :: Integer), [-1 :: Int], (-1 :: Integer, Left (-1) :: Either Int ()))
  putStrLn (unwords [showsPrec p (-5 :: Int) (showsPrec p (-5 :: Integer) "") | p <- [0, 6, 7, 11]])
  print (3 % 4 + 1 % 4 :: Rational, 3 % (-6) :: Ratio Int, Just (-1 % 2 :: Rational), 0 % 5 :: Rational)
  print (arithmetic (-2 % 3) (5 % 7 :: Rational), order (1 % 3) (1 % 2 :: Rational))
  print (recip (-2 % 3 :: Rational), (1 % 2) / (-3 % 4 :: Rational), (2 % 3 :: Rational) ^^ (-2), 0.125 :: Rational)
  print (numerator (6 % 8 :: Rational), denominator (6 % 8 :: Ratio Int), toRational (1 % 3 :: Ratio Int))
  print [[truncate x, round x, ceiling x, floor x :: Int] | x <- [5 % 2, 7 % 2, -5 % 2, -8 % 3, 4 :: Rational]]
  print (properFraction (-7 % 2 :: Rational) :: (Int, Rational), fromRational (3 % 9) :: Ratio Int)
  print [approxRational x d | (x, d) <- [(pi, 0.01), (pi, 1e-6), (-0.333, 0.01), (0.001, 0.01), (2.5 :: Double, 0)]]
  where
    fst3 (x, _, _) = x

-- Also: value
