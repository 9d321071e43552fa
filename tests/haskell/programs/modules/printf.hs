import Control.Exception
import Control.Monad
import Data.Int
import Data.Word
import System.IO
import Text.Printf

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

data Money = Money Int

instance PrintfArg Money where
  formatArg (Money cents) field = case fmtChar (vFmt 'm' field) of
    'm' -> formatRealFloat (fromIntegral cents / 100 :: Double) field {fmtChar = 'f', fmtPrecision = Just 2}
    'd' -> formatInt cents field
    'x' -> formatInteger (toInteger cents) field {fmtAlternate = True, fmtAdjust = Just ZeroPad, fmtWidth = Just 8}
    'c' -> formatChar '$' field {fmtSign = Just SignPlus}
    's' -> formatString (fmtModifiers field) field
    other -> errorBadFormat other
  parseFormat _ ('!' : c : rest) = FormatParse "loud" c rest
  parseFormat _ format = FormatParse {fpModifiers = "", fpChar = head format, fpRest = tail format}

table :: PrintfArg a => [String] -> [a] -> IO ()
table formats values = forM_ formats $ \format -> putStrLn (format ++ concatMap (printf (" [" ++ format ++ "]")) values)

main :: IO ()
main = do
  printf "plain, 100%%\n"
  forM_ [1, 2 :: Int] $ \n -> printf "%d %s %c %.1f\n" n "text" 'c' (0.25 :: Float)
  hPrintf stdout "%5s|%-5s|%05s|%.2s|%v|%3c|%d\n" "ab" "ab" "ab" "abc" "ab" 'x' 'x'
  table (words "%d %i %v %6d %-6d %06d %-06d %+d %+06d %.4d %08.4d %.0d %lld %hhd" ++ ["% d", "% +d"]) [0, 42,
    -42 :: Int]
  table (words "%u %x %X %#x %#X %#08x %o %#o %#.4o %b %#b %hhx %hx %lx %+x %#.4x") [0, 42, -42 :: Int]
  table (words "%f %g %e %v %.2f %.2g %.2e %.0f %#.0f %.0e %E %G %F %+010.2f %-8.1f" ++ ["% .1f"])
    [0, -0.0, 0.05, 1.5, -2.5, 99.995, 123456.789, 1e7, 1e21, 0 / 0, -1 / 0 :: Double]
  printf "%x %x %u %d %d %x\n" (-1 :: Int8) (-1 :: Int16) (-1 :: Int32) (minBound :: Int64)
      (2 ^ (70 :: Int) :: Integer) (255 :: Word8)
  printf "%d %d %d %x %c\n" (maxBound :: Word) (1 :: Word16) (2 :: Word32) (maxBound :: Word64) (65 :: Int)
  printf "%*d|%*d|%.*f|%.f\n" (4 :: Int) (1 :: Int) (-4 :: Int) (1 :: Int) (3 :: Int) (pi :: Double) (pi :: Double)
  printf "%v %8m %d %x %c %!s\n" (Money 150) (Money (-5)) (Money 7) (Money 255) (Money 0) (Money 0)
  putStrLn (take 5 (printf "%s" (repeat 'x')))
  mapM_ (\text -> failure (length (text :: String)))
    [ printf "%d %d" 'a', printf "%d" 'a' 'b', printf "%" 'a', printf "%s" 'a', printf "%d" "a"
    , printf "%d" (1 :: Double)
    , printf "%x" (-1 :: Integer), printf "%c" (-1 :: Int), printf "%q" (Money 1), perror "own"
    , errorShortFormat, errorMissingArgument, errorBadArgument ]
