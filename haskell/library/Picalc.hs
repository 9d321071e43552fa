-- Evaluation on other nodes.
module Picalc (at, nodes) where

-- `at n e` is e, evaluated on node n.
foreign import prim "at" at :: Int -> a -> a

-- How many nodes there are. The first is 0.
foreign import prim "nodes" nodes :: Int
