import Control.Exception
import Data.Function (on)
import Data.List

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  let digits = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3] :: [Int]
      naturals = [1 ..] :: [Int]
  print (uncons digits, uncons "", singleton 'x', intersperse ',' "abc", intercalate ", " ["a", "", "b"])
  print (transpose ["abc", "", "de", "f"], subsequences "abc")
  print (permutations "abcd")
  print (take 5 (subsequences naturals), map (take 3) (take 6 (permutations naturals)), take 3 (inits naturals))
  print (foldl' (-) 0 digits, foldl1' (-) digits, scanl' (+) 0 digits, take 4 (iterate' (* 2) (1 :: Int)))
  print (unfoldr (\n -> if n > 50 then Nothing else Just (n, n * 3)) (1 :: Int))
  print (mapAccumL (\s x -> (s + x, s)) 0 digits, mapAccumR (\s x -> (s + x, s)) 0 digits)
  print (take 4 (snd (mapAccumL (\s x -> (s + x, s)) 0 naturals)), mapAccumL (\s x -> (x, s)) 'a' (Just 'b'))
  let tagged = zip digits "abcdefghij"
  print (maximumBy (compare `on` (`mod` 2) . fst) tagged, minimumBy (compare `on` fst) tagged)
  print (dropWhileEnd (== ' ') "a b  ", take 3 (dropWhileEnd even naturals), stripPrefix "ab" "abc",
         stripPrefix "b" "a")
  print (group "mississippi", groupBy (<) digits, inits "ab", tails "ab", take 2 (head (group (repeat 'x'))))
  print [(isPrefixOf s "abc", isSuffixOf s "abc", isInfixOf s "abc", isSubsequenceOf s "abc")
      | s <- ["", "b", "ac", "bc"]]
  print (isSuffixOf naturals [1], isInfixOf [5, 6] naturals, find (> 4) digits, find (> 9) digits)
  print (partition even digits, take 2 (fst (partition even naturals)))
  print (elemIndex 5 digits, elemIndex 7 digits, elemIndices 1 digits, findIndex even digits, findIndices odd digits)
  print (nub digits, nubBy (<) digits, take 3 (nub naturals), delete 1 digits, deleteBy (<) 4 digits)
  print (digits \\ [1, 5, 5, 7], deleteFirstsBy (<) digits [4, 4], union [1, 1, 2] digits, unionBy (<) [4] digits)
  print (intersect digits [5, 1], intersectBy (<) digits [3], intersect [] naturals)
  print (sort digits, sort "", sort [9, 8 .. 1 :: Int], sortBy (compare `on` fst) tagged, sortOn (negate . fst) tagged)
  print (sort [n * 7919 `mod` 1009 | n <- [1 .. 1008]] == take 1008 naturals)
  print (insert 4 [1, 4, 7 :: Int], insertBy (compare `on` fst) (1, 'z') (sort tagged))
  let four = zip4 "ab" naturals "cde" [True, False]
      five = zip5 "ab" naturals "cd" "ef" "gh"
      six = zip6 "ab" naturals "cd" "ef" "gh" "i"
      seven = zip7 "ab" naturals "cd" "ef" "gh" "ij" "kl"
  print (four, unzip4 four, unzip5 five, unzip6 six, unzip7 seven)
  print (zipWith4 (\a b c d -> [a, b, c, d]) "ab" "cd" "ef" "gh", zipWith5 (\a _ _ _ e -> [a, e]) "a" "b" "c" "d" "e")
  print (zipWith6 (\a _ _ _ _ f -> [a, f]) "a" "b" "c" "d" "e" "f")
  print (zipWith7 (\a _ _ _ _ _ g -> [a, g]) "a" "b" "c" "d" "e" "f" "g")
  let two = 2 :: Integer
  print (genericLength digits :: Double, genericTake two digits, genericDrop two digits, genericSplitAt (-two) "abc")
  print (genericSplitAt two "abc", genericIndex digits two, genericReplicate two 'x')
  failure (foldl1' max "")
  failure (maximumBy compare "")
  failure (minimumBy compare "")
  failure (genericIndex "ab" two)
  failure (genericIndex "ab" (-two))
