-- Mutable references, in IO and in ST.
import Control.Monad
import Control.Monad.ST
import Control.Monad.ST.Unsafe
import Data.IORef
import Data.STRef

fibonacci :: Int -> Integer
fibonacci n = runST $ do
  pair <- newSTRef (0, 1)
  replicateM_ n (modifySTRef' pair (\(a, b) -> (b, a + b)))
  fst <$> readSTRef pair

counter :: IO (IO Int)
counter = newIORef 0 >>= \ref -> return (atomicModifyIORef' ref (\n -> (n + 1, n)))

main :: IO ()
main = do
  ref <- newIORef "a"
  other <- newIORef "a"
  before <- readIORef ref
  writeIORef ref "b" >> modifyIORef ref ('c' :) >> modifyIORef' ref ('d' :)
  after <- atomicModifyIORef ref (\text -> (reverse text, length text))
  atomicWriteIORef other "e"
  mapM readIORef [ref, other] >>= \now -> print (before, after, now, ref == ref, ref == other)
  first <- counter
  second <- counter
  sequence [first, first, second, first] >>= print
  print (map fibonacci [0, 1, 10, 10, 15])
  print (runST (newSTRef 'a' >>= \x -> newSTRef 'a' >>= \y -> writeSTRef x 'b' >> (,,) (x == y) <$> readSTRef x <*> readSTRef y))
  print (runST (newSTRef 1 >>= \total -> forM_ [1 .. 5] (\n -> modifySTRef total (* fibonacci n)) >> readSTRef total))
  stToIO (newSTRef 'x' >>= readSTRef) >>= print
  unsafeSTToIO (unsafeIOToST (readIORef ref) <> pure "!") >>= print

-- Also: name value
