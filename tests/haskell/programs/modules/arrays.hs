import Control.Exception
import Data.Array
import Data.Foldable

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Ix)

-- The elements refer to the array that they are in.
distance :: String -> String -> Int
distance xs ys = table ! (length xs, length ys)
  where
    ends = ((0, 0), (length xs, length ys))
    table = array ends [(ij, cell ij) | ij <- range ends]
    cell (0, j) = j
    cell (i, 0) = i
    cell (i, j) = minimum
      [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1,
        table ! (i - 1, j - 1) + fromEnum (xs !! (i - 1) /= ys !! (j - 1))]

main :: IO ()
main = do
  let letters = listArray (-1, 2) ['a' ..] :: Array Int Char
      grid = listArray ((0, 'a'), (1, 'c')) [1 ..] :: Array (Int, Char) Int
      none = listArray (1, 0) undefined :: Array Int Char
      partial = listArray (1, 3) "ab" :: Array Integer Char
  print (Just letters, bounds letters, indices letters, elems letters, assocs letters, letters ! 0)
  print (grid, grid ! (1, 'b'), distance "kitten" "sitting")
  print (array (Red, Blue) [(Blue, 'b'), (Red, 'x'), (Green, 'g'), (Red, 'r')], letters // [(0, 'x'), (0, 'y')],
         letters)
  print (accumArray (flip (:)) "" (False, True) [(c > 'm', c) | c <- "haskell"], accum (+) grid [((0, 'b'), 10)])
  print (ixmap (('a', 0), ('c', 1)) (\(c, i) -> (i, c)) grid, fmap succ letters, partial ! 2, length partial)
  print (toList grid, sum grid, foldl (flip (:)) "" letters, foldr1 (-) grid, foldl1 (-) grid, null none,
         maximum letters)
  traverse (\c -> putChar c >> return (fromEnum c)) letters >>= print
  print (none, none == listArray (5, 2) "", letters == fmap id letters, compare letters (letters // [(2, 'a')]))
  print (read (show letters) == letters, fmap (const 'x') partial)
  mapM_ failure [letters ! 3, letters ! (-2), none ! 0, partial ! 3, partial ! 4, foldr1 max none, maximum none]
  failure (grid ! (0, 'd'))
  failure (letters // [(7, 'x')])
  failure (listArray (0, maxBound :: Int) "")
  failure (accumArray (\_ x -> x) 'a' (Red, Blue) [(Red, errorWithoutStackTrace "accumulated")])
