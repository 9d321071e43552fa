-- Read for numbers, characters and lists. Numbers are read without `lex`, so that a program which only reads its
-- arguments stays small.

reads :: Read a => ReadS a
reads text = readsPrec 0 text

read :: Read a => String -> a
read text = either errorWithoutStackTrace id (readEither text)

readEither :: Read a => String -> Either String a
readEither text = case wholeParses text of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

wholeParses :: Read a => String -> [a]
wholeParses text = [x | (x, rest) <- reads text, null (skipSpaces rest)]

{-# NOINLINE skipSpaces #-}
skipSpaces :: String -> String
skipSpaces text = dropWhile isSpace text

-- What follows a bracket or a comma, if that comes next.
{-# NOINLINE readMark #-}
readMark :: Char -> String -> [String]
readMark mark text = case skipSpaces text of
  c : rest | c == mark -> [rest]
  _ -> []

-- What follows a lexeme, if that comes next.
{-# NOINLINE readToken #-}
readToken :: String -> String -> [String]
readToken token text = [rest | (found, rest) <- lex text, found == token]

{-# NOINLINE readParen #-}
readParen :: Bool -> ReadS a -> ReadS a
readParen needed inside text = if needed then enclosed else inside text ++ enclosed
  where
    enclosed =
      [(x, rest) | start <- readMark '(' text, (x, end) <- readParen False inside start, rest <- readMark ')' end]

{-# NOINLINE readListWith #-}
readListWith :: ReadS a -> ReadS [a]
readListWith item = readParen False (\text -> concatMapList contents (readMark '[' text))
  where
    contents text = closing [] text ++ items [] text
    items done text = [result | (x, rest) <- item text, result <- after (x : done) rest]
    after done text = closing done text ++ concatMapList (items done) (readMark ',' text)
    closing done text = [(reverse done, rest) | rest <- readMark ']' text]

instance Read a => Read [a] where
  readsPrec _ text = readList text

instance Read Int where
  readsPrec _ text = readNumber (readNatural wordValue) text

instance Read Word where
  readsPrec _ text = readNumber (readNatural wordValue) text

instance Read Integer where
  readsPrec _ text = readNumber (readNatural integerValue) text

instance Read Double where
  readsPrec _ text = readNumber readMagnitude text

instance Read Float where
  readsPrec _ text = readNumber readMagnitude text

-- As in GHC, a negative number needs no parentheses at any precedence.
readNumber :: Num a => (String -> Maybe (a, String)) -> ReadS a
readNumber unsigned text = case within text of
  Nothing -> []
  Just result -> [result]
  where
    within start = case skipSpaces start of
      '(' : inside -> case within inside of
        Just (x, end) | ')' : rest <- skipSpaces end -> Just (x, rest)
        _ -> Nothing
      '-' : digits -> case unsigned (skipSpaces digits) of
        Just (x, rest) -> Just (negate x, rest)
        Nothing -> Nothing
      digits -> unsigned digits

-- A number with a fraction or an exponent is not an integer, nor does it begin with one.
readNatural :: (Int -> String -> (a, String)) -> String -> Maybe (a, String)
readNatural value text = case radixPrefix text of
  Just (base, digits) -> Just (value base digits)
  Nothing
    | startsWithDigit 10 text, result@(_, rest) <- value 10 text, not (continuesNumber rest) -> Just result
    | otherwise -> Nothing

-- The base and the digits, after `0x` or `0o`.
radixPrefix :: String -> Maybe (Int, String)
radixPrefix ('0' : c : digits)
  | (c == 'x' || c == 'X') && startsWithDigit 16 digits = Just (16, digits)
  | (c == 'o' || c == 'O') && startsWithDigit 8 digits = Just (8, digits)
radixPrefix _ = Nothing

{-# NOINLINE startsWithDigit #-}
startsWithDigit :: Int -> String -> Bool
startsWithDigit _ [] = False
startsWithDigit base (c : _) = digitValue c < base

digitsValue :: Num a => Int -> a -> String -> (a, String)
digitsValue base !total text = case text of
  c : rest | digit <- digitValue c, digit < base -> digitsValue base (total * fromInt base + fromInt digit) rest
  _ -> (total, text)

wordValue :: Num a => Int -> String -> (a, String)
wordValue base text = digitsValue base 0 text

-- A long number is read by halves, since taking one digit at a time is quadratic.
integerValue :: Int -> String -> (Integer, String)
integerValue base text = case length (takeWhile (\c -> digitValue c < base) text) of
  !count -> case valueOf count text of !n -> (n, drop count text)
  where
    valueOf :: Int -> String -> Integer
    valueOf count digits
      | count <= 15 = toInteger (fst (wordValue base (take count digits)) :: Int)
      | otherwise = case count `quot` 2 of
          high -> valueOf high digits * toInteger base ^ (count - high) + valueOf (count - high) (drop high digits)

{-# NOINLINE continuesNumber #-}
continuesNumber, startsExponent :: String -> Bool
continuesNumber ('.' : digits) = startsWithDigit 10 digits
continuesNumber text = startsExponent text
startsExponent (e : text)
  | e == 'e' || e == 'E', sign : digits <- text =
      startsWithDigit 10 (if sign == '-' || sign == '+' then digits else text)
startsExponent _ = False

readMagnitude :: RealFloat a => String -> Maybe (a, String)
readMagnitude text
  | Just (base, digits) <- radixPrefix text, (n, rest) <- digitsValue base 0 digits = Just (fromInteger n, rest)
  | startsWithDigit 10 text, (m, e, rest) <- readDecimal text = Just (decimalFloat m e, rest)
  | otherwise = case span isNameCharacter text of
      ("NaN", rest) -> Just (0 / 0, rest)
      ("Infinity", rest) -> Just (1 / 0, rest)
      _ -> Nothing

-- The m and e of a number m × 10^e, from text that starts with a digit.
readDecimal :: String -> (Integer, Integer, String)
readDecimal text = case digitsValue 10 0 text of
  (whole, '.' : digits) | startsWithDigit 10 digits, (m, rest) <- digitsValue 10 whole digits ->
    withExponent m (toInteger (length (takeWhile isDigit digits))) rest
  (whole, rest) -> withExponent whole 0 rest
  where
    withExponent :: Integer -> Integer -> String -> (Integer, Integer, String)
    withExponent m places rest = case readExponent rest of (e, end) -> (m, e - places, end)

readExponent :: String -> (Integer, String)
readExponent text
  | not (startsExponent text) = (0, text)
  | otherwise = case drop 1 text of
      '-' : digits -> case digitsValue 10 0 digits of (e, rest) -> (negate e, rest)
      '+' : digits -> digitsValue 10 0 digits
      digits -> digitsValue 10 0 digits

-- The number nearest to m × 10^e. An exponent far outside any float's range is not worked out.
decimalFloat :: RealFloat a => Integer -> Integer -> a
decimalFloat m e
  | m == 0 || e < -400 - toInteger (primIntegerBitLength m) = 0
  | e > 400 = 1 / 0
  | e >= 0 = fromInteger (m * naturalPower 10 e)
  | otherwise = nearestFloat m (naturalPower 10 (negate e))

instance Read Char where
  readsPrec _ = readParen False (\text -> concatMapList characterLiteral (readMark '\'' text))
  readList text = readParen False (\start -> concatMapList stringLiteral (readMark '"' start)) text
    ++ readListWith reads text
