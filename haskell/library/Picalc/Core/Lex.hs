-- Haskell's lexemes, for `lex` and for reading characters and strings.

lex :: ReadS String
lex input = case skipSpaces input of
  [] -> [([], [])]
  text@(c : rest)
    | c == '\'' -> [quotedLexeme c rest | _ <- characterLiteral rest]
    | c == '"' -> [quotedLexeme c rest | _ <- stringLiteral rest]
    | c `elem` ",;()[]{}`" -> [([c], rest)]
    | isAlpha c || c == '_' -> [span isNameCharacter text]
    | isDigit c -> [splitAt (numberLength text) text]
    | isOperatorCharacter c -> [span isOperatorCharacter text]
    | otherwise -> []

isNameCharacter, isOperatorCharacter :: Char -> Bool
isNameCharacter c = isAlphaNum c || c == '_' || c == '\''
isOperatorCharacter c
  | isAscii c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = inCategories 11 12 c || inCategories 17 21 c

numberLength :: String -> Int
numberLength text = case radixPrefix text of
  Just (base, digits) -> 2 + length (takeWhile (\c -> digitValue c < base) digits)
  Nothing -> digitsThen fraction text
  where
    digitsThen next rest = case span isDigit rest of (digits, end) -> length digits + next end
    fraction ('.' : digits) | startsWithDigit 10 digits = 1 + digitsThen power digits
    fraction rest = power rest
    power rest = if startsExponent rest then 2 + length (takeWhile isDigit (drop 2 rest)) else 0

-- The source of a literal that is known to be well formed, given what follows its opening quote.
quotedLexeme :: Char -> String -> (String, String)
quotedLexeme quote = from [quote]
  where
    from done ('\\' : '^' : c : rest) = from (c : '^' : '\\' : done) rest
    from done ('\\' : c : rest)
      | isSpace c, (gap, end : later) <- span isSpace rest = from (end : reverseOnto gap (c : '\\' : done)) later
      | otherwise = from (c : '\\' : done) rest
    from done (c : rest) = if c == quote then (reverse (c : done), rest) else from (c : done) rest
    from done [] = (reverse done, [])

-- These two start after the opening quote.
characterLiteral :: ReadS Char
characterLiteral ('\'' : _) = []
characterLiteral text = [(c, rest) | (c, '\'' : rest) <- literalCharacter text]

stringLiteral :: ReadS String
stringLiteral = from []
  where
    from done ('"' : rest) = [(reverse done, rest)]
    from done ('\\' : '&' : rest) = from done rest
    from done ('\\' : c : gap) | isSpace c = concatMapList (from done) (readMark '\\' gap)
    from done text = case literalCharacter text of
      (c, rest) : _ -> from (c : done) rest
      [] -> []

literalCharacter :: ReadS Char
literalCharacter [] = []
literalCharacter ('\\' : text) = readEscape text
literalCharacter (c : rest) = [(c, rest)]

readEscape :: ReadS Char
readEscape [] = []
readEscape text@(c : rest)
  | Just meant <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") = [(meant, rest)]
  | isDigit c = numeric 10 text
  | c == 'x' || c == 'X' = numeric 16 rest
  | c == 'o' || c == 'O' = numeric 8 rest
  | c == '^' = [(unsafeChr (ord key - ord '@'), drop 1 rest) | key <- take 1 rest, key >= '@' && key <= '_']
  -- SOH comes before SO, so the longer name wins.
  | otherwise = take 1 [(meant, drop (length name) text) | (name, meant) <- names, take (length name) text == name]
  where
    names = ("DEL", '\DEL') : [(controlName code, unsafeChr code) | code <- [0 .. 32]]
    numeric :: Int -> ReadS Char
    numeric base digits =
      [ (unsafeChr (fromInteger n), end)
      | startsWithDigit base digits, (n, end) <- [digitsValue base 0 digits], n <= 0x10FFFF ]
