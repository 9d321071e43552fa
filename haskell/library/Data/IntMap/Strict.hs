-- Data.Map.Strict, with narrower types for the functions that could otherwise make a map with other keys than Int.
module Data.IntMap.Strict
  ( module Data.Map.Strict, module Picalc.Map.IntKeys, singleton, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList, mapKeysWith, updateLookupWithKey
  ) where

import Prelude (Maybe)
import Data.Map.Strict hiding
  ( Map, empty, fromAscList, fromAscListWith, fromAscListWithKey, fromDescList, fromDescListWith, fromDescListWithKey
  , fromDistinctAscList, fromDistinctDescList, fromList, fromListWith, fromListWithKey, mapKeys, mapKeysMonotonic
  , mapKeysWith, singleton, updateLookupWithKey, (!) )
import qualified Data.Map.Strict as Map
import Picalc.Map.IntKeys

singleton :: Key -> v -> IntMap v
singleton = Map.singleton

fromList, fromAscList, fromDistinctAscList :: [(Key, v)] -> IntMap v
fromList = Map.fromList
fromAscList = Map.fromAscList
fromDistinctAscList = Map.fromDistinctAscList

fromListWith, fromAscListWith :: (v -> v -> v) -> [(Key, v)] -> IntMap v
fromListWith = Map.fromListWith
fromAscListWith = Map.fromAscListWith

fromListWithKey, fromAscListWithKey :: (Key -> v -> v -> v) -> [(Key, v)] -> IntMap v
fromListWithKey = Map.fromListWithKey
fromAscListWithKey = Map.fromAscListWithKey

mapKeysWith :: (v -> v -> v) -> (Key -> Key) -> IntMap v -> IntMap v
mapKeysWith = Map.mapKeysWith

-- Unlike Data.Map's, this gives the old value.
updateLookupWithKey :: (Key -> v -> Maybe v) -> Key -> IntMap v -> (Maybe v, IntMap v)
updateLookupWithKey f key m = case updateWithKey f key m of !changed -> (lookup key m, changed)
