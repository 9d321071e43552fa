-- Throwing, catching and cleaning up.
{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}
import Control.Exception
import Control.Monad
import Data.IORef
import Data.Typeable
import GHC.Stack (HasCallStack)
import System.Exit

data Fault = Mild | Severe Int deriving (Eq, Show)

instance Exception Fault where
  displayException fault = "fault: " ++ show fault

-- A hierarchy of two levels.
data SomeTrouble = forall e. Exception e => SomeTrouble e
data Leak = Leak deriving (Show)

instance Show SomeTrouble where
  show (SomeTrouble e) = "trouble: " ++ show e

instance Exception SomeTrouble

instance Exception Leak where
  toException = toException . SomeTrouble
  fromException e = fromException e >>= \(SomeTrouble inner) -> cast inner

classify :: IO a -> IO ()
classify action = (action >> putStrLn "returned") `catches`
  [ Handler (\(e :: ArithException) -> putStrLn ("arithmetic: " ++ show e))
  , Handler (\(ErrorCall message) -> putStrLn ("error: " ++ message))
  , Handler (\(e :: IOException) -> putStrLn ("input or output: " ++ show e))
  , Handler (\(e :: ExitCode) -> putStrLn ("exit: " ++ show e))
  , Handler (\(PatternMatchFail _) -> putStrLn "no match")
  , Handler (\(RecSelError message) -> putStrLn message)
  , Handler (\(e :: SomeException) -> putStrLn ("other: " ++ displayException e)) ]

data Shape = Dot | Circle {radius :: Int}

positive :: HasCallStack => Int -> Int
positive n = if n > 0 then n else error "not positive"

severity :: Fault -> Maybe Int
severity Mild = Nothing
severity (Severe n) = Just n

main :: IO ()
main = do
  mapM_ classify
    [ return (), throwIO Mild, throw (Severe 2), throwIO Leak, void (evaluate (1 `div` (0 :: Int))), void (evaluate (positive 0))
    , ioError (userError "user"), fail "failed", exitWith (ExitFailure 3), exitSuccess, exitFailure, exitWith (ExitFailure 0)
    , void (evaluate (let Just x = Nothing :: Maybe Int in x)), void (evaluate (radius Dot)), throwIO (ErrorCall "thrown"), mzero
    , throwIO (toException Overflow), return (throw Mild), void (evaluate (Just (throw Mild))), void (evaluate (throwIO Mild :: IO ())) ]
  throwIO Leak `catch` \(e :: SomeTrouble) -> print e
  throwIO Leak `catch` \Leak -> putStrLn "leak"
  try (evaluate (length [throw Mild])) >>= \(r :: Either Fault Int) -> print r
  try (try (throwIO Mild)) >>= \(r :: Either Fault (Either ArithException ())) -> print r
  classify (handle (\Mild -> throwIO (Severe 1)) (throwIO Mild))
  forM_ [Mild, Severe 4] $ \fault -> do
    classify (catchJust severity (throwIO fault) print)
    classify (handleJust severity print (throwIO fault))
    classify (tryJust severity (throwIO fault :: IO ()) >>= print)
  forM_ [return (), throwIO Mild] $ \body -> do
    classify (bracket (putStr "open " >> return 'r') (\r -> putStr ("close " ++ [r, ' '])) (\_ -> putStr "use " >> body))
    classify (bracket_ (putStr "in ") (putStr "out ") body)
    classify (bracketOnError (return 'r') (\_ -> putStr "undo ") (const body))
    classify ((body `onException` putStr "inner ") `finally` putStr "outer ")
    classify (mask (\restore -> restore body) >> mask_ (putStr "masked "))
  classify (throwIO Mild `finally` throwIO (Severe 5))
  classify (evaluate (mapException (\DivideByZero -> Severe 6) (1 `mod` (0 :: Int))))
  -- A value that failed fails again, and effects before a failure stay.
  counter <- newIORef (0 :: Int)
  let shared = sum [1 .. 100] `div` (length "" :: Int)
  replicateM_ 2 (classify (modifyIORef counter succ >> evaluate shared >> modifyIORef counter (+ 10)))
  readIORef counter >>= print
  print [Overflow, Underflow, LossOfPrecision, DivideByZero, Denormal, RatioZeroDenominator]
  print ([StackOverflow, HeapOverflow, ThreadKilled, UserInterrupt], [IndexOutOfBounds "i", UndefinedElement ""])
  print (NonTermination, AssertionFailed "a", ErrorCall "a" == ErrorCall "a", assert True 'a', Just (toException (Severe 1)))
  print (fromException (toException Mild) :: Maybe Fault, fromException (toException Mild) :: Maybe ExitCode)
  print [typeOf 'a', typeOf "a", typeOf (Just [()]), typeOf (not, Mild), typeOf (Left (Just ()) :: Either (Maybe ()) Word)]
  print (typeOf (map :: (Int -> Bool) -> [Int] -> [Bool]), typeRep (Proxy :: Proxy (IO Double)), typeRepArgs (typeOf (Just 'a')))
  print (cast 'a' :: Maybe Char, cast 'a' :: Maybe Int, cast "a" :: Maybe [Int], gcast "a" :: Maybe String, typeOf 'a' == typeOf 'b')

-- Also: name
