import Control.Applicative (Const (..), ZipList (..))
import Control.DeepSeq
import Control.Exception
import Control.Seq
import Data.Array
import Data.Complex
import Data.Functor.Identity
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as M
import Data.Monoid
import Data.Ord
import Data.Ratio
import qualified Data.Set as S
import Data.Word

-- Whether evaluating it reaches an `undefined`.
fails :: a -> IO Bool
fails x = (evaluate x >> return False) `catch` \(ErrorCall _) -> return True

data Tree = Leaf | Node Tree Int Tree

instance NFData Tree where
  rnf Leaf = ()
  rnf (Node left x right) = left `deepseq` x `deepseq` rnf right

-- Each has the number somewhere deep inside.
forcings :: Int -> [()]
forcings n =
  [ rnf [[1, n]], rnf (Just [n]), rnf (Left [n] :: Either [Int] ()), rnf (1 :| [n])
  , rnf (Node Leaf 1 (Node Leaf n Leaf))
  , rnf ('a', [n]), rnf (True, LT, [n]), rnf ((), (), (), (), (), (), (), (), [n]), rnf [toInteger n % 2]
  , rnf [fromIntegral n :+ (0 :: Double)], rnf [fromIntegral n :: Word8], rnf [fromIntegral n :: Int64]
  , rnf (M.singleton 'a' [n]), rnf (S.singleton [n]), rnf (listArray (False, True) [1, n])
  , rnf (Identity (Down (Sum (Product (Dual (First (Just (Last (Just (ZipList [Const n])))))))))), rnf (const n)
  , rwhnf [n], rwhnf (force [n]), const () $!! [n], rwhnf ((: []) <$!!> Just n)
  , r0 n, rseq n, rseq [n], rdeepseq [n], seqList rseq [1, n], seqList r0 [n], seqFoldable rseq (Just n)
  , seqListN 1 rseq [1, n], seqListN 2 rseq [1, n], seqListNth 1 rseq [n, 1], seqListNth 1 rseq [1, n]
  , seqMap r0 rseq (M.singleton 'a' n), seqMap rseq r0 (M.singleton 'a' n), seqArray rseq (listArray ((), ()) [n])
  , seqArrayBounds rdeepseq (listArray ((), ()) [n]), rwhnf ([n] `using` rdeepseq), rwhnf (withStrategy rseq [n])
  , seqTuple2 rseq r0 (n, n), seqTuple3 r0 r0 r0 (n, n, n), seqTuple4 r0 r0 r0 rseq (n, n, n, n)
  , seqTuple5 r0 r0 r0 r0 rseq (n, n, n, n, n), seqTuple6 r0 r0 r0 r0 r0 rseq (n, n, n, n, n, n)
  , seqTuple7 r0 r0 r0 r0 r0 r0 rseq (n, n, n, n, n, n, n), seqTuple8 r0 r0 r0 r0 r0 r0 r0 rseq (n, n, n, n, n, n, n, n)
  , seqTuple9 r0 r0 r0 r0 r0 r0 r0 r0 rseq (n, n, n, n, n, n, n, n, n)
  ]

main :: IO ()
main = mapM_ (\n -> mapM fails (forcings n) >>= putStrLn . map (\forced -> if forced then '!' else '.')) [1, undefined]
