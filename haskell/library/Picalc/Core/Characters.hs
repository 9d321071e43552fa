-- Char, which is a Unicode code point. The tests settle ASCII themselves, and look up the category of the rest.

ord :: Char -> Int
ord c = primCoerce c

unsafeChr, chr :: Int -> Char
unsafeChr n = primCoerce n
chr n = if n >= 0 && n <= 0x10FFFF then unsafeChr n else chrFailure n

{-# NOINLINE chrFailure #-}
chrFailure :: Int -> a
chrFailure n = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 n [])

instance Eq Char where
  x == y = ord x == ord y
  x /= y = ord x /= ord y

instance Ord Char where
  compare x y = compare (ord x) (ord y)
  x < y = ord x < ord y
  x <= y = ord x <= ord y
  x > y = ord x > ord y
  x >= y = ord x >= ord y

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then enumFailure "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then enumFailure "Char.pred" else unsafeChr (ord c - 1)
  toEnum n = chr n
  fromEnum c = ord c
  enumFrom c = enumFromTo c maxBound
  enumFromThen c d = boundedFromThen c d
  {-# INLINE enumFromTo #-}
  enumFromTo c e = primCoerce (enumFromTo (ord c) (ord e))
  enumFromThenTo c d e = primCoerce (enumFromThenTo (ord c) (ord d) (ord e))

-- Whether the category is among those numbered from `low` to `high`, in the order of Data.Char's GeneralCategory.
inCategories :: Int -> Int -> Char -> Bool
inCategories low high c = case primCategory c of !n -> low <= n && n <= high

isAscii, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c < '\x80'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = digitValue c < 16

isSpace, isUpper, isLower, isAlpha, isAlphaNum :: Char -> Bool
isSpace c = if isAscii c then c == ' ' || (c >= '\t' && c <= '\r') else primCategory c == 22
isUpper c = if isAscii c then isAsciiUpper c else primCategory c == 0 || primCategory c == 2
isLower c = if isAscii c then isAsciiLower c else primCategory c == 1
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else inCategories 0 4 c
isAlphaNum c = if isAscii c then isAsciiLower c || isAsciiUpper c || isDigit c else isWordCategory (primCategory c)
  where
    isWordCategory n = n <= 4 || (n >= 8 && n <= 10)

toUpper, toLower :: Char -> Char
toUpper c
  | isAsciiLower c = unsafeChr (ord c - 32)
  | isAscii c = c
  | otherwise = primToUpper c
toLower c
  | isAsciiUpper c = unsafeChr (ord c + 32)
  | isAscii c = c
  | otherwise = primToLower c

-- The value of a hexadecimal digit, or 16 for any other character.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - ord 'a' + 10
  | c >= 'A' && c <= 'F' = ord c - ord 'A' + 10
  | otherwise = 16

digitToInt :: Char -> Int
digitToInt c = case digitValue c of
  16 -> errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)
  n -> n

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n < 10 = unsafeChr (ord '0' + n)
  | n >= 10 && n < 16 = unsafeChr (ord 'a' + n - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)
