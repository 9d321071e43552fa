-- Read for the Prelude's types, and `lex`.
import Data.List.NonEmpty (NonEmpty)
import Data.Ratio
import Text.Read

lexemes :: String -> [String]
lexemes text = case lex text of
  [("", "")] -> []
  [(token, rest)] -> token : lexemes rest
  _ -> ["?"]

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

-- Also: value
