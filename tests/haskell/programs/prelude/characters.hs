-- Data.Char, and how characters and strings are shown.
import Data.Char

tests :: [(String, Char -> Bool)]
tests =
  [ ("control", isControl), ("space", isSpace), ("lower", isLower), ("upper", isUpper), ("alpha", isAlpha)
  , ("letter", isLetter), ("alphanum", isAlphaNum), ("print", isPrint), ("digit", isDigit), ("octal", isOctDigit)
  , ("hex", isHexDigit), ("mark", isMark), ("number", isNumber), ("punctuation", isPunctuation), ("symbol", isSymbol)
  , ("separator", isSeparator), ("ascii", isAscii), ("latin1", isLatin1), ("AZ", isAsciiUpper), ("az", isAsciiLower) ]

-- One of each category, in order.
categories :: String
categories = "Éλǅʰ中\x301\x903\x20DD٣Ⅷ½‿–（）«»¡∀€˘©\x2003\x2028\x2029\x85\xAD\xD800\xE000\x10FFFF"

main :: IO ()
main = do
  print ['\0' .. '\xA1']
  print ['\0', '\a', '\t', '\SO', '\ESC', ' ', '\'', '"', '\\', '\DEL', '\x80', maxBound]
  mapM_ print "\0\n'\"\\\DEL\1234"
  print ["\SO\&H", "\SOH", "\1234\&5", "\1234x", "\SOx", "'\"", "", "\DEL1", "\0\&1"]
  putStrLn (showLitChar '\200' "1" ++ showLitChar '"' "" ++ showList "ab" "!" ++ showsPrec 11 'x' "")
  mapM_ (\(name, p) -> print (name, sum (map ord (filter p ['\0' .. '\xFF'])), map (fromEnum . p) categories)) tests
  print (map generalCategory categories)
  print (map generalCategory categories == [minBound ..], read "Space" :: GeneralCategory)
  mapM_ (\f -> putStrLn (map f "azAZ@[`{09 éÉßÿµ ςσΣ жЖ ǄǅǆİıK 𐐀𐐨 中😀")) [id, toUpper, toLower, toTitle]
  print (map digitToInt "09afAF", map intToDigit [0, 9, 10, 15], ord '😀', chr 0x10FFFF, length "añ中😀")
  print (compare 'a' 'B', 'é' > 'z', maximum "héllo", "abc" < "abd", compare "ab" "abc")
  print (map readLitChar ["ab", "\\nb", "\\SOH", "\\SO\\&H", "\\1234x", "\\x41g", "\\o101", "\\^Ab", "\\DEL", "\\q", ""])
  print (map lexLitChar ["ab", "\\nb", "\\1234\\&5", "\\ESCx", "\\q"])
  print (words "a\tb\nc\xA0\&d\x2003\&e\x2028\&f  ", lines "a\r\nb\x85\&c")

-- Also: value
