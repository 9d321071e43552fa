module Control.Parallel.Strategies
  ( Strategy, Eval, runEval, runEvalIO, parEval, using, withStrategy, usingIO, withStrategyIO, dot
  , r0, rseq, rdeepseq, rpar, rparWith, evalSeq, SeqStrategy, NFData
  , evalTraversable, parTraversable, evalList, parList, evalListN, parListN, evalListNth, parListNth
  , evalListSplitAt, parListSplitAt, parListChunk, parMap, evalBuffer, parBuffer
  , evalTuple2, evalTuple3, evalTuple4, evalTuple5, evalTuple6, evalTuple7, evalTuple8, evalTuple9
  , parTuple2, parTuple3, parTuple4, parTuple5, parTuple6, parTuple7, parTuple8, parTuple9
  , ($|), ($||), (.|), (.||), (-|), (-||)
    -- Older names
  , Done, demanding, sparking, (>|), (>||), rwhnf, unEval, seqTraverse, parTraverse, seqList
  , seqPair, parPair, seqTriple, parTriple
  ) where

import Control.DeepSeq (NFData (rnf))
import Control.Parallel
import Picalc.Core (Applicative (liftA2), evaluate)

infixr 9 `dot`
infixl 0 `using`, `usingIO`

-- Evaluating it as far as the constructor does what the strategy asks, and no more.
data Eval a = Ready a

type Strategy a = a -> Eval a
type SeqStrategy a = a -> ()

instance Functor Eval where
  fmap f (Ready x) = Ready (f x)

instance Applicative Eval where
  pure x = Ready x
  m <*> n = m >>= \f -> fmap f n
  liftA2 f m n = m >>= \x -> fmap (f x) n

