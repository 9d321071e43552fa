module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Picalc.Core

newtype STRef s a = STRef (IORef a)

instance Eq (STRef s a) where
  STRef x == STRef y = x == y

{-# INLINE newSTRef #-}
newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (newIORef x >>= \ref -> return (STRef ref))

{-# INLINE readSTRef #-}
readSTRef :: STRef s a -> ST s a
readSTRef (STRef ref) = ST (readIORef ref)

{-# INLINE writeSTRef #-}
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef ref) x = ST (writeIORef ref x)

{-# INLINE modifySTRef #-}
{-# INLINE modifySTRef' #-}
modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref f = readSTRef ref >>= \x -> writeSTRef ref (f x)
modifySTRef' ref f = readSTRef ref >>= \x -> case f x of !y -> writeSTRef ref y
