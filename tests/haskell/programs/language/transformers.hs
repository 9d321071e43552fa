{-# LANGUAGE FlexibleContexts, FlexibleInstances, GeneralizedNewtypeDeriving, MultiParamTypeClasses #-}
-- Monad transformers as programs write them for themselves.
import Control.Applicative
import Control.Monad

newtype Id a = Id {runId :: a}
newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}
newtype ExceptT e m a = ExceptT {runExceptT :: m (Either e a)}
newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}
data Free f a = Pure a | Free (f (Free f a))

instance Functor Id where fmap = liftM
instance Applicative Id where { pure = Id; (<*>) = ap }
instance Monad Id where Id a >>= k = k a

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where { pure a = StateT (\s -> return (a, s)); (<*>) = ap }
instance Monad m => Monad (StateT s m) where m >>= k = StateT $ \s -> runStateT m s >>= \ ~(a, t) -> runStateT (k a) t
instance MonadFail m => MonadFail (StateT s m) where fail = lift . fail
instance MonadPlus m => Alternative (StateT s m) where
  empty = lift mzero
  a <|> b = StateT $ \s -> runStateT a s `mplus` runStateT b s
instance MonadPlus m => MonadPlus (StateT s m)

instance Monad m => Functor (ExceptT e m) where fmap = liftM
instance Monad m => Applicative (ExceptT e m) where { pure = ExceptT . return . Right; (<*>) = ap }
instance Monad m => Monad (ExceptT e m) where
  m >>= k = ExceptT $ runExceptT m >>= either (return . Left) (runExceptT . k)

instance Functor (ContT r m) where fmap = liftM
instance Applicative (ContT r m) where { pure a = ContT ($ a); (<*>) = ap }
instance Monad (ContT r m) where m >>= k = ContT $ \c -> runContT m (\a -> runContT (k a) c)

instance Functor f => Functor (Free f) where fmap = liftM
instance Functor f => Applicative (Free f) where { pure = Pure; (<*>) = ap }
instance Functor f => Monad (Free f) where
  Pure a >>= k = k a
  Free layer >>= k = Free (fmap (>>= k) layer)

class Trans t where lift :: Monad m => m a -> t m a
instance Trans (StateT s) where lift m = StateT $ \s -> m >>= \a -> return (a, s)
instance Trans (ExceptT e) where lift = ExceptT . liftM Right
instance Trans (ContT r) where lift m = ContT (m >>=)

class Monad m => HasState s m where
  get :: m s
  put :: s -> m ()
instance Monad m => HasState s (StateT s m) where
  get = StateT $ \s -> return (s, s)
  put s = StateT $ \_ -> return ((), s)
instance HasState s m => HasState s (ExceptT e m) where { get = lift get; put = lift . put }

class Monad m => Talks m where say :: String -> m ()
instance Talks IO where say = putStrLn
instance Talks m => Talks (StateT s m) where say = lift . say
instance Talks m => Talks (ExceptT e m) where say = lift . say

newtype App a = App (ExceptT String (StateT Int IO) a) deriving (Functor, Applicative, Monad, Talks, HasState Int)
newtype Parser a = Parser (StateT String [] a) deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus)

tick :: HasState Int m => m Int
tick = do { n <- get; put (n + 1 :: Int); return n }

app :: App ()
app = forever $ do
  n <- tick
  say ("tick " ++ show n)
  when (n == 2) (App (ExceptT (return (Left "stopped"))))

satisfy :: (Char -> Bool) -> Parser Char
satisfy wanted = Parser $ do { c : rest <- get; guard (wanted c); put rest; return c }

sums :: Parser Int
sums = (+) <$> atom <* satisfy (== '+') <*> sums <|> atom
  where atom = read <$> some (satisfy (`elem` ['0' .. '9'])) <|> satisfy (== '(') *> sums <* satisfy (== ')')

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT $ \c -> runContT (f (\a -> ContT (\_ -> c a))) c

yields :: Free ((,) a) r -> [a]
yields (Pure _) = []
yields (Free (a, rest)) = a : yields rest

main :: IO ()
main = do
  case app of App m -> runStateT (runExceptT m) 0 >>= print
  case sums of Parser p -> print (runStateT p "1+(20+3)+45")
  print (take 5 (fst (runId (runStateT (sequence (repeat tick)) (7 :: Int)))))
  print (snd (runId (runStateT (replicateM_ 1000 tick) (0 :: Int))))
  flip runContT print $ callCC $ \exit -> do
    forM_ [1 ..] $ \n -> lift (print n) >> when (n == 2) (exit "left early")
    return "ran out"
  print (take 4 (yields (mapM_ (\n -> Free (n * n, Pure ())) [1 ..])))
