-- The Prelude's functions on finite lists, on tuples and on functions, and Data.List.NonEmpty.
import Data.List.NonEmpty (NonEmpty (..), (<|))
import qualified Data.List.NonEmpty as N
import Text.Show

digits :: [Int]
digits = [3, 1, 4, 1, 5, 9, 2, 6]

some :: NonEmpty Int
some = 3 :| [1, 1, 2]

main :: IO ()
main = do
  print (map (* 2) digits, digits ++ [0], filter even digits, reverse digits, null digits, null "", length digits)
  print (head digits, last digits, tail digits, init digits, init "a", digits !! 0, digits !! 7)
  print (foldl (-) 0 digits, foldr (-) 0 digits, foldl1 (-) digits, foldr1 (-) digits, sum digits, product digits)
  print (maximum digits, minimum digits, elem 4 digits, notElem 4 digits, and [], or [], any odd digits, all odd digits)
  print (concat ["ab", "", "c"], concatMap show digits, replicate 3 'x', replicate (-1) 'x')
  print (scanl (-) 0 digits, scanl1 (-) digits, scanr (-) 0 digits, scanr1 (-) digits, scanl1 max "", scanr1 max "")
  print [(take n "abc", drop n "abc", splitAt n "abc") | n <- [minBound, 0, 2, 3, maxBound]]
  print (takeWhile odd digits, dropWhile odd digits, span odd digits, break odd digits, span (> 0) digits)
  print (lookup 1 (zip digits "abcd"), lookup 7 (zip digits "abcd"), zip3 digits "ab" [True, False, True])
  print (zipWith (+) digits (tail digits), zipWith3 (\a b c -> [a, b, c]) "ab" "cde" "fg")
  print (unzip [(1 :: Int, 'a'), (2, 'b')], unzip3 [('a', 'b', 'c'), ('d', 'e', 'f')])
  print (map lines ["", "\n", "a", "a\n", "a\n\nb", "\n\na"], map words ["", "  ", " a  bc\n\td ", "a"])
  print (map unlines [[], [""], ["a", "b"]], map unwords [[], [""], ["a", "", "b"]])
  print (compare [] digits, compare digits [3, 2], digits == digits, digits /= init digits, max "ab" "b", [[], "a"] < ["a"])
  print (id 'a', const 'a' 'b', (succ . succ) 'a', flip (-) 1 (3 :: Int), succ $ 'a', succ $! 'a', until (> 99) (* 2) (1 :: Int))
  print (fst ('a', 'b'), snd ('a', 'b'), curry fst 'a' 'b', uncurry max ('a', 'b'), not True, otherwise, seq 'a' 'b')
  print (maybe 'z' succ Nothing, maybe 'z' succ (Just 'a'), map (either length negate) [Left "ab", Right 3])
  print [(x && y, x || y, compare x y) | x <- [False, True], y <- [False, True]]
  print (Nothing < Just 'a', Left 'z' < Right 'a', (1 :: Int, 'b') < (1, 'a'), compare () (), max LT GT)
  print ((), ('a', "b", 1.5 :: Double, [()]), Just (Left (Just 'x') :: Either (Maybe Char) ()), [Just Nothing, Just (Just LT)])
  let wide = ('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o')
  print (wide, wide == wide, compare wide wide)
  putStrLn ((showParen True (shows 'a' . showChar ' ' . showString "b") . showListWith showString ["x", "y"]) "!")
  print (some, Just some, N.nonEmpty "", N.nonEmpty "a", N.fromList "ab", N.toList some, 0 <| N.cons 1 some, N.uncons some)
  print (N.head some, N.tail some, N.last some, N.init some, N.length some, some N.!! 3, N.map succ some, N.reverse some)
  print (N.take 2 some, N.drop 2 some, N.splitAt 1 some, N.takeWhile odd some, N.dropWhile odd some, N.filter even some)
  print (N.span odd some, N.break even some, N.partition (> 1) some, N.isPrefixOf [3] some, N.nub some, N.intersperse 0 some)
  print (N.sort some, N.sortBy (flip compare) some, N.sortWith even some, N.insert 2 [1, 3 :: Int], N.singleton 'a')
  print (N.group "aabca", N.groupBy (<) digits, N.groupWith even digits, N.groupAllWith even digits, N.group1 some)
  print (N.scanl (+) 0 some, N.scanr (+) 0 some, N.scanl1 (+) some, N.scanr1 (+) some, N.inits "ab", N.tails "ab")
  print (N.zip some ('a' :| "b"), N.zipWith (+) some some, N.unzip (('a', 'b') :| []), N.transpose (some :| [some]))
  print (N.unfoldr (\n -> (n, if n < 3 then Just (n + 1) else Nothing)) (1 :: Int), N.xor (True :| [True, True]))
  print (some <> some, some >>= \n -> n :| [0], (succ :| [pred]) <*> some, sum some, traverse Just some, some < 3 :| [2])

-- Also: name value
