module System.Environment
  (getArgs, getProgName, withArgs, withProgName, getEnvironment, getEnv, lookupEnv, setEnv, unsetEnv) where

import Picalc.Core

foreign import prim "argument_count" primArgumentCount :: IO Int
foreign import prim "environment_count" primEnvironmentCount :: IO Int
foreign import prim "environment_text" primEnvironmentText :: Int -> IO Words

-- A program can replace either list of texts. Each has one of the cells of `primGlobals` for its replacement, and the
-- bit of that number in a third cell says whether there is one.
replacedCell, argumentsCell, environmentCell :: Int
replacedCell = 12
argumentsCell = 13
environmentCell = 14

readGlobal :: Int -> IO a
readGlobal cell = primGlobals >>= \cells -> readCell cells cell

writeGlobal :: Int -> a -> IO ()
writeGlobal cell !x = primGlobals >>= \cells -> primWriteCell cells cell (Box x)

replaceTexts :: Int -> [String] -> IO ()
replaceTexts cell texts = do
  writeGlobal cell texts
  readGlobal replacedCell >>= writeGlobal replacedCell . primOr (primShiftLeft 1 cell)

currentTexts :: Int -> IO Int -> (Int -> IO Words) -> IO [String]
currentTexts cell count text = do
  replaced <- readGlobal replacedCell
  if odd (primShiftRight replaced cell) then readGlobal cell else count >>= before []
  where
    before :: [String] -> Int -> IO [String]
    before later 0 = return later
    before later n = text (n - 1) >>= stringOfWords >>= \this -> before (this : later) (n - 1)

-- The program's name comes first.
commandLine :: IO [String]
commandLine = currentTexts argumentsCell primArgumentCount primArgumentText

getArgs :: IO [String]
getArgs = fmap (drop 1) commandLine

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse . concat . take 1) commandLine

withArgs :: [String] -> IO a -> IO a
withArgs arguments action = withCommandLine (\old -> take 1 old ++ arguments) action

withProgName :: String -> IO a -> IO a
withProgName name action = withCommandLine (\old -> name : drop 1 old) action

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action = do
  old <- commandLine
  replaceTexts argumentsCell (change old)
  finally action (replaceTexts argumentsCell old)

getEnvironment :: IO [(String, String)]
getEnvironment =
  fmap (map (fmap (drop 1) . break (== '='))) (currentTexts environmentCell primEnvironmentCount primEnvironmentText)

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= \case
  Just value -> return value
  Nothing -> ioError (IOError (IOErrorType "does not exist") "getEnv" "no environment variable" Nothing (Just name))

-- As in GHC, an empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv name value = changeVariable "setEnv" [] name value

unsetEnv :: String -> IO ()
unsetEnv name = changeVariable "unsetEnv" "Invalid argument" name []

changeVariable :: String -> String -> String -> String -> IO ()
changeVariable location complaint name value
  | null name || '=' `elem` name = ioError (IOError (IOErrorType "invalid argument") location complaint Nothing Nothing)
  | otherwise = do
      others <- fmap (filter ((/= name) . fst)) getEnvironment
      replaceTexts environmentCell [key ++ '=' : text | (key, text) <- others ++ [(name, value) | not (null value)]]
