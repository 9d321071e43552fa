import Control.Exception
import Data.Bits
import Data.Int
import Data.Word

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \e -> print (e :: SomeException)

survey :: (Bits a, Show a) => a -> a -> IO ()
survey x y = do
  print [x .&. y, x .|. y, xor x y, complement x, zeroBits, bit 0, bit 7, bit 64, setBit x 1, clearBit x 0,
         complementBit x 7]
  print ([f x n | f <- [shiftL, shiftR, rotateL, rotateR], n <- [0, 3, 64]]
      ++ [f x n | f <- [shift, rotate], n <- [-9, 9]])
  print (map (testBit x) [0, 1, 7, 63, 64], popCount x, bitSizeMaybe x, isSigned x)

counts :: FiniteBits a => a -> [Int]
counts x = finiteBitSize x : [count y | y <- [x, zeroBits], count <- [countLeadingZeros, countTrailingZeros]]

-- Has only the methods that it must.
newtype Nibble = Nibble Int deriving (Eq, Show)

instance Bits Nibble where
  Nibble x .&. Nibble y = Nibble (x .&. y)
  Nibble x .|. Nibble y = Nibble (x .|. y)
  xor (Nibble x) (Nibble y) = Nibble (xor x y)
  complement (Nibble x) = Nibble (15 - x)
  shift (Nibble x) n = Nibble (shift x n .&. 15)
  rotate x n = shift x (n `mod` 4) .|. shift x (n `mod` 4 - 4)
  bit n = Nibble (bitDefault n .&. 15)
  testBit (Nibble x) = testBitDefault x
  popCount (Nibble x) = popCountDefault x
  bitSizeMaybe _ = Just 4
  isSigned _ = False

instance FiniteBits Nibble where
  finiteBitSize _ = 4

main :: IO ()
main = do
  survey (-91 :: Int) 60
  survey (maxBound - 90 :: Word) 60
  survey (-91 * 2 ^ (70 :: Int) + 5 :: Integer) (3 ^ (50 :: Int))
  survey (-91 :: Int8) 60
  survey (0xA5A5 :: Word16) 60
  survey True False
  survey (Nibble 5) (Nibble 6)
  print [counts (40 :: Int), counts (40 :: Word), counts (-40 :: Int16), counts (40 :: Word32), counts True,
         counts (Nibble 6)]
  print (counts (40 :: Int64), counts (40 :: Word64), rotate (minBound + 1 :: Int64) 1, rotate (1 :: Word64) (-1))
  print (unsafeShiftL (3 :: Int) 4, unsafeShiftR (-48 :: Int) 4, unsafeShiftL (200 :: Word8) 1,
         unsafeShiftR (maxBound :: Word) 60)
  print (map toIntegralSized [-1, 255, 256 :: Int] :: [Maybe Word8], toIntegralSized (maxBound :: Word) :: Maybe Int)
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 0x0123456789ABCDEF)
  print (bitReverse8 0x13, bitReverse16 0x1234, bitReverse32 0x12345678, bitReverse64 0x0123456789ABCDEF)
  print (1 .|. 6 .&. 3 `xor` 1 `shiftL` 3 :: Int)
  failure (shiftL (1 :: Int) (-1))
  failure (shiftR (1 :: Word8) (-1))
