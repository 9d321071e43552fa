-- What generated code calls: the methods of derived instances, and literals.

infixr 5 `derivedThen`
infixl 4 `derivedField`, `derivedToken`

derivedThen :: Ordering -> Ordering -> Ordering
derivedThen EQ later = later
derivedThen first _ = first
{-# INLINE derivedThen #-}

derivedOpen, derivedClose :: Bool -> ShowS
derivedOpen needed rest = if needed then '(' : rest else rest
derivedClose needed rest = if needed then ')' : rest else rest

derivedStart :: a -> ReadS a
derivedStart constructor text = [(constructor, text)]

derivedField :: ReadS (a -> b) -> ReadS a -> ReadS b
derivedField before field text = [(f x, rest) | (f, middle) <- before text, (x, rest) <- field middle]
{-# NOINLINE derivedField #-}

derivedToken :: ReadS a -> String -> ReadS a
derivedToken before token text = [(x, rest) | (x, middle) <- before text, (found, rest) <- lex middle, found == token]
{-# NOINLINE derivedToken #-}

derivedBadTag :: String -> Int -> Int -> a
derivedBadTag name largest n =
  errorWithoutStackTrace
    ("toEnum{" ++ name ++ "}: tag (" ++ show n ++ ") is outside of enumeration's range (0," ++ show largest ++ ")")
{-# NOINLINE derivedBadTag #-}

derivedNoSuccessor, derivedNoPredecessor :: String -> a
derivedNoSuccessor name =
  errorWithoutStackTrace ("succ{" ++ name ++ "}: tried to take `succ' of last tag in enumeration")
derivedNoPredecessor name =
  errorWithoutStackTrace ("pred{" ++ name ++ "}: tried to take `pred' of first tag in enumeration")

-- A fractional literal: its digits, times ten to that power.
decimalRational :: Integer -> Int -> Rational
decimalRational digits power
  | power >= 0 = (digits * 10 ^ power) :% 1
  | otherwise = digits % 10 ^ negate power
{-# NOINLINE decimalRational #-}
