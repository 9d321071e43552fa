-- The peer of samples/ring.pi: a thread for each member, and an MVar between neighbours.
module Main (main) where

import Control.Concurrent (MVar, forkIO, newEmptyMVar, putMVar, takeMVar)
import Control.Monad (forM_, replicateM)
import System.Environment (getArgs)

member :: MVar Int -> Int -> MVar Int -> MVar Int -> IO ()
member answer number from to = do
  hops <- takeMVar from
  if hops == 0
    then putMVar answer number
    else (putMVar to $! hops - 1) >> member answer number from to

main :: IO ()
main = do
  [hops] <- getArgs
  answer <- newEmptyMVar
  links@(first : rest) <- replicateM 503 newEmptyMVar
  forM_ (zip3 [1 ..] links (rest ++ [first])) $ \(number, from, to) ->
    forkIO (member answer number from to)
  putMVar first $! read hops
  takeMVar answer >>= print
