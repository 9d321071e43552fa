module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Picalc.Core

{-# INLINE modifyIORef #-}
{-# INLINE modifyIORef' #-}
modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \x -> writeIORef ref (f x)
modifyIORef' ref f = readIORef ref >>= \x -> case f x of !y -> writeIORef ref y

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = replaceWithFirst ref f >>= \(_, result) -> return result
atomicModifyIORef' ref f = replaceWithFirst ref f >>= \(!_, !result) -> return result

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef ref x = atomicModifyIORef ref (\_ -> (x, ()))

-- The pair is evaluated only after the swap, so that a slow function does not lose every race.
replaceWithFirst :: IORef a -> (a -> (a, b)) -> IO (a, b)
replaceWithFirst ref@(IORef cells) f = do
  Box old <- primReadCell cells 0
  let pair = f old
  swapped <- primSwapCell cells 0 (Box old) (Box (fst pair))
  if swapped then return pair else replaceWithFirst ref f
