module Data.Array.MArray
  ( MArray (..), module Data.Ix, newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs
  , freeze, thaw
  ) where

import Data.Ix
import Picalc.Array.Mutable
