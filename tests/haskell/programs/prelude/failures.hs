-- What the library throws when a function has no answer.
import Control.Exception
import Data.Char
import Data.Foldable
import Data.Ix
import qualified Data.List.NonEmpty as N
import Data.Ratio
import Data.Semigroup
import Numeric

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded, Ix)

-- The first line only, since GHC's call stacks name the files of its own library.
attempt :: a -> IO ()
attempt x = try (evaluate x) >>= \result -> putStrLn $ case result of
  Left e -> takeWhile (/= '\n') (show (e :: SomeException))
  Right _ -> "no failure"

divisions :: Integral a => a -> a -> IO ()
divisions n d = do
  mapM_ attempt [quot n d, rem n d, div n d, mod n d]
  mapM_ attempt [quotRem n d, divMod n d]

limits :: (Enum a, Bounded a) => a -> IO ()
limits like = mapM_ attempt [succ maxBound, pred minBound, toEnum (-1) `asTypeOf` like]

main :: IO ()
main = do
  mapM_ attempt [head "", last "", "a" !! 1, "a" !! (-1), maximum "", minimum "", foldr1 max "", foldl1 max ""]
  mapM_ attempt [tail "", init "", cycle ""]
  mapM_ attempt [maximum Nothing, minimum Nothing, foldr1 max Nothing, foldl1 max Nothing, maximumBy compare "", minimumBy compare ""]
  attempt (N.fromList "") >> attempt (('a' N.:| "") N.!! 1) >> attempt (('a' N.:| "") N.!! (-1))
  divisions 1 (0 :: Int) >> divisions 1 (0 :: Word) >> divisions (2 ^ 64) (0 :: Integer)
  mapM_ attempt [quot minBound (-1), div minBound (-1), fst (quotRem minBound (-1)), fst (divMod minBound (-1)) :: Int]
  print (snd (quotRem minBound (-1 :: Int)), snd (divMod minBound (-1 :: Int)))
  attempt (2 ^ (-1 :: Int) :: Int)
  mapM_ attempt [1 % 0, recip 0, 1 / 0 :: Rational]
  limits (0 :: Int) >> limits (0 :: Word) >> limits 'a' >> limits () >> limits False >> limits LT >> limits Red
  attempt (fromEnum (maxBound :: Word)) >> attempt (toEnum 3 :: Colour)
  mapM_ attempt [chr 0x110000, intToDigit 16, intToDigit (-1)] >> attempt (digitToInt 'g')
  mapM_ attempt [index (1, 2) (3 :: Int), index (-2, -1) (-3 :: Integer), index ('a', 'b') 'c', index (1, 2) (3 :: Word)]
  mapM_ attempt [index (False, False) True, index (LT, EQ) GT, index (Red, Green) Blue, index ('a', 'a') 'a']
  attempt (index (('a', 'a'), ('b', 'b')) ('a', 'c'))
  mapM_ attempt [read "", read "1 2", read "x" :: Int]
  mapM_ attempt [showHex (-1 :: Int) "", showInt (-1 :: Int) "", showIntAtBase 1 intToDigit (1 :: Int) ""]
  attempt (stimes (-1 :: Int) "a") >> attempt (stimes (0 :: Int) ('a' N.:| "")) >> attempt (stimesMonoid (-1 :: Int) "a")
  mapM_ attempt [error "one", errorWithoutStackTrace "two", undefined :: ()]
  mapM_ attempt [foldl' const () [undefined], foldl' (\_ x -> x) () [undefined, ()], const () $! undefined]
