-- Double and Float: how they are shown, rounded, converted and taken apart.
import Data.Ratio
import Numeric

nan, infinity :: Double
nan = 0 / 0
infinity = 1 / 0

roundings :: (RealFrac a, Integral b) => a -> [b]
roundings x = [truncate x, round x, ceiling x, floor x]

anatomy :: RealFloat a => a -> ((Integer, Int), Int, a, [Bool])
anatomy x = (decodeFloat x, exponent x, significand x, map ($ x) [isNaN, isInfinite, isDenormalized, isNegativeZero])

functions :: Floating a => a -> [a]
functions x =
  [exp x, log x, sqrt x, x ** 3, logBase 2 x, sin x, cos x, tan x, asin x, acos x, atan x]
    ++ [sinh x, cosh x, tanh x, asinh x, acosh (x + 1), atanh x, log1p x, expm1 x, log1pexp x, log1mexp (negate x)]

-- Numbers of every magnitude, from a linear congruential generator.
scattered :: Int -> Integer -> [Double]
scattered 0 _ = []
scattered n seed =
  encodeFloat (seed `div` 2048) (fromInteger (seed `mod` 2039) - 1120)
    : scattered (n - 1) ((seed * 6364136223846793005 + 1442695040888963407) `mod` 2 ^ 64)

checksum :: String -> Int
checksum = foldl (\total c -> (total * 31 + fromEnum c) `mod` 1000000007) 0

main :: IO ()
main = do
  print [0, -0.0, 1, 0.1, 0.09999, 0.1 + 0.2, 1 / 3, 100, 1234567.8, 9999999, 1e7, 12345678.9, 1e21, 1e22, 1e23 :: Double]
  print [5e-324, 1e-323, 2.2250738585072014e-308, 2.225073858507201e-308, 1.7976931348623157e308, 2 ^ 53, 2 ^ 64 :: Double]
  print [nan, infinity, -infinity, 1e400, 1e-400, 9007199254740993, 4.35, 0.3, 2.5e-5, 5e22, 2 ^^ (-44)]
  print [0.1, 1 / 3, 16777216, 16777217, 1e7, 3.4028235e38, 1e39, 1e-45, 1.17549435e-38, 7.038531e-26, 0.1 + 0.2 :: Float]
  print (Just (-1.5 :: Double), Just (-0.0 :: Float), Just nan, Just (-infinity), showsPrec 6 (-1 :: Double) "")
  let doubles = scattered 300 1
      floats = [realToFrac (significand x) * 2 ^^ (exponent x `mod` 270 - 145) | x <- doubles] :: [Float]
      everyday = [scaleFloat (exponent x `mod` 120 - 60) (significand x) | x <- doubles]
  print (take 4 doubles, take 4 floats, take 4 everyday)
  print (map checksum [show doubles, show floats, show everyday, show [2 ^^ n :: Double | n <- [-1022, -1015 .. 1023]]])
  print (checksum (show [fromIntegral n / 1000 :: Double | n <- [1, 38 .. 9000 :: Int]]))
  print (all (\x -> read (show x) == x) doubles, all (\x -> read (show x) == x) floats)
  print (map roundings [0.5, 1.5, 2.5, -0.5, -1.5, 0.49999999999999994, -2.7, 4503599627370497 :: Double] :: [[Int]])
  print (map roundings [1e19, -9.223372036854775808e18, 1e25, -2.5 :: Double] :: [[Integer]])
  print (map roundings [2.5, -3.5, 1e10 :: Float] :: [[Int]], roundings (1.5e19 :: Double) :: [Word])
  print (map properFraction [3.75, -3.75, 1e20 :: Double] :: [(Integer, Double)], properFraction (-1.5 :: Float) :: (Int, Float))
  print (length (show (truncate infinity :: Integer)), fromEnum (3.9 :: Double), toEnum 3 :: Float)
  mapM_ (print . anatomy) [0, -0.0, 1, -0.75, 5e-324, 1e300 :: Double]
  mapM_ (print . anatomy) [0, 1, -0.1, 1e-45 :: Float]
  print (decodeFloat infinity, decodeFloat (1 / 0 :: Float), isNaN nan, isInfinite (-infinity), isInfinite nan)
  print (floatRadix nan, floatDigits nan, floatRange nan, floatDigits (0 :: Float), floatRange (0 :: Float), isIEEE nan)
  print [encodeFloat 1 1024, encodeFloat 3 (-1075), encodeFloat (-5) 2, scaleFloat 10 1, scaleFloat minBound 1 :: Double]
  print (toRational (0.1 :: Double), toRational (0.1 :: Float), toRational (-1e20 :: Double), toRational (0 :: Double))
  print (map fromRational [1 % 3, -2 % 3, 1 % 10 ^ 320, 10 ^ 310 % 7, 0] :: [Double], fromRat (1 % 3) :: Float)
  print (realToFrac (0.1 :: Float) :: Double, realToFrac (0.1 :: Double) :: Float, realToFrac (0.5 :: Double) :: Rational)
  print ([nan == nan, nan /= nan, nan < 1, nan >= 1, 0 == (-0.0 :: Double)], compare nan 1, max nan 1, min nan 1)
  print (abs (-0.0 :: Double), signum (-0.0 :: Double), signum (-3 :: Float), signum nan, recip (-0.0 :: Double))
  print (1.1 ^ 13 :: Double, 1.1 ^^ (-7) :: Double, 1.1 ^ 13 :: Float, 0 ** 0 :: Double, pi :: Double, pi :: Float)
  putStrLn (unwords [showFFloat (Just 12) x "" | x <- functions (0.5 :: Double)])
  putStrLn (unwords [showFFloat (Just 4) x "" | x <- functions (0.5 :: Float)])
  print [atan2 y x | y <- [1, 0, -0.0, -1], x <- [1, 0, -0.0, -1 :: Double]]
  print (checksum (show [(x * y - 0.1 * x, x / y + y, realToFrac (realToFrac x * 0.1 :: Double) + y) | (x, y) <- zip floats (tail floats)]))

-- Also: value
