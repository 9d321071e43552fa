-- Exceptions are synchronous: no thread can throw one at another.
module Control.Exception
  ( SomeException (..), Exception (toException, fromException, displayException)
  , IOException, ArithException (..), ArrayException (..), AssertionFailed (..), AsyncException (..)
  , ErrorCall (..), NonTermination (..), NoMethodError (..), PatternMatchFail (..)
  , RecConError (..), RecSelError (..), RecUpdError (..)
  , throw, throwIO, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_
  ) where

import Picalc.Core
import Picalc.Knot

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catchAny action (\raised -> case fromException raised >>= select of
  Just selected -> handler selected
  Nothing -> throwIO raised)

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (return . Left)

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (return . Left)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchAny action (offer handlers)

offer :: [Handler a] -> SomeException -> IO a
offer [] raised = throwIO raised
offer (Handler handler : others) raised = case fromException raised of
  Just e -> handler e
  Nothing -> offer others raised

mapException :: (Exception e, Exception f) => (e -> f) -> a -> a
mapException convert x = unsafePerformIO (catch (evaluate x) (throwIO . convert))

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ acquire release action = acquire >> finally action release

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = acquire >>= \resource -> onException (use resource) (release resource)

-- With no asynchronous exceptions, every action is masked already.
mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = action id
uninterruptibleMask action = action id

mask_, uninterruptibleMask_ :: IO a -> IO a
mask_ action = action
uninterruptibleMask_ action = action

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show (IndexOutOfBounds detail) = "array index out of range" ++ afterColon detail
  show (UndefinedElement detail) = "undefined array element" ++ afterColon detail

afterColon :: String -> String
afterColon detail = if null detail then [] else ": " ++ detail

instance Exception ArrayException

-- Only a program itself throws these.
data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException
