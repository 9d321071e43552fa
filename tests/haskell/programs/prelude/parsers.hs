-- The parsers that instances of Read may be written with.
import Data.Char (isAlpha, isDigit)
import qualified Text.ParserCombinators.ReadP as P
import Text.Read

data Shape = Circle Int | Dot deriving (Show)

instance Read Shape where
  readPrec = parens (prec 10 circle +++ dot)
    where
      circle = do { Ident "Circle" <- lexP; Circle <$> step readPrec }
      dot = do { Ident "Dot" <- lexP; return Dot }
  readListPrec = readListPrecDefault

expression :: P.ReadP Int
expression = term `P.chainl1` ((-) <$ P.char '-')
  where
    term = atom `P.chainr1` ((^) <$ P.string "**")
    atom = P.skipSpaces *> ((read <$> P.munch1 isDigit) P.<++ P.between (P.char '(') (P.char ')') expression)

main :: IO ()
main = do
  print (map readMaybe ["Circle 3", "(Dot)", "Circle", "((Circle (-1)))"] :: [Maybe Shape], read "[Dot, Circle 1]" :: [Shape])
  print (map readMaybe ["Just Circle 3", "Just (Circle 3)", "Just Dot"] :: [Maybe (Maybe Shape)])
  print [fst <$> readPrec_to_S lexP minPrec text | text <- ["'a'", "\"s\"", "(", "=", "==", "x", ""]]
  print (readPrec_to_S (choice [pfail, (: []) <$> get] <++ look) 0 "ab", readPrec_to_S (reset (lift P.get)) 11 "a")
  print (P.readP_to_S expression "10- 2**3**2-(4-1)x", P.readP_to_S (P.many (P.satisfy isAlpha)) "ab1")
  print (P.readP_to_S (P.choice (map P.string ["abc", "a", "ab", "b"])) "abc", P.readP_to_S (P.gather (P.count 2 P.get)) "abc")
  print (P.readP_to_S (P.sepBy (P.readS_to_P reads) (P.char ',') <* P.eof) "1,2,3" :: [([Int], String)])
  print (P.readP_to_S (P.manyTill P.get (P.char '.')) "a.b.", P.readP_to_S (P.endBy1 (P.munch isAlpha) (P.char ';')) "a;;b")
  print (P.readP_to_S (P.optional (P.char 'a') *> P.skipMany1 (P.char 'b') *> P.option 'x' P.get) "abb")
