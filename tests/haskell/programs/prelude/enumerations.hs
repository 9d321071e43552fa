-- Enum, Bounded and Ix of every type that has them.
import Data.Ix
import Data.Ratio

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded, Ix)

-- The sequences that end by themselves, from the two lowest and the two highest values.
bounded :: (Enum a, Bounded a, Show a) => a -> IO ()
bounded like = print [[pred high ..], [low .. succ low], [high .. low], [succ low, low ..], [pred high, high ..], [low, high ..]]
  where
    low = minBound `asTypeOf` like
    high = maxBound

indices :: (Ix a, Show a) => (a, a) -> a -> IO ()
indices bounds outside =
  print (range bounds, map (index bounds) (range bounds), rangeSize bounds, inRange bounds outside)

main :: IO ()
main = do
  bounded (0 :: Int)
  bounded (0 :: Word)
  bounded 'a'
  bounded False
  bounded LT
  bounded Red
  print ([() ..], [() .. ()], fromEnum (), toEnum 0 :: (), minBound :: ((), Bool, Char), maxBound :: (Ordering, Colour))
  print ([1, 3 .. 10], [10, 7 .. 0], [1, 2 .. 1], [1, 0 .. 1], [3, 4 .. 2], [3, 2 .. 4], [2, 2 .. 1 :: Int])
  print ([minBound, -1 .. maxBound :: Int], [maxBound, 0 .. minBound :: Int], [maxBound - 3, maxBound - 1 .. maxBound :: Int])
  print ([2 ^ 63 - 1 .. 2 ^ 63 + 1 :: Word], [9, 5 .. 0 :: Word], [0, 2 ^ 63 .. maxBound :: Word])
  print ([2 ^ 63 - 2 .. 2 ^ 63 + 1 :: Integer], [2 ^ 64, 0 .. -2 ^ 64 :: Integer], [5 .. 4 :: Integer], [2, 2 .. 1 :: Integer])
  print (succ (2 ^ 63 - 1 :: Integer), pred (-2 ^ 63 :: Integer), fromEnum (5 :: Integer), toEnum 5 :: Word)
  print (['a' .. 'e'], ['a', 'c' .. 'i'], ['z', 'x' .. 'r'], succ 'a', fromEnum 'λ', toEnum 955 :: Char)
  print (map fromEnum [False, True], map toEnum [0, 1, 2] :: [Ordering], [LT, GT ..], [Blue, Red ..], [Blue, Green .. Red])
  print ([1 .. 3.5 :: Double], [1.5 .. 3 :: Double], [0.1, 0.2 .. 1 :: Double], [1, 0.75 .. 0.1 :: Double], [3 .. 1 :: Double])
  print ([0.1, 0.2 .. 1 :: Float], [1 .. 2.4 :: Float], succ 1.5 :: Double, pred 0 :: Float)
  print ([1 % 2 .. 2 :: Rational], [1, 2 % 3 .. 0 :: Rational], succ (1 % 2 :: Rational), fromEnum (-7 % 2 :: Rational))
  indices (-1, 2 :: Int) 3
  indices (3, 2 :: Int) 2
  indices (2 ^ 64, 2 ^ 64 + 1 :: Integer) 0
  indices (1, 2 :: Word) maxBound
  indices ('a', 'c') 'A'
  indices (False, True) True
  indices (EQ, GT) LT
  indices ((), ()) ()
  indices (Green, Blue) Red
  indices ((0, 'a'), (1 :: Int, 'c')) (0, 'd')
  indices ((1, 1), (0 :: Int, 5 :: Int)) (0, 1)
  indices ((False, 0, Red), (True, 1 :: Int, Green)) (True, 1, Blue)
  indices (((), False, 'a', LT, 'x'), ((), True, 'a', EQ, 'y')) ((), True, 'a', LT, 'x')

-- Also: value
