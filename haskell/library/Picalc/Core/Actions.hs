-- IO and ST as monads, and mutable references.

unIO :: IO a -> World -> Done a
unIO (IO run) = run

instance Functor IO where
  {-# INLINE fmap #-}
  fmap f m = IO (\w -> case unIO m w of Done x -> Done (f x))

instance Applicative IO where
  {-# INLINE pure #-}
  pure x = IO (\_ -> Done x)
  {-# INLINE (<*>) #-}
  m <*> n = IO (\w -> case unIO m w of Done f -> case unIO n w of Done x -> Done (f x))
  {-# INLINE liftA2 #-}
  liftA2 f m n = IO (\w -> case unIO m w of Done x -> case unIO n w of Done y -> Done (f x y))
  {-# INLINE (*>) #-}
  m *> n = IO (\w -> case unIO m w of Done _ -> unIO n w)
  {-# INLINE forever #-}
  forever m = let loop w = case unIO m w of Done _ -> loop w in IO loop

instance Monad IO where
  {-# INLINE (>>=) #-}
  m >>= k = IO (\w -> case unIO m w of Done x -> unIO (k x) w)
  {-# INLINE (>>) #-}
  m >> n = IO (\w -> case unIO m w of Done _ -> unIO n w)

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = catchIOError m (\_ -> n)

instance MonadPlus IO

unsafePerformIO :: IO a -> a
unsafePerformIO action = case unIO action primWorld of Done x -> x

-- The result is kept in a cell, so that the action runs once even under call-by-name, where nothing else is shared.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = do
  kept <- newIORef Nothing
  return (unsafePerformIO (readIORef kept >>= \case
    Just x -> return x
    Nothing -> action >>= \x -> writeIORef kept (Just x) >> return x))

data RealWorld

unST :: ST s a -> IO a
unST (ST action) = action

runST :: (forall s. ST s a) -> a
runST action = unsafePerformIO (unST action)

instance Functor (ST s) where
  {-# INLINE fmap #-}
  fmap f m = ST (fmap f (unST m))

instance Applicative (ST s) where
  {-# INLINE pure #-}
  pure x = ST (pure x)
  {-# INLINE (<*>) #-}
  m <*> n = ST (unST m <*> unST n)
  {-# INLINE liftA2 #-}
  liftA2 f m n = ST (liftA2 f (unST m) (unST n))
  {-# INLINE (*>) #-}
  m *> n = ST (unST m *> unST n)
  forever m = ST (forever (unST m))

instance Monad (ST s) where
  {-# INLINE (>>=) #-}
  m >>= k = ST (unST m >>= \x -> unST (k x))
  {-# INLINE (>>) #-}
  m >> n = ST (unST m >> unST n)

instance MonadFail (ST s) where
  fail message = errorWithoutStackTrace message

instance Semigroup a => Semigroup (ST s a) where
  x <> y = liftA2 (<>) x y

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

newtype IORef a = IORef (Cells a)

instance Eq (IORef a) where
  IORef x == IORef y = primSameCells x y

{-# INLINE newIORef #-}
newIORef :: a -> IO (IORef a)
newIORef x = primNewCells 1 (Box x) >>= \cells -> return (IORef cells)

{-# INLINE readIORef #-}
readIORef :: IORef a -> IO a
readIORef (IORef cells) = readCell cells 0

{-# INLINE writeIORef #-}
writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef cells) x = primWriteCell cells 0 (Box x)

{-# INLINE readCell #-}
readCell :: Cells a -> Int -> IO a
readCell cells i = primReadCell cells i >>= \(Box x) -> return x
