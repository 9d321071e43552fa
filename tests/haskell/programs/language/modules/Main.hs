-- The forms of imports and exports, and qualified names.
module Main (main, module Shapes) where

import Data.Queue (Queue, (|>))
import qualified Data.Queue as Q
import qualified Data.Queue.Internal
import qualified Data.List as Q (sort)
import Defaults ()
import qualified Defaults
import Everything as All hiding (Square, secret, Hidden (..))
import Own (Bool' (..), (&&&))
import Prelude hiding (filter, lookup)
import qualified Prelude as P
import Shapes (Shape (Circle, radius), Measured (area), )

data Local = Square | Hidden deriving Show

instance Measured Local where area _ = 1

filter :: String
filter = "mine"

lookup, secret :: Int
lookup = 1
secret = Main.lookup + 1

-- A clash with an import is no fault until the name is used without a qualifier.
words :: Int
words = 3

main :: IO ()
main = do
  let queue = Q.empty |> 3 |> 1 Q.|> 2 :: Queue Int
  print (Q.toList queue, Q.sort (Q.toList queue), Data.Queue.Internal.back queue)
  print queue {Data.Queue.Internal.front = [9]}
  print (Main.filter, P.filter even [1 .. 4], P.lookup 1 [(1, 'a')], secret, Main.words, P.words "a b")
  print (Circle {radius = 2}, area (All.Circle 1), All.area Square, perimeter Hidden, unitSquare, Main.Square)
  print (toUpper 'x', All.toUpper 'y', let lookup = 5 in (lookup, Main.lookup))
  print (case Yes &&& No of { Yes -> 1; No -> 0 })
  putStrLn Defaults.shown
