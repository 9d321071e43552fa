import Control.Exception
import Data.Set (Set, (\\))
import qualified Data.Set as S

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  let word = S.fromList "mississippi"
      vowels = S.fromDistinctAscList "aeiou"
      none = S.empty :: Set Char
  print (Just word, read (show word) == word, compare word vowels, S.null none, S.size word, S.valid word)
  mapM_ (putStrLn . S.toList)
    [ S.singleton 'a', S.fromAscList "aabcc", S.fromDescList "ccbaa", S.fromDistinctDescList "cba"
    , S.insert 'a' word, S.insert 'm' word, S.delete 'm' word, S.union word vowels, S.unions [word, none, vowels]
    , S.difference word vowels, vowels \\ word, S.intersection word vowels, word <> mconcat [vowels, mempty]
    , S.filter (> 'i') word, S.takeWhileAntitone (< 'n') word, S.dropWhileAntitone (< 'n') word
    , S.deleteAt 1 word, S.take 2 word, S.drop 2 word, S.map (max 'n') word, S.mapMonotonic succ word
    , S.deleteMin word, S.deleteMax word, S.deleteMax none ]
  print (S.powerSet (S.fromList "abc"), S.alterF (\present -> [present, not present]) 'm' word)
  print (S.cartesianProduct (S.take 2 word) (S.take 2 vowels), S.disjointUnion (S.take 1 word) (S.take 2 vowels))
  print (S.member 'm' word, S.notMember 'm' word, [f 'm' word | f <- [S.lookupLT, S.lookupLE, S.lookupGT, S.lookupGE]])
  print (S.isSubsetOf word word, S.isProperSubsetOf word word, S.isProperSubsetOf none word, S.disjoint word vowels)
  print (S.partition (< 'n') word, S.spanAntitone (< 'j') word, S.split 'm' word, S.splitAt 3 word)
  print (S.splitMember 'm' word, S.lookupIndex 'p' word, S.findIndex 's' word, S.elemAt 0 word)
  print [S.foldr (:) "" word, S.foldr' (:) "" word, S.fold (:) "" word, S.elems word, S.toAscList word]
  print [S.foldl (flip (:)) "" word, S.foldl' (flip (:)) "" word, S.toDescList word]
  print (S.lookupMin word, S.lookupMax none, S.findMin word, S.findMax word, S.minView word, S.maxView word)
  print (S.deleteFindMin word, S.deleteFindMax word)
  print (length word, elem 'p' word, minimum word, maximum word, sum (S.map fromEnum word), concatMap show word)
  mapM_ failure [S.findMin none, S.findMax none, S.elemAt 4 word, fst (S.deleteFindMin none),
    fst (S.deleteFindMax none)]
  failure (S.findIndex 'a' word)
  failure (S.deleteAt 4 word)
