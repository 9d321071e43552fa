-- Strategies that only evaluate, in order.
module Control.Seq
  ( Strategy, using, withStrategy, r0, rseq, rdeepseq, seqList, seqListN, seqListNth, seqFoldable, seqMap, seqArray
  , seqArrayBounds, seqTuple2, seqTuple3, seqTuple4, seqTuple5, seqTuple6, seqTuple7, seqTuple8, seqTuple9
  ) where

import Control.DeepSeq
import Control.Parallel
import Data.Array (Array, bounds)
import Picalc.Core (foldl')
import Picalc.Map.Tree (Map, toList)

infixl 0 `using`

type Strategy a = a -> ()

using :: a -> Strategy a -> a
using x strategy = strategy x `pseq` x

withStrategy :: Strategy a -> a -> a
withStrategy strategy x = x `using` strategy

r0, rseq :: Strategy a
r0 _ = ()
rseq !_ = ()

rdeepseq :: NFData a => Strategy a
rdeepseq x = rnf x

seqFoldable :: Foldable t => Strategy a -> Strategy (t a)
seqFoldable strategy items = foldl' (\_ x -> strategy x) () items

seqList :: Strategy a -> Strategy [a]
seqList strategy list = seqFoldable strategy list

seqListN, seqListNth :: Int -> Strategy a -> Strategy [a]
seqListN n strategy list = seqList strategy (take n list)
seqListNth n strategy list = seqListN 1 strategy (drop n list)

seqMap :: Strategy k -> Strategy v -> Strategy (Map k v)
seqMap forKey forValue m = seqList (seqTuple2 forKey forValue) (toList m)

seqArray :: Strategy a -> Strategy (Array i a)
seqArray strategy a = seqFoldable strategy a

seqArrayBounds :: Strategy i -> Strategy (Array i a)
seqArrayBounds strategy a = seqTuple2 strategy strategy (bounds a)

seqTuple2 :: Strategy a -> Strategy b -> Strategy (a, b)
seqTuple2 sa sb (a, b) = sa a `pseq` sb b

seqTuple3 :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
seqTuple3 sa sb sc (a, b, c) = sa a `pseq` sb b `pseq` sc c

seqTuple4 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy (a, b, c, d)
seqTuple4 sa sb sc sd (a, b, c, d) = sa a `pseq` sb b `pseq` sc c `pseq` sd d

seqTuple5 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy (a, b, c, d, e)
seqTuple5 sa sb sc sd se (a, b, c, d, e) = sa a `pseq` sb b `pseq` sc c `pseq` sd d `pseq` se e

seqTuple6
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy (a, b, c, d, e, f)
seqTuple6 sa sb sc sd se sf (a, b, c, d, e, f) = sa a `pseq` sb b `pseq` sc c `pseq` sd d `pseq` se e `pseq` sf f

seqTuple7
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f
  -> Strategy g -> Strategy (a, b, c, d, e, f, g)
seqTuple7 sa sb sc sd se sf sg (a, b, c, d, e, f, g) =
  sa a `pseq` sb b `pseq` sc c `pseq` sd d `pseq` se e `pseq` sf f `pseq` sg g

seqTuple8
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy g
  -> Strategy h -> Strategy (a, b, c, d, e, f, g, h)
seqTuple8 sa sb sc sd se sf sg sh (a, b, c, d, e, f, g, h) =
  sa a `pseq` sb b `pseq` sc c `pseq` sd d `pseq` se e `pseq` sf f `pseq` sg g `pseq` sh h

seqTuple9
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy g -> Strategy h
  -> Strategy i -> Strategy (a, b, c, d, e, f, g, h, i)
seqTuple9 sa sb sc sd se sf sg sh si (a, b, c, d, e, f, g, h, i) =
  sa a `pseq` sb b `pseq` sc c `pseq` sd d `pseq` se e `pseq` sf f `pseq` sg g `pseq` sh h `pseq` si i
