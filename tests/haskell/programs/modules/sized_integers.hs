import Control.Exception
import Data.Int
import Data.Ix
import Data.Word

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \e -> print (e :: SomeException)

edges :: (Bounded a, Integral a, Show a) => a -> IO ()
edges x = print [x, minBound, maxBound, maxBound + 1, minBound - 1, maxBound * x, negate minBound,
  fromInteger (3 ^ (50 :: Int))]

survey :: (Bounded a, Integral a, Ix a, Read a, Show a) => a -> IO ()
survey x = do
  edges x
  print (Just x, abs x, abs minBound `asTypeOf` x, signum x, compare x 5, read "300" `asTypeOf` x, even x)
  print (quotRem x 7, divMod x 7, x `rem` (-1), x `mod` (-2), gcd x 15, toRational x)
  print (fromIntegral (x `mod` 99) :: Double)
  print [[maxBound - 1 ..], [minBound + 4, minBound + 2 ..], [x, x + 50 .. x + 100],
         [succ x, pred x, toEnum 9, round 2.5e1]]
  print (range (x, x + 2), index (x, x + 2) (x + 1), inRange (1, 5) x, rangeSize (x, x + 2))
  mapM_ failure [succ maxBound, pred minBound, toEnum (-200), minBound `div` (-1), minBound `quot` (-1), x `mod` 0]

main :: IO ()
main = do
  survey (-100 :: Int8)
  survey (-100 :: Int64)
  survey (150 :: Word8)
  survey (maxBound - 200 :: Word64)
  edges (-300 :: Int16) >> edges (-300 :: Int32) >> edges (300 :: Word16) >> edges (300 :: Word32)
  print (fromIntegral (-1 :: Int8) :: Word16, fromIntegral (200 :: Word8) :: Int8, fromIntegral (-1 :: Int32) :: Word64)
  print (fromIntegral (maxBound :: Word64) :: Int16, toInteger (maxBound :: Word64), fromEnum (maxBound :: Word32))
  print (read "(-7, 70000, 7, -1)" :: (Int32, Int16, Word16, Word32))
  failure (fromEnum (maxBound :: Word64))
  failure (index (1, 2 :: Word8) 3)
