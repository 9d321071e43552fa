-- Read for the Prelude's types, `lex`, and the parsers that instances may be written with.
import Data.Char (isAlpha, isDigit)
import Data.List.NonEmpty (NonEmpty)
import Data.Ratio
import qualified Text.ParserCombinators.ReadP as P
import Text.Read

data Shape = Circle Int | Dot deriving (Show)

instance Read Shape where
  readPrec = parens (prec 10 circle +++ dot)
    where
      circle = do { Ident "Circle" <- lexP; Circle <$> step readPrec }
      dot = do { Ident "Dot" <- lexP; return Dot }
  readListPrec = readListPrecDefault

lexemes :: String -> [String]
lexemes text = case lex text of
  [("", "")] -> []
  [(token, rest)] -> token : lexemes rest
  _ -> ["?"]

expression :: P.ReadP Int
expression = term `P.chainl1` ((-) <$ P.char '-')
  where
    term = atom `P.chainr1` ((^) <$ P.string "**")
    atom = P.skipSpaces *> ((read <$> P.munch1 isDigit) P.<++ P.between (P.char '(') (P.char ')') expression)

main :: IO ()
main = do
  print (map readMaybe ["1", " -2 ", "- 3", "((4))", "(-5)", "0x1F", "0o17", "007", "9223372036854775808"] :: [Maybe Int])
  print (map readMaybe ["", "+1", "1.0", "1e2", "1 2", "--1", "(1", "1x", "0x", "-(1)", "١", "1_0", "0b1"] :: [Maybe Int])
  print (map reads ["12 ab", "12ab", "1.x", "1.5", "1e", "1e+", "0xg"] :: [[(Int, String)]])
  print (read "-123456789012345678901234567890" :: Integer, read "0XFFFFFFFFFFFFFFFFF" :: Integer, read "-1" :: Word)
  print [reads (show n ++ "!") == [(n, "!")] | n <- [10 ^ 15 - 1, 10 ^ 15, 10 ^ 31, -7 ^ 999 :: Integer]]
  print (map readMaybe ["1", "-1.5", "1e3", "1E-3", "1.5e+2", "0x10", "NaN", "-Infinity", "-0.0", "(2.5)"] :: [Maybe Double])
  print (map readMaybe [".5", "5.", "1e", "nan", "1e400", "1e-400", "1e99999999999999999999", "0e999"] :: [Maybe Double])
  print (map read ["2.4703282292062327e-324", "2.4703282292062328e-324", "9007199254740993", "1e23", "8.41e21"] :: [Double])
  print (map read ["0.1", "16777217", "1.00000005960464477539062500001", "3.4028236e38", "1e-46"] :: [Float])
  print (map readMaybe ["'a'", " '\\n'", "'\\''", "'\\1234'", "'\\SOH'", "''", "'ab'", "a", "'\\1114112'"] :: [Maybe Char])
  print (map readMaybe ["\"a\\tb\"", "\"\\SO\\&H\"", "\"a\\  \\b\"", "['a','b']", "(\"\")", "\"a", "\"\\q\""] :: [Maybe String])
  print (map readMaybe ["[]", " [ 1 , -2 ] ", "([1])", "[1,]", "[,1]", "[1", "1"] :: [Maybe [Int]])
  print (read " ( ) " :: (), read "(1,\"a\")" :: (Int, String), read "((True , LT,[()]))" :: (Bool, Ordering, [()]))
  print (read "(1,2,3,4,5,6,7)" :: (Int, Int, Int, Int, Int, Int, Int), readMaybe "(1,2,3)" :: Maybe (Int, Int))
  print (map readMaybe ["Nothing", "Just 1", "Just (-1)", "Just -1", "(Just(1))", "Just", "Just1"] :: [Maybe (Maybe Int)])
  print (map readMaybe ["Just Just 1", "Just (Just 1)", "Just Nothing"] :: [Maybe (Maybe (Maybe Int))])
  print (read "[Left 1,Right 'x']" :: [Either Int Char], read "1 :| [2]" :: NonEmpty Int)
  print (map readMaybe ["2 % 4", "(-1) % 2", "-1 % 2", "1", "1%2"] :: [Maybe Rational], numerator (read "6 % 4" :: Rational))
  print (readEither "1" :: Either String Int, readEither "x" :: Either String Int, readsPrec 7 "-1" :: [(Int, String)])
  print (readParen True reads "(1) 2" :: [(Int, String)], readParen True reads "1" :: [(Int, String)])
  mapM_ (print . lexemes)
    ["f x' _y1 = [1,2.5e-3,0x1F] ++ `g`", "a.b M.c 1..2 1e 'x' '\\'' \"a\\\"b\" {;}", "->=>::\\ é∀→", "'a", "\"a", "\1"]
  print (map readMaybe ["Circle 3", "(Dot)", "Circle", "((Circle (-1)))"] :: [Maybe Shape], read "[Dot, Circle 1]" :: [Shape])
  print (map readMaybe ["Just Circle 3", "Just (Circle 3)", "Just Dot"] :: [Maybe (Maybe Shape)])
  print [fst <$> readPrec_to_S lexP minPrec text | text <- ["'a'", "\"s\"", "(", "=", "==", "x", ""]]
  print (readPrec_to_S (choice [pfail, (: []) <$> get] <++ look) 0 "ab", readPrec_to_S (reset (lift P.get)) 11 "a")
  print (P.readP_to_S expression "10- 2**3**2-(4-1)x", P.readP_to_S (P.many (P.satisfy isAlpha)) "ab1")
  print (P.readP_to_S (P.choice (map P.string ["abc", "a", "ab", "b"])) "abc", P.readP_to_S (P.gather (P.count 2 P.get)) "abc")
  print (P.readP_to_S (P.sepBy (P.readS_to_P reads) (P.char ',') <* P.eof) "1,2,3" :: [([Int], String)])
  print (P.readP_to_S (P.manyTill P.get (P.char '.')) "a.b.", P.readP_to_S (P.endBy1 (P.munch isAlpha) (P.char ';')) "a;;b")
  print (P.readP_to_S (P.optional (P.char 'a') *> P.skipMany1 (P.char 'b') *> P.option 'x' P.get) "abb")
