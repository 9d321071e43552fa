-- Show for numbers, characters and lists.

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inside rest = if needed then '(' : inside (')' : rest) else inside rest

showSpace, showCommaSpace :: ShowS
showSpace rest = ' ' : rest
showCommaSpace rest = ',' : ' ' : rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith item (x : xs) rest = '[' : item x (others xs)
  where
    others [] = ']' : rest
    others (y : ys) = ',' : item y (others ys)

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show Int where
  showsPrec p n rest = if n < 0 && p > 6 then '(' : signedDigits n (')' : rest) else signedDigits n rest
  show n = signedDigits n []

instance Show Word where
  showsPrec _ (Word n) rest = unsignedDigits n rest

-- The negation of minBound is right when it is read without a sign.
signedDigits, unsignedDigits :: Int -> ShowS
signedDigits n rest = if n < 0 then '-' : unsignedDigits (negate n) rest else unsignedDigits n rest
unsignedDigits n rest = case primUnsignedQuot n 10 of
  !q -> case unsafeChr (ord '0' + n - q * 10) of
    !digit -> if q == 0 then digit : rest else unsignedDigits q (digit : rest)

instance Show Integer where
  showsPrec p n rest = if n < 0 && p > 6 then '(' : integerDigits n (')' : rest) else integerDigits n rest
  show n = integerDigits n []

integerDigits :: Integer -> ShowS
integerDigits n rest = case primIntegerToInt n of
  !low -> if toInteger low == n then signedDigits low rest else unpackWords (primIntegerDigits n) rest

-- The code points of a frozen array.
unpackWords :: Words -> ShowS
unpackWords !codes rest = before (primWordCount codes) rest
  where
    before :: Int -> ShowS
    before 0 text = text
    before i text = case unsafeChr (primIndexWord codes (i - 1)) of !c -> before (i - 1) (c : text)

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : text) rest = '\\' : '"' : showLitString text rest
showLitString (c : text) rest = showLitChar c (showLitString text rest)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | otherwise = '\\' : escapeOf c rest

-- `\&` keeps an escape apart from a character that would be read as more of it.
escapeOf :: Char -> ShowS
escapeOf c rest
  | c > '\DEL' = unsignedDigits (ord c) (apartFrom isDigit)
  | c == '\DEL' = "DEL" ++ rest
  | c >= '\a' && c <= '\r' = ("abtnvfr" !! (ord c - ord '\a')) : rest
  | c == '\SO' = "SO" ++ apartFrom (== 'H')
  | otherwise = controlName (ord c) ++ rest
  where
    apartFrom continues = case rest of
      next : _ | continues next -> '\\' : '&' : rest
      _ -> rest

-- Of the codes up to that of the space.
controlName :: Int -> String
controlName code = takeWhile (/= ' ') (take 3 (drop (3 * code) names))
  where
    names = "NULSOHSTXETXEOTENQACKBELBS HT LF VT FF CR SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US SP "

instance Show Double where
  showsPrec p x rest = showSignedFloat p x rest

instance Show Float where
  showsPrec p x rest = showSignedFloat p x rest

showSignedFloat :: RealFloat a => Int -> a -> ShowS
showSignedFloat p x rest
  | x < 0 || isNegativeZero x = showParen (p > 6) (\end -> '-' : showMagnitude (negate x) end) rest
  | otherwise = showMagnitude x rest

showMagnitude :: RealFloat a => a -> ShowS
showMagnitude x rest
  | isNaN x = "NaN" ++ rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = case floatToDigits 10 x of
      (digits, e)
        | e >= 0 && e <= 7 -> withPoint e digits rest
        | otherwise -> withPoint 1 digits ('e' : shows (e - 1) rest)

-- The digits with a point after so many of them, and with zeros where there are too few on either side of it.
withPoint :: Int -> [Int] -> ShowS
withPoint whole digits rest = if whole == 0 then '0' : from 0 digits else from whole digits
  where
    from :: Int -> [Int] -> String
    from 0 [] = '.' : '0' : rest
    from 0 ds = '.' : foldrList (\d text -> character d : text) rest ds
    from n [] = '0' : from (n - 1) []
    from n (d : ds) = character d : from (n - 1) ds
    character d = unsafeChr (ord '0' + d)

-- The fewest digits d1 d2 ... and the e for which 0.d1d2... × base^e is nearer to x than to either of its neighbours.
-- This is Steele and White's free-format algorithm. As in GHC, a tie with a neighbour does not count as nearer, so 1e23
-- is shown as 9.999999999999999e22.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | otherwise = case decodeFloat x of
      (normalised, lowest) ->
        let radix = floatRadix x
            least = fst (floatRange x) - floatDigits x
            e = max least lowest
            m = normalised `quot` naturalPower radix (e - lowest)
            -- The gap above a power of the radix is wider than the gap below it.
            wider = if e > least && m == naturalPower radix (floatDigits x - 1) then radix else 1
            scale = logBase (fromInteger base) (fromInteger radix) :: Double
            estimate = floor (fromInt (lowest + floatDigits x - 1) * scale) :: Int
            up = naturalPower radix (max 0 e) * naturalPower base (max 0 (negate estimate))
            down = naturalPower radix (max 0 (negate e)) * naturalPower base (max 0 estimate)
         in scaledDigits base estimate (2 * m * wider * up) (2 * wider * down) (wider * up) up

-- The number is r / s × base^e, and `above` and `below` are half the gaps to its neighbours, over s too.
scaledDigits :: Integer -> Int -> Integer -> Integer -> Integer -> Integer -> ([Int], Int)
scaledDigits base !e !r !s !above !below
  | r + above > s = scaledDigits base (e + 1) r (s * base) above below
  | otherwise = (generate r above below, e)
  where
    generate :: Integer -> Integer -> Integer -> [Int]
    generate left high low = case quotRem (left * base) s of
      (q, next) ->
        let !digit = fromInteger q
            !high' = high * base
            !low' = low * base
         in if next + high' > s
              then [if next < low' && 2 * next < s then digit else digit + 1]
              else digit : (if next < low' then [] else generate next high' low')
