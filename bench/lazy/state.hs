import Control.Monad (ap, liftM)
import System.Environment (getArgs)

newtype State s a = State {runState :: s -> (a, s)}

instance Functor (State s) where
  fmap = liftM

instance Applicative (State s) where
  pure x = State (\s -> (x, s))
  (<*>) = ap

instance Monad (State s) where
  m >>= f = State $ \s -> case runState m s of (x, next) -> runState (f x) next

get :: State s s
get = State (\s -> (s, s))

put :: s -> State s ()
put s = State (const ((), s))

evalState :: State s a -> s -> a
evalState m = fst . runState m

data Tree = Leaf Int | Branch Tree Tree

fresh :: State Int Int
fresh = do
  n <- get
  put (n + 1)
  return n

label :: Tree -> State Int Tree
label (Leaf x) = do
  n <- fresh
  return (Leaf (x * n))
label (Branch l r) = do
  a <- label l
  b <- label r
  return (Branch a b)

grow :: Int -> Tree
grow n = if n < 2 then Leaf n else Branch (grow (n - 1)) (grow (n - 2))

total :: Tree -> Int
total (Leaf x) = x
total (Branch l r) = total l + total r

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  print (sum [total (evalState (label (grow (15 + n `mod` 5))) n) | n <- [1 .. count]])
