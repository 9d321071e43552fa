-- Enum and Ix for the integers and the small types, and the sequences that other instances share.

{-# NOINLINE enumFailure #-}
enumFailure :: String -> a
enumFailure method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")

instance Enum Int where
  succ n
    | n == maxBound = errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound = errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom n = intsFromTo n maxBound
  enumFromTo n end = intsFromTo n end
  enumFromThen n next = enumFromThenTo n next (if next >= n then maxBound else minBound)
  enumFromThenTo n next end = intsByStep (if next >= n then n <= end else n >= end) n (next - n) (lastStep n next end)

-- The integer after `end` may wrap round, so the loop tests for equality. That cannot express the range of all 2^64
-- integers, which stops one short: no run lasts long enough to tell.
{-# INLINE intsFromTo #-}
intsFromTo, intsUntil :: Int -> Int -> [Int]
intsFromTo n end = intsUntil n (if n > end then n else if n == minBound && end == maxBound then end else end + 1)
intsUntil !n !stop = if n == stop then [] else n : intsUntil (n + 1) stop

-- One producer serves both directions, so that a loop over it is made once.
intsByStep :: Bool -> Int -> Int -> Int -> [Int]
intsByStep more !n !step !final = if more then n : intsByStep (n /= final) (n + step) step final else []

-- The last member of [n, next .. end], or something that is not a member if it is endless. Distances are unsigned.
lastStep :: Int -> Int -> Int -> Int
lastStep n next end
  | next > n = end - primUnsignedRem (end - n) (next - n)
  | next < n = end + primUnsignedRem (n - end) (n - next)
  | otherwise = n + 1

instance Enum Word where
  succ n = if n == maxBound then errorWithoutStackTrace "Enum.succ{Word}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == minBound then errorWithoutStackTrace "Enum.pred{Word}: tried to take `pred' of minBound" else n - 1
  toEnum n
    | n >= 0 = Word n
    | otherwise = errorWithoutStackTrace
        ("Enum.toEnum{Word}: tag (" ++ shows n ") is outside of bounds " ++ show (minBound :: Word, maxBound :: Word))
  fromEnum word@(Word n)
    | n >= 0 = n
    | otherwise = errorWithoutStackTrace
        ("Enum.fromEnum{Word}: value (" ++ shows word ") is outside of Int's bounds "
           ++ show (minBound :: Int, maxBound :: Int))
  enumFrom n = enumFromTo n maxBound
  enumFromThen n next = enumFromThenTo n next (if next >= n then maxBound else minBound)
  enumFromTo n end = map wordOfRank [wordRank n .. wordRank end]
  enumFromThenTo n next end = map wordOfRank [wordRank n, wordRank next .. wordRank end]

-- The Int that stands among Ints where the Word does among Words.
wordRank :: Word -> Int
wordRank (Word n) = n + minBound

wordOfRank :: Int -> Word
wordOfRank n = Word (n - minBound)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = toInteger n
  fromEnum n = fromInteger n
  enumFrom n = integersBy n 1
  enumFromThen n next = integersBy n (next - n)
  enumFromTo n end = integersFromTo n end
  enumFromThenTo n next end = integersByTo n (next - n) end

integersBy, integersFromTo :: Integer -> Integer -> [Integer]
integersBy !n !step = n : integersBy (n + step) step
integersFromTo !n !end = if n > end then [] else n : integersFromTo (n + 1) end

integersByTo :: Integer -> Integer -> Integer -> [Integer]
integersByTo !n !step !end =
  if (if step < 0 then n < end else n > end) then [] else n : integersByTo (n + step) step end

instance Enum () where
  succ _ = enumFailure "().succ"
  pred _ = enumFailure "().pred"
  toEnum n = if n == 0 then () else enumFailure "().toEnum"
  fromEnum () = 0
  enumFrom x = [x]

instance Enum Bool where
  succ x = if x then enumFailure "Bool.succ" else True
  pred x = if x then False else enumFailure "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = enumFailure "Bool.toEnum"
  fromEnum x = if x then 1 else 0
  enumFrom x = enumFromTo x True
  enumFromThen x next = boundedFromThen x next

instance Enum Ordering where
  succ x = if x == GT then enumFailure "Ordering.succ" else toEnum (fromEnum x + 1)
  pred x = if x == LT then enumFailure "Ordering.pred" else toEnum (fromEnum x - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = enumFailure "Ordering.toEnum"
  fromEnum LT = 0
  fromEnum EQ = 1
  fromEnum GT = 2
  enumFrom x = enumFromTo x GT
  enumFromThen x next = boundedFromThen x next

boundedFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedFromThen x next = enumFromThenTo x next (if fromEnum next >= fromEnum x then maxBound else minBound)

-- Sequences of fractions go on for half a step past their end. Each member is computed from the first and a count, so
-- that rounding errors do not add up.
fractionsFrom :: Num a => a -> a -> [a]
fractionsFrom first !count = case first + count of !x -> x : fractionsFrom first (count + 1)

fractionsBy :: Num a => a -> a -> a -> [a]
fractionsBy first step !count = case first + count * step of !x -> x : fractionsBy first step (count + 1)

fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromTo first end = case end + 1 / 2 of !limit -> fractionsWhile (<= limit) (first +) 0

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo first next end = case end + (next - first) / 2 of
  !limit -> fractionsWhile (\x -> if next >= first then x <= limit else x >= limit) (\n -> first + n * (next - first)) 0

-- Not a `takeWhile` of an endless list, which call-by-value would never finish.
fractionsWhile :: Num a => (a -> Bool) -> (a -> a) -> a -> [a]
fractionsWhile within member !count = case member count of
  !x -> if within x then x : fractionsWhile within member (count + 1) else []

{-# NOINLINE indexFailure #-}
indexFailure :: () -> a
indexFailure _ = errorWithoutStackTrace "Error in array index"

{-# NOINLINE rangeFailure #-}
rangeFailure :: Show a => String -> a -> a -> a -> b
rangeFailure name low high i = errorWithoutStackTrace
  ("Ix{" ++ name ++ "}.index: Index (" ++ shows i ") out of range ((" ++ shows low (',' : shows high "))"))

instance Ix Int where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = i - low
  inRange (low, high) i = low <= i && i <= high
  index (low, high) i = if low <= i && i <= high then i - low else rangeFailure "Int" low high i

instance Ix Word where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Integer where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange (low, high) i = low <= i && i <= high
  index (low, high) i = if low <= i && i <= high then fromInteger (i - low) else rangeFailure "Integer" low high i

instance Ix Char where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = ord i - ord low
  inRange (low, high) i = low <= i && i <= high
  index (low, high) i = if low <= i && i <= high then ord i - ord low else rangeFailure "Char" low high i

instance Ix Bool where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high
  index (low, high) i = if low <= i && i <= high
    then fromEnum i - fromEnum low
    else rangeFailure "Bool" low high i

instance Ix Ordering where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high
  index (low, high) i = if low <= i && i <= high
    then fromEnum i - fromEnum low
    else rangeFailure "Ordering" low high i

instance Ix () where
  range _ = [()]
  unsafeIndex _ _ = 0
  inRange _ _ = True
