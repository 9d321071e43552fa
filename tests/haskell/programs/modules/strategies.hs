import Control.Exception
import Control.Parallel
import Control.Parallel.Strategies
import qualified Data.Map as M
import qualified GHC.Conc as Conc

-- Whether evaluating it reaches an `undefined`.
fails :: a -> IO Bool
fails x = (evaluate x >> return False) `catch` \(ErrorCall _) -> return True

fib :: Int -> Int
fib n | n < 2 = n
      | otherwise = let { a = fib (n - 1); b = fib (n - 2) } in a `par` b `pseq` a + b

onLists :: [Strategy [Int]]
onLists =
  [ r0, rseq, rpar, rdeepseq, rparWith rdeepseq, parEval . rdeepseq, rseq `dot` evalList rseq
  , evalSeq (\xs -> sum xs `seq` ())
  , evalTraversable rseq, parTraversable rseq, evalList rseq, evalList r0, parList rseq
  , evalListN 2 rseq, evalListN 3 rseq, parListN 3 rseq, evalListNth 2 rseq, evalListNth 3 rseq, parListNth 2 rseq
  , evalListSplitAt 2 rdeepseq r0, evalListSplitAt 2 r0 rdeepseq, parListSplitAt 2 rdeepseq rdeepseq
  , parListChunk 2 rseq, parListChunk 0 rseq, evalBuffer 1 rseq, evalBuffer 3 rseq, parBuffer 3 rseq
  , seqList rseq, seqTraverse rwhnf, parTraverse rseq ]

tuples :: Int -> IO ()
tuples n = do
  print [(n, n) `using` f s s | f <- [evalTuple2, parTuple2, seqPair, parPair]]
  print [(n, n, n) `using` f s s s | f <- [evalTuple3, parTuple3, seqTriple, parTriple]]
  print [(n, 2, 3, 4) `using` f s s s s | f <- [evalTuple4, parTuple4]]
  print [(n, 2, 3, 4, 5) `using` f s s s s s | f <- [evalTuple5, parTuple5]]
  print [(n, 2, 3, 4, 5, 6) `using` f s s s s s s | f <- [evalTuple6, parTuple6]]
  print [(n, 2, 3, 4, 5, 6, 7) `using` f s s s s s s s | f <- [evalTuple7, parTuple7]]
  print [(n, 2, 3, 4, 5, 6, 7, 8) `using` f s s s s s s s s | f <- [evalTuple8, parTuple8]]
  print [(n, 2, 3, 4, 5, 6, 7, 8, 9) `using` f s s s s s s s s s | f <- [evalTuple9, parTuple9]]
  where
    s :: Strategy Int
    s = rseq

main :: IO ()
main = do
  print (parMap rdeepseq fib [15 .. 22], take 5 (map fib [10 ..] `using` parBuffer 4 rseq))
  print (runEval (do { a <- rpar (fib 20); b <- rseq (fib 19); _ <- rseq a; return (a + b) }),
         unEval (pure 'a' :: Eval Char))
  print (withStrategy (parTraversable rdeepseq) (M.fromList [(n, fib n) | n <- [5, 10]]))
  print (all (\strategy -> ([1 .. 5] `using` strategy) == [1 .. 5]) onLists)
  -- A spark that fails does no harm, but a sequential strategy meets the failure.
  mapM (\strategy -> fails ([1, 2, undefined, 4] `using` strategy)) onLists >>= print
  mapM (fails . ($ undefined))
    [ const 'a' $| rseq, const 'a' $|| rseq, (const 'a' .| rseq) id, (const 'a' .|| rseq) id
    , (id -| rseq) (const 'a'), (id -|| rseq) (const 'a'), demanding 'a', sparking 'a'
    , \done -> 'a' `demanding` (done >| ()), \done -> 'a' `demanding` (done >|| ()) ] >>= print
  sequence [fib 10 `usingIO` rseq, withStrategyIO rpar (fib 11), runEvalIO (rseq (fib 12))] >>= print
  print (Conc.numCapabilities >= 1, fib 5 `Conc.par` fib 6 `Conc.pseq` 'a')
  tuples 1