-- `pseq` keeps a later step from being evaluated ahead of an earlier one's sparks.
instance Monad Eval where
  {-# INLINE (>>=) #-}
  m >>= next = case m of Ready x -> () `pseq` next x

runEval :: Eval a -> a
runEval (Ready x) = x

runEvalIO :: Eval a -> IO a
runEvalIO m = evaluate m >>= \(Ready x) -> return x

-- The result refers to the spark, which keeps the collector from dropping it.
parEval :: Eval a -> Eval a
parEval m = m `par` Ready (runEval m)

using :: a -> Strategy a -> a
using x strategy = runEval (strategy x)

withStrategy :: Strategy a -> a -> a
withStrategy strategy x = x `using` strategy

usingIO :: a -> Strategy a -> IO a
usingIO x strategy = runEvalIO (strategy x)

withStrategyIO :: Strategy a -> a -> IO a
withStrategyIO strategy x = x `usingIO` strategy

dot :: Strategy a -> Strategy a -> Strategy a
dot second first x = second (x `using` first)

r0, rseq, rpar :: Strategy a
r0 x = Ready x
rseq x = x `pseq` Ready x
rpar x = x `par` Ready x

rdeepseq :: NFData a => Strategy a
rdeepseq x = evalSeq rnf x

evalSeq :: SeqStrategy a -> Strategy a
evalSeq strategy x = strategy x `pseq` Ready x

rparWith :: Strategy a -> Strategy a
rparWith strategy x = parEval (strategy x)

-- Containers

evalTraversable, parTraversable :: Traversable t => Strategy a -> Strategy (t a)
evalTraversable strategy items = traverse strategy items
parTraversable strategy items = traverse (rparWith strategy) items

evalList, parList :: Strategy a -> Strategy [a]
evalList strategy list = evalTraversable strategy list
parList strategy list = parTraversable strategy list

evalListSplitAt, parListSplitAt :: Int -> Strategy [a] -> Strategy [a] -> Strategy [a]
evalListSplitAt n front back list = liftA2 (++) (front (take n list)) (back (drop n list))
parListSplitAt n front back list = evalListSplitAt n (rparWith front) (rparWith back) list

evalListN, parListN, evalListNth, parListNth, parListChunk :: Int -> Strategy a -> Strategy [a]
evalListN n strategy list = evalListSplitAt n (evalList strategy) r0 list
parListN n strategy list = evalListN n (rparWith strategy) list
evalListNth n strategy list = evalListSplitAt n r0 (evalListN 1 strategy) list
parListNth n strategy list = evalListNth n (rparWith strategy) list
parListChunk n strategy list = fmap concat (parList (evalList strategy) (chunksOf (max 1 n) list))

chunksOf :: Int -> [a] -> [[a]]
chunksOf _ [] = []
chunksOf n list = take n list : chunksOf n (drop n list)

parMap :: Strategy b -> (a -> b) -> [a] -> [b]
parMap strategy f list = map f list `using` parList strategy

-- The list stays lazy: an element is started when the one n places before it is reached.
evalBuffer, parBuffer :: Int -> Strategy a -> Strategy [a]
evalBuffer n strategy list = Ready (rolling pseq n (map (withStrategy strategy) list))
parBuffer n strategy list = Ready (rolling par n (map (withStrategy strategy) list))

{-# INLINE rolling #-}
rolling :: (a -> [a] -> [a]) -> Int -> [a] -> [a]
rolling start distance list = lead distance list
  where
    lead n (y : ahead) | n /= 0 = y `start` lead (n - 1) ahead
    lead _ ahead = follow list ahead
    follow (x : behind) (y : ahead) = y `start` (x : follow behind ahead)
    follow behind _ = behind

-- Application and composition, with a strategy for what is passed on

($|), ($||) :: (a -> b) -> Strategy a -> a -> b
(f $| strategy) x = runEval (fmap f (rseq (x `using` strategy)))
(f $|| strategy) x = runEval (fmap f (rpar (x `using` strategy)))

(.|), (.||) :: (b -> c) -> Strategy b -> (a -> b) -> a -> c
(f .| strategy) g = (f $| strategy) . g
(f .|| strategy) g = (f $|| strategy) . g

(-|), (-||) :: (a -> b) -> Strategy b -> (b -> c) -> a -> c
(g -| strategy) f = (f .| strategy) g
(g -|| strategy) f = (f .|| strategy) g

-- Tuples

evalTuple2, parTuple2 :: Strategy a -> Strategy b -> Strategy (a, b)
evalTuple2 sa sb (a, b) = (,) <$> sa a <*> sb b
parTuple2 sa sb = evalTuple2 (rparWith sa) (rparWith sb)

evalTuple3, parTuple3 :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
evalTuple3 sa sb sc (a, b, c) = (,,) <$> sa a <*> sb b <*> sc c
parTuple3 sa sb sc = evalTuple3 (rparWith sa) (rparWith sb) (rparWith sc)

evalTuple4, parTuple4 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy (a, b, c, d)
evalTuple4 sa sb sc sd (a, b, c, d) = (,,,) <$> sa a <*> sb b <*> sc c <*> sd d
parTuple4 sa sb sc sd = evalTuple4 (rparWith sa) (rparWith sb) (rparWith sc) (rparWith sd)

evalTuple5, parTuple5 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy (a, b, c, d, e)
evalTuple5 sa sb sc sd se (a, b, c, d, e) = (,,,,) <$> sa a <*> sb b <*> sc c <*> sd d <*> se e
parTuple5 sa sb sc sd se = evalTuple5 (rparWith sa) (rparWith sb) (rparWith sc) (rparWith sd) (rparWith se)

evalTuple6, parTuple6
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy (a, b, c, d, e, f)
evalTuple6 sa sb sc sd se sf (a, b, c, d, e, f) = (,,,,,) <$> sa a <*> sb b <*> sc c <*> sd d <*> se e <*> sf f
parTuple6 sa sb sc sd se sf =
  evalTuple6 (rparWith sa) (rparWith sb) (rparWith sc) (rparWith sd) (rparWith se) (rparWith sf)

evalTuple7, parTuple7
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f
  -> Strategy g -> Strategy (a, b, c, d, e, f, g)
evalTuple7 sa sb sc sd se sf sg (a, b, c, d, e, f, g) =
  (,,,,,,) <$> sa a <*> sb b <*> sc c <*> sd d <*> se e <*> sf f <*> sg g
parTuple7 sa sb sc sd se sf sg =
  evalTuple7 (rparWith sa) (rparWith sb) (rparWith sc) (rparWith sd) (rparWith se) (rparWith sf) (rparWith sg)

evalTuple8, parTuple8
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy g
  -> Strategy h -> Strategy (a, b, c, d, e, f, g, h)
evalTuple8 sa sb sc sd se sf sg sh (a, b, c, d, e, f, g, h) =
  (,,,,,,,) <$> sa a <*> sb b <*> sc c <*> sd d <*> se e <*> sf f <*> sg g <*> sh h
parTuple8 sa sb sc sd se sf sg sh =
  evalTuple8 (rparWith sa) (rparWith sb) (rparWith sc) (rparWith sd) (rparWith se)
    (rparWith sf) (rparWith sg) (rparWith sh)

evalTuple9, parTuple9
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy g -> Strategy h
  -> Strategy i -> Strategy (a, b, c, d, e, f, g, h, i)
evalTuple9 sa sb sc sd se sf sg sh si (a, b, c, d, e, f, g, h, i) =
  (,,,,,,,,) <$> sa a <*> sb b <*> sc c <*> sd d <*> se e <*> sf f <*> sg g <*> sh h <*> si i
parTuple9 sa sb sc sd se sf sg sh si =
  evalTuple9 (rparWith sa) (rparWith sb) (rparWith sc) (rparWith sd) (rparWith se)
    (rparWith sf) (rparWith sg) (rparWith sh) (rparWith si)

-- Older names

type Done = ()

demanding, sparking :: a -> Done -> a
demanding x done = done `pseq` x
sparking x done = done `par` x

(>|), (>||) :: Done -> Done -> Done
first >| second = first `pseq` second
first >|| second = first `par` second

rwhnf :: Strategy a
rwhnf = rseq

unEval :: Eval a -> a
unEval = runEval

seqTraverse, parTraverse :: Traversable t => Strategy a -> Strategy (t a)
seqTraverse = evalTraversable
parTraverse = parTraversable

seqList :: Strategy a -> Strategy [a]
seqList = evalList

seqPair, parPair :: Strategy a -> Strategy b -> Strategy (a, b)
seqPair = evalTuple2
parPair = parTuple2

seqTriple, parTriple :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
seqTriple = evalTuple3
parTriple = parTuple3
