import Control.Exception
import Data.Map.Strict (Map)
import qualified Data.Map.Strict as M
import qualified Data.Set as S

-- Whether evaluating it reaches an `undefined`.
fails :: a -> IO Bool
fails x = (evaluate x >> return False) `catch` \(ErrorCall _) -> return True

-- Each of the functions that make values, given the way to make them.
{-# NOINLINE results #-}
results :: (String -> String) -> [Map Int String]
results make =
  [ M.singleton 1 (make "a"), M.fromSet (make . show) (S.fromList [2, 1]), M.fromList made
  , M.fromListWith two up, M.fromListWithKey three up
  , M.fromAscList made, M.fromAscListWith two up, M.fromAscListWithKey three up, M.fromDistinctAscList (tail made)
  , M.fromDescList (reverse made), M.fromDescListWith two (reverse up), M.fromDescListWithKey three (reverse up)
  , M.fromDistinctDescList (reverse (tail made))
  , M.insert 2 (make "n") m, M.insertWith two 2 "n" m, M.insertWith two 4 (make "n") m, M.insertWithKey three 2 "n" m
  , snd (M.insertLookupWithKey three 2 "n" m), M.adjust make 2 m, M.adjustWithKey (two . show) 2 m, M.adjust make 4 m
  , M.update some 1 m, M.update some 2 m, M.updateWithKey keyed 2 m, snd (M.updateLookupWithKey keyed 3 m)
  , M.alter (>>= some) 1 m, M.alter (Just . make . show) 0 m, M.alterF (\old -> [Nothing, fmap make old]) 2 m !! 1
  , M.updateAt keyed 1 m, M.updateMin some m, M.updateMax some m, M.updateMinWithKey keyed m, M.updateMaxWithKey keyed m
  , M.unionWith two m other, M.unionWithKey three m other, M.unionsWith two [m, other, m]
  , M.differenceWith (\x y -> Just (two x y)) m other, M.differenceWithKey (\k x y -> Just (three k x y)) m other
  , M.intersectionWith two m other, M.intersectionWithKey three m other
  , M.mergeWithKey (\k x y -> Just (shows k x ++ y)) (M.filter (== "a")) (M.map reverse) m other
  , M.map make m, M.mapWithKey (two . show) m, head (M.traverseWithKey (\k v -> [two (show k) v]) m)
  , head (M.traverseMaybeWithKey (\k v -> [keyed k v]) m), snd (M.mapAccum (\s v -> (v, two s v)) "" m)
  , snd (M.mapAccumWithKey (\s k v -> (v, three k s v)) "" m)
  , snd (M.mapAccumRWithKey (\s k v -> (v, three k s v)) "" m)
  , M.mapKeysWith two (`div` 2) m, M.mapMaybe some m, M.mapMaybeWithKey keyed m
  , fst (M.mapEither side m), snd (M.mapEitherWithKey (\k -> side . (++ show k)) m)
  ]
  where
    up = [(1, "a"), (1, "b"), (1, "c"), (2, "d")]
    made = [(1, "a"), (1, make "b"), (2, make "c")]
    m = M.fromList [(1, "a"), (2, "b"), (3, "c")]
    other = M.fromList [(2, "xy"), (4, "yz")]
    two x y = make (x ++ y)
    three k x y = make (shows k x ++ y)
    some v = if v == "a" then Nothing else Just (make v)
    keyed k v = fmap (shows k) (some v)
    side v = if v < "b" then Left (make v) else Right (make v)

main :: IO ()
main = do
  forced <- mapM fails (results (const undefined))
  mapM_ print (zip forced (map M.toList (results (++ "'"))))
  let m = M.fromList [(1, 'a'), (2 :: Int, 'b')]
  print [fst (M.insertLookupWithKey (\_ _ -> succ) k 'n' m) | k <- [1, 3]]
  print [fst (M.updateLookupWithKey (\j v -> if j == 1 then Nothing else Just (succ v)) k m) | k <- [1, 2, 3]]
  print (fst (M.mapAccum (\s v -> (v : s, ())) "" m), fst (M.mapAccumRWithKey (\s _ v -> (v : s, ())) "" m))
