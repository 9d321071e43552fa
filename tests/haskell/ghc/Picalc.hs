-- Stands in for picalc's module when GHC makes the expected output: there is one node.
module Picalc (at, nodes) where

at :: Int -> a -> a
at _ x = x

nodes :: Int
nodes = 1
