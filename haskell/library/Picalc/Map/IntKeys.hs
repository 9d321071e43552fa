-- An IntMap is a Map Int. These functions differ from Data.Map's, or could otherwise make a map with other keys.
module Picalc.Map.IntKeys (IntMap, Key, empty, (!), mapKeys, mapKeysMonotonic) where

import qualified Picalc.Map.Common as Map
import Picalc.Map.Tree (IntMap, Key)

infixl 9 !

empty :: IntMap v
empty = Map.empty

(!) :: IntMap v -> Key -> v
m ! key = case Map.lookup key m of
  Nothing -> errorWithoutStackTrace ("IntMap.!: key " ++ show key ++ " is not an element of the map")
  Just v -> v

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap v -> IntMap v
mapKeys = Map.mapKeys
mapKeysMonotonic = Map.mapKeysMonotonic
