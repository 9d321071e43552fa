{-# LANGUAGE NamedFieldPuns, RecordWildCards, ScopedTypeVariables #-}
-- Construction, selection, update and matching by field labels.
import Control.Exception

data Shape
  = Circle {name :: String, radius :: Int}
  | Rectangle {name :: String, width, height :: !Int}
  | Dot
  deriving (Eq, Show)

data Tagged a b = Tagged {tag :: a, payload :: b, (%%) :: Int} deriving Show
data Outer = Outer {inner :: Tagged Char Bool, depth :: Int} deriving Show
newtype Counter a = Counter {runCounter :: Int -> (a, Int)}
data Plain = Plain Int Bool
data None = None {} deriving Show

area :: Shape -> Int
area Circle {radius = r} = 3 * r * r
area Rectangle {height = 0} = -1
area Rectangle {width, height} = width * height
area Dot {} = 0

describe :: Shape -> String
describe Rectangle {width = 1, ..} = name ++ " thin " ++ show height
describe Rectangle {..} = name ++ show (width, height)
describe other = name other

square :: Int -> Shape
square width = Rectangle {..}
  where name = "square"
        height = width

outcome :: Show a => a -> IO ()
outcome x = (evaluate (length (show x)) >> print x) `catches`
  [ Handler (\(ErrorCall m) -> putStrLn ("error " ++ m))
  , Handler (\(e :: RecSelError) -> print e)
  , Handler (\(_ :: RecConError) -> putStrLn "missing field")
  , Handler (\(_ :: SomeException) -> putStrLn "failed") ]

main :: IO ()
main = do
  let circle = Circle {radius = 2, name = "c"}
      tagged = Tagged 'x' True 3
  print (circle, square 3, None {})
  print (map area [circle, square 3, (square 3) {height = 0}, Dot])
  print (map describe [square 1, square 2, circle])
  print [s {name = "new"} | s <- [circle, square 1]]
  print circle {radius = 5} {name = "twice"}
  print (tagged {payload = "another type"}, tagged {(%%) = 4, tag = ()}, (%%) tagged)
  print (let o = Outer tagged 1 in o {inner = (inner o) {tag = 'y'}, depth = depth o + 1})
  print (let radius = 9 in circle {radius}, let name = "pun"; radius = 1 in Circle {name, radius})
  print (let Circle {..} = circle in (name, radius), let Tagged {tag = t} = tagged in t)
  print (runCounter (Counter {runCounter = \n -> ("counted", n + 1)}) 1)
  print (case Plain {} of Plain {} -> "no fields are needed")
  outcome (radius (square 1))
  outcome (name Dot)
  outcome ((id Dot) {radius = 1})
  outcome (radius Circle {radius = 1})
  outcome (name Circle {radius = 1})
  outcome (name (square 1) {width = error "strict"})
  outcome (name circle {radius = error "lazy"})
  outcome (case Tagged (error "tag") (error "payload") 0 of Tagged {payload = True, tag = 'x'} -> 1)
