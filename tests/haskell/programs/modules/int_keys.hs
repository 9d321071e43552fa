import Control.Exception
import Data.IntMap (IntMap, Key, (!))
import qualified Data.IntMap as M
import qualified Data.IntMap.Strict as Strict
import Data.IntSet (IntSet)
import qualified Data.IntSet as S

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

entries :: [(Key, String)]
entries = [(-4, "a"), (0, "b"), (0, "c"), (7, "d")]

table :: IntMap String
table = M.fromList entries

numbers :: IntSet
numbers = S.fromList [5, -3, 0, minBound, 5]

main :: IO ()
main = do
  let keyed k x y = shows k (x ++ y)
  mapM_ print
    [ table, M.empty, M.singleton 1 "x", M.fromListWith (++) entries, M.fromListWithKey keyed entries
    , M.fromAscList entries, M.fromAscListWith (++) entries, M.fromAscListWithKey keyed entries
    , M.fromDistinctAscList (drop 2 entries), M.mapKeys negate table, M.mapKeysMonotonic (* 2) table
    , M.mapKeysWith (++) (max 0) table, M.insertWith (++) 7 "e" table, M.restrictKeys table numbers
    , M.unionWith (++) table (M.fromSet show numbers), M.alter (const Nothing) 0 table ]
  mapM_ print
    [ Strict.fromList entries, Strict.singleton 1 "x", Strict.fromListWith (++) entries
    , Strict.fromListWithKey keyed entries, Strict.fromAscList entries, Strict.fromAscListWith (++) entries
    , Strict.fromAscListWithKey keyed entries, Strict.fromDistinctAscList (drop 2 entries)
    , Strict.mapKeysWith (++) (max 0) table, Strict.adjust reverse 7 table ]
  print (table ! 7, M.lookup 1 table, M.findMin table, M.keysSet table, M.foldr (++) "" table)
  print (M.updateLookupWithKey (\_ v -> Just ('!' : v)) 7 table, Strict.updateLookupWithKey (\_ _ -> Nothing) 7 table)
  print (numbers, S.empty, S.singleton 1, S.fromAscList [1, 1, 2], S.fromDistinctAscList [1, 2], S.member 0 numbers)
  print (S.map (`div` 8) numbers, S.mapMonotonic (+ 1) numbers, S.split 0 numbers, numbers S.\\ M.keysSet table)
  failure (table ! 1)
  failure (M.insert 1 (errorWithoutStackTrace "stored") table)
  failure (Strict.insert 1 (errorWithoutStackTrace "stored") table)
