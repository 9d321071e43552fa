-- Arguments, variables and the clock, and an exit code that passes through a cleanup.
import Control.Exception
import System.CPUTime
import System.Environment
import System.Exit
import System.IO.Error
import System.Mem

main :: IO ()
main = do
  getArgs >>= print
  withArgs ["x", "y z"] (withProgName "other" ((,) <$> getProgName <*> getArgs)) >>= print
  _ <- tryIOError (withArgs [] (fail "inside"))
  getArgs >>= print . length
  lookupEnv "NO_SUCH_VARIABLE" >>= print
  tryIOError (getEnv "NO_SUCH_VARIABLE") >>= print
  setEnv "GREETING" "a=é" >> getEnv "GREETING" >>= print
  getEnvironment >>= \variables -> print (lookup "GREETING" variables, "SCRATCH" `elem` map fst variables)
  unsetEnv "GREETING" >> lookupEnv "GREETING" >>= print
  mapM_ (\action -> tryIOError action >>= print) [setEnv "A=B" "c", unsetEnv ""]
  start <- getCPUTime
  performGC
  end <- getCPUTime
  print (0 <= start, start <= end, cpuTimePrecision > 0)
  print ([ExitSuccess, ExitFailure (-1)], read "ExitFailure 2" > ExitSuccess)
  try (die "to the standard error") >>= \result -> print (result :: Either ExitCode ())
  (putStr "leaving " >> exitWith (ExitFailure 42)) `finally` putStr "without a newline"
  putStrLn "not reached"

-- Also: name value
