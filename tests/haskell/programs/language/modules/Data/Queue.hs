module Data.Queue (I.Queue, (I.|>), Data.Queue.empty, toList,) where

import qualified Data.Queue.Internal as I

empty :: I.Queue a
empty = I.Queue {I.front = [], I.back = []}

toList :: I.Queue a -> [a]
toList I.Queue {I.front = f, I.back = b} = f ++ reverse b
