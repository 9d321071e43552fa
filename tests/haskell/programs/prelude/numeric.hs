-- The module Numeric.
import Numeric

samples :: [Double]
samples = [0, -0.0, 0.5, 1.5, 2.5, 0.05, 0.125, 0.375, 0.0004, 9.995, 99.96, -1234.5678, 1e7, 1.2345e21, 1 / 0, 0 / 0]

table :: (Maybe Int -> Double -> ShowS) -> IO ()
table format =
  mapM_ (\places -> putStrLn (unwords [format places x "" | x <- samples])) [Nothing, Just (-1), Just 0, Just 1, Just 2]

main :: IO ()
main = do
  mapM_ table [showFFloat, showEFloat, showGFloat, showFFloatAlt, showGFloatAlt]
  putStrLn (showFloat (-1.5e-3 :: Double) " " ++ showFFloat (Just 10) (0.1 :: Float) " " ++ showEFloat (Just 20) (pi :: Double) "")
  print (floatToDigits 10 (123.456 :: Double), floatToDigits 2 (0.625 :: Double), floatToDigits 16 (255.5 :: Float))
  print (floatToDigits 10 (0 :: Double), floatToDigits 10 (1e-3 :: Double), floatToDigits 10 (1000 :: Float))
  putStrLn (unwords [showHex (0 :: Int) "", showHex (maxBound :: Word) "", showHex (2 ^ 70 + 171 :: Integer) "!"])
  putStrLn (unwords [showOct (64 :: Int) "", showInt (120 :: Int) "", showIntAtBase 3 ("xyz" !!) (47 :: Int) ""])
  putStrLn (unwords [showSigned showInt p (-3 :: Int) "" | p <- [6, 7]])
  print (map readDec ["12 a", "", "-1", " 1", "1.5"] :: [[(Int, String)]])
  print (map readHex ["fFg", "0x1", "g"] :: [[(Integer, String)]], readOct "178" :: [(Int, String)])
  print (readInt 2 (`elem` "01") (\c -> fromEnum c - 48) "1012" :: [(Int, String)], lexDigits "12a", lexDigits "a")
  print (map readFloat ["1.5e2x", "3", "1.", ".5", "-1", "1e", " 2", "0x10"] :: [[(Double, String)]])
  print (map (readSigned readDec) ["-12 a", "( - 3)", "4.5", "+1"] :: [[(Int, String)]])

-- Also: value
