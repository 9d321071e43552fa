{-# LANGUAGE FlexibleContexts #-}

import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array.Base (getNumElements, numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Int
import Data.Word

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

sieve :: Int -> UArray Int Bool
sieve top = runSTUArray $ do
  prime <- newArray (2, top) True
  forM_ [2 .. top] $ \n -> readArray prime n >>= \yes -> when yes $
    forM_ [n * n, n * n + n .. top] $ \m -> writeArray prime m False
  return prime

pascal :: Array (Int, Int) Integer
pascal = runSTArray $ do
  table <- newArray ((0, -1), (70, 70)) 0
  writeArray table (0, 0) 1
  forM_ (range ((1, 0), (70, 70))) $ \(n, k) ->
    liftM2 (+) (readArray table (n - 1, k - 1)) (readArray table (n - 1, k)) >>= writeArray table (n, k)
  return table

exchange :: (MArray a e m, Ix i) => a i e -> i -> i -> m ()
exchange a i j = readArray a i >>= \x -> readArray a j >>= writeArray a i >> writeArray a j x

unboxed :: IArray UArray e => [e] -> UArray Int e
unboxed list = listArray (0, length list) list

reversed :: [Double] -> ST s (UArray Int Double)
reversed list = do
  a <- thawDoubles (unboxed list)
  forM_ [0 .. length list `div` 2] (\i -> exchange a i (length list - i))
  unsafeFreeze a

thawDoubles :: UArray Int Double -> ST s (STUArray s Int Double)
thawDoubles = thaw

main :: IO ()
main = do
  print ([n | (n, True) <- assocs (sieve 140)], pascal ! (70, 35), runST (reversed [1.5, -0.0, 1 / 0, 1e-300]))
  print (elems (unboxed "aλ"), elems (unboxed [minBound, maxBound :: Int]), elems (unboxed [maxBound :: Word64]))
  print (elems (unboxed [-1 :: Int8]), elems (unboxed [255 :: Word8]), elems (unboxed [0.1 :: Float]), unboxed [True])
  let counts = accumArray (+) 0 ('a', 'c') [(c, 1) | c <- "abacab"] :: UArray Char Int
  print (Just counts, amap even counts, counts // [('a', 9)], accum (*) counts [('b', 5)],
         ixmap (False, True) pick counts)
  print (bounds counts, indices counts, numElements counts, unsafeAt counts 1,
         array (0, 1) [(1, 'x')] :: UArray Int Char)
  print (read (show counts) == counts, compare counts (amap succ counts))
  boxed <- newListArray (1, 3) ["a", "b", "c", undefined] :: IO (IOArray Int String)
  before <- freeze boxed
  exchange boxed 1 3
  print (before :: Array Int String)
  mapArray length boxed >>= getAssocs >>= print
  mapIndices (False, True) (\b -> 1 + fromEnum b) boxed >>= getElems >>= print
  flat <- unsafeThaw counts :: IO (IOUArray Char Int)
  unsafeRead flat 0 >>= unsafeWrite flat 2
  liftM3 (,,) (getBounds flat) (getNumElements flat) (getElems flat) >>= print
  other <- newArray_ ('a', 'c')
  print (flat == flat, flat == other, boxed == boxed)
  (newArray_ (1, 2) :: IO (IOArray Int ())) >>= \a -> readArray a 1 >>= failure
  writeArray flat 'd' 0 `catch` \(ErrorCall message) -> putStrLn message
  failure (sieve 10 ! 11)
  where
    pick high = if high then 'c' else 'a'
