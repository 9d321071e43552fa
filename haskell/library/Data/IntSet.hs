-- An IntSet is a Set Int. The functions that could otherwise make a set of another type are given narrower types.
module Data.IntSet
  ( module Data.Set, IntSet, Key, empty, singleton, fromList, fromAscList, fromDistinctAscList, map, mapMonotonic
  ) where

import Prelude ()
import Data.Set hiding
  ( Set, cartesianProduct, disjointUnion, empty, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList
  , fromList, map, mapMonotonic, powerSet, singleton )
import qualified Data.Set as Set
import Picalc.Map.Tree (IntSet, Key)

empty :: IntSet
empty = Set.empty

singleton :: Key -> IntSet
singleton = Set.singleton

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList = Set.fromList
fromAscList = Set.fromAscList
fromDistinctAscList = Set.fromDistinctAscList

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map = Set.map
mapMonotonic = Set.mapMonotonic
