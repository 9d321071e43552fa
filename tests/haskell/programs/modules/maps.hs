import Control.Exception
import qualified Data.Foldable as Foldable
import Data.Map (Map, (!), (!?), (\\))
import qualified Data.Map as M
import qualified Data.Set as S

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

odds, threes, none :: Map Int String
odds = M.fromList (zip [7, 1, 5, 3, 9] (words "seven one five three nine"))
threes = M.fromList [(3, "III"), (6, "VI"), (9, "IX")]
none = M.empty

asking :: IO ()
asking = do
  print (Just odds, M.null none, M.size odds, M.member 3 odds, M.notMember 3 odds, odds ! 5, odds !? 2)
  print (M.lookup 9 odds, M.findWithDefault "-" 4 odds)
  print [map (fmap fst) [M.lookupLT k odds, M.lookupLE k odds, M.lookupGT k odds, M.lookupGE k odds]
      | k <- [0, 1, 4, 9]]
  print (M.lookupIndex 5 odds, M.lookupIndex 4 odds, M.findIndex 9 odds, M.elemAt 1 odds)
  print (M.lookupMin odds, M.lookupMax odds, M.lookupMin none, M.findMin odds, M.findMax odds)
  print (M.disjoint odds threes, M.disjoint odds (threes \\ odds), M.isSubmapOf odds odds, M.isProperSubmapOf odds odds)
  print (M.isSubmapOfBy (/=) (M.delete 6 threes) odds, M.isProperSubmapOfBy (/=) threes odds)

removing :: IO ()
removing = do
  mapM_ print
    [ M.delete 5 odds, M.union odds threes, M.unions [threes, odds], M.difference odds threes
    , M.intersection odds threes
    , M.restrictKeys odds (M.keysSet threes), M.withoutKeys odds (S.fromList [1, 2])
    , M.compose odds (fmap length threes)
    , M.filter ((> 4) . length) odds, M.filterWithKey (\k v -> k > length v) odds, M.deleteAt 2 odds
    , M.takeWhileAntitone (< 5) odds, M.dropWhileAntitone (< 5) odds, M.take 2 odds, M.drop 3 odds, M.take (-1) odds
    , M.deleteMin threes, M.deleteMax threes, M.deleteMin none, M.mapKeys (`div` 4) odds
    , M.mapKeysMonotonic (* 2) threes
    ]
  mapM_ print
    [ M.partition ((> 2) . length) threes, M.partitionWithKey (\k _ -> odd k) threes, M.spanAntitone (< 7) threes
    , M.split 6 threes, M.splitAt 1 threes ]
  print (M.splitLookup 6 threes, M.deleteFindMin threes, M.deleteFindMax threes)
  print (M.minView threes, M.maxView threes, M.minViewWithKey threes, M.maxViewWithKey threes, M.minView none)

folding :: IO ()
folding = do
  print [M.foldr (++) "." odds, M.foldr' (++) "." odds, M.foldl (++) "." odds, M.foldl' (++) "." odds]
  print [fold (\k v rest -> shows k v ++ rest) "." threes | fold <- [M.foldrWithKey, M.foldrWithKey']]
  print [fold (\done k v -> done ++ shows k v) "." threes | fold <- [M.foldlWithKey, M.foldlWithKey']]
  print (M.foldMapWithKey (\k v -> shows k v) threes, M.elems threes, M.keys threes, M.assocs threes == M.toList threes)
  print (M.toAscList threes, M.toDescList threes)
  print (length odds, concat odds, maximum odds, sum (fmap length odds), elem "VI" threes, Foldable.toList threes)
  traverse (\v -> putStr v >> return (length v)) threes >>= print
  print (threes <> odds == mconcat [threes, mempty, odds], compare odds threes, read (show threes) == threes)

-- Every step of a long run of changes leaves a valid tree, with the keys that a list would have.
churning :: Bool
churning = and [M.valid m && M.keys m == S.toList (S.fromList ks)
    | (m, ks) <- scanl step (M.empty, []) (take 400 noise)]
  where
    noise = map (`div` 7) (iterate (\n -> (n * 1103 + 12345) `mod` 65521) (1 :: Int))
    step (m, ks) n = let k = n `div` 16 `mod` 97 in case n `mod` 16 of
      0 -> (M.filterWithKey (\j _ -> (j + k) `mod` 5 /= 0) m, filter (\j -> (j + k) `mod` 5 /= 0) ks)
      1 -> (M.union m (M.fromList [(j, ()) | j <- [k .. k + 20]]), [k .. k + 20] ++ ks)
      2 -> (uncurry M.union (M.split k m), filter (/= k) ks)
      choice | choice < 9 -> (M.delete k m, filter (/= k) ks)
             | otherwise -> (M.insert k () m, k : ks)

main :: IO ()
main = do
  asking >> removing >> folding
  print (churning, all (\n -> M.valid (M.fromDistinctAscList (zip [1 .. n :: Int] (repeat ())))) [0 .. 70])
  mapM_ failure [odds ! 2, snd (M.findMin none), snd (M.findMax none), snd (M.elemAt 5 odds)]
  mapM_ failure [snd (fst (M.deleteFindMin none)), snd (fst (M.deleteFindMax none))]
  failure (M.findIndex 2 odds)
  failure (M.deleteAt 5 odds)
