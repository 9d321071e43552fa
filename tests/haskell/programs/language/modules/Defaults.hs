module Defaults (shown) where

default (Int, Float)

shown :: String
shown = show (2 ^ 64, 1 / 3)
