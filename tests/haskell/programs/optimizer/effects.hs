-- Effects and failures that an optimiser might be tempted to move, share or drop.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef
import System.IO.Unsafe (unsafePerformIO)

attempt :: String -> IO a -> IO ()
attempt name action = do
  outcome <- try action
  putStrLn (name ++ ": " ++ either (\(ErrorCall text) -> text) (const "fine") outcome)

{-# NOINLINE sayThenUse #-}
sayThenUse :: Int -> IO Int
sayThenUse n = putStrLn "said" >> (return $! n + 1)

{-# NOINLINE writeThenUse #-}
writeThenUse :: IORef Int -> (Int, Int) -> IO ()
writeThenUse ref pair = writeIORef ref 1 >> case pair of (a, b) -> writeIORef ref $! a + b

{-# NOINLINE throwOrUse #-}
throwOrUse :: Bool -> Int -> IO Int
throwOrUse throws n = if throws then throwIO (ErrorCall "thrown") else return $! n

{-# NOINLINE guarded #-}
guarded :: Int -> IO Int
guarded n = evaluate n `catch` \(ErrorCall _) -> return 0

{-# NOINLINE sayThenFail #-}
sayThenFail :: Int -> IO a
sayThenFail n = print n >> errorWithoutStackTrace "after"

{-# NOINLINE counter #-}
counter :: IORef Int
counter = unsafePerformIO (newIORef 0)

tick :: IO Int
tick = modifyIORef' counter (+ 1) >> readIORef counter

fresh :: Int -> Int
fresh n = runST (newSTRef 0 >>= \ref -> modifySTRef ref (+ n) >> readSTRef ref)

countDown :: Int -> Int -> IO Int
countDown 0 total = return total
countDown n total = tick >> countDown (n - 1) (total + 100 `div` (n - 1))

main :: IO ()
main = do
  attempt "output first" (sayThenUse (errorWithoutStackTrace "argument"))
  ref <- newIORef 0
  attempt "write first" (writeThenUse ref (errorWithoutStackTrace "pair"))
  readIORef ref >>= print
  attempt "precise" (throwOrUse True (errorWithoutStackTrace "unused"))
  guarded (errorWithoutStackTrace "caught") >>= print
  attempt "failing action" (sayThenFail 7)
  let twice = liftM2 (,) tick tick
  replicateM 2 twice >>= print
  forM [1 .. 3 :: Int] (\_ -> (+ 1) <$> tick) >>= print
  print (map fresh [1, 2, 3])
  _ <- countDown 3 0
  tick >>= print
  print (sayThenFail 8 `seq` "an action is a value")
  print (take 2 [minBound :: Int ..], [maxBound - 1 :: Int ..], [maxBound :: Int .. minBound], [3 .. 3 :: Int])
  print [(x, y) | x <- [1 .. 3 :: Int], let z = 6 `div` (x - 1), y <- if x == 1 then [0] else [z .. 4]]
