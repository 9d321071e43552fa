-- Throwing and catching, the exceptions of pure code, and how a program ends.

-- The compiler supplies every instance. The number is unique to the type constructor.
class Typeable a where
  typeRepOf :: Proxy a -> TypeRep

-- The compiler drops this constraint from every type.
class HasCallStack

data TypeRep = TypeRep Int String [TypeRep]

instance Eq TypeRep where
  TypeRep x _ xs == TypeRep y _ ys = x == y && xs == ys

-- The optimiser takes a `case` on a variable for proof of its type, so it must not see that this is the same value.
{-# NOINLINE cast #-}
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeRepOf (Proxy :: Proxy a) == typeRepOf (Proxy :: Proxy b) then Just (primCoerce x) else Nothing

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e

  -- Hidden: the exit code, for an exception that ends the program without a message when it is not caught.
  quietExit :: e -> Maybe Int
  quietExit _ = Nothing

instance Show SomeException where
  showsPrec p (SomeException e) rest = showsPrec p e rest

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e

-- `primTry` gives a term's value or else what it raised, so the two need to be told apart.
data Attempt a = Returned a | Raised SomeException

raiseException :: SomeException -> a
raiseException e = primRaise (Raised e)

throw :: Exception e => e -> a
throw e = raiseException (toException e)

throwIO :: Exception e => e -> IO a
throwIO e = primBarrier >> IO (\_ -> throw e)

evaluate :: a -> IO a
evaluate x = primBarrier >> IO (\_ -> case x of !value -> Done value)

catchAny :: IO a -> (SomeException -> IO a) -> IO a
catchAny action handler = IO (\w -> case primTry (case unIO action w of Done x -> Returned x) of
  Returned x -> Done x
  Raised e -> unIO (handler e) w)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchAny action (\raised -> case fromException raised of
  Just e -> handler e
  Nothing -> throwIO raised)

onException, finally :: IO a -> IO b -> IO a
onException action cleanup = catchAny action (\e -> cleanup >> throwIO e)
finally action cleanup = onException action cleanup >>= \x -> cleanup >> return x

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> finally (use resource) (release resource)

runMain :: IO a -> b
-- Showing an exception may throw another, which is then reported instead.
runMain action = unsafePerformIO (catchAny (action >> primExit 0) (\e -> IO (\_ -> runMain (endWith e))))

endWith :: SomeException -> IO a
endWith raised@(SomeException e) = case quietExit e of
  Just code -> primExit code
  Nothing -> reportException raised >> primExit 1

-- Writes straight to the streams, since a failure to report could not be reported.
reportException :: SomeException -> IO ()
reportException e = do
  name <- primArgumentText 0 >>= stringOfWords
  message <- wordsOfString (name ++ ':' : ' ' : showsPrec 0 e ['\n'])
  _ <- primFlush 1
  _ <- primWrite 2 message (primWordCount message)
  return ()

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode where
  quietExit ExitSuccess = Just 0
  quietExit (ExitFailure code) = Just (if code < 0 || code > 255 then 255 else code)

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

{-# NOINLINE divideByZero #-}
{-# NOINLINE overflowFailure #-}
divideByZero, overflowFailure :: () -> a
divideByZero _ = throw DivideByZero
overflowFailure _ = throw Overflow

newtype ErrorCall = ErrorCall String
  deriving (Eq, Ord)

-- What a program's own `error` throws: the message, and the call stack. A handler of ErrorCall gets the message.
data PlacedError = PlacedError String String

instance Show ErrorCall where
  show (ErrorCall message) = message

instance Show PlacedError where
  show (PlacedError message calls) = message ++ "\nCallStack (from HasCallStack):\n  error, called at " ++ calls

instance Exception ErrorCall where
  fromException (SomeException e) = case cast e of
    Just (PlacedError message _) -> Just (ErrorCall message)
    Nothing -> cast e

instance Exception PlacedError

{-# NOINLINE errorWithoutStackTrace #-}
error, errorWithoutStackTrace :: String -> a
error message = errorWithoutStackTrace message
errorWithoutStackTrace message = throw (ErrorCall message)

undefined :: a
undefined = errorWithoutStackTrace "Prelude.undefined"

{-# NOINLINE errorAt #-}
errorAt :: Text -> String -> a
errorAt place message = throw (PlacedError message (unpackUtf8 place))

{-# NOINLINE undefinedAt #-}
undefinedAt :: Text -> a
undefinedAt place = throw (PlacedError "Prelude.undefined" (inLibrary ++ unpackUtf8 place))
  where
    inLibrary = "libraries/base/GHC/Err.hs:75:14 in base:GHC.Err\n  undefined, called at "

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

{-# NOINLINE matchFailure #-}
matchFailure :: Text -> a
matchFailure message = throw (PatternMatchFail (unpackUtf8 message))

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

{-# NOINLINE selectorFailure #-}
selectorFailure :: Text -> a
selectorFailure message = throw (RecSelError (unpackUtf8 message))

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

{-# NOINLINE constructionFailure #-}
constructionFailure :: Text -> a
constructionFailure message = throw (RecConError (unpackUtf8 message))

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

{-# NOINLINE updateFailure #-}
updateFailure :: Text -> a
updateFailure message = throw (RecUpdError (unpackUtf8 message))

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

{-# NOINLINE methodFailure #-}
methodFailure :: Text -> a
methodFailure message = throw (NoMethodError (unpackUtf8 message))
