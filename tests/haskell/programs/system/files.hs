-- Writing, reading and seeking in files, and what goes wrong with them.
import Control.Monad
import Data.List (stripPrefix)
import System.Environment
import System.IO
import System.IO.Error

-- The text without the name of the folder, which differs from run to run.
without :: String -> String -> String
without _ [] = []
without folder text@(c : rest) = maybe (c : without folder rest) (without folder) (stripPrefix folder text)

state :: Handle -> IO ()
state handle = mapM ($ handle) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice] >>= print

main :: IO ()
main = do
  folder <- fmap (++ "/") (getEnv "SCRATCH")
  let path = folder ++ "file.txt"
      attempt :: IO a -> IO ()
      attempt action = tryIOError action >>= putStrLn . either (without folder . show) (const "no failure")
  writeFile path "one\ntwö 中😀\n"
  appendFile path "three"
  readFile path >>= print . lines
  withFile path ReadMode $ \handle -> do
    state handle
    putStrLn (without folder (show handle))
    hFileSize handle >>= print
    hGetLine handle >>= print
    replicateM 2 (hGetChar handle) >>= print
    place <- hGetPosn handle
    liftM4 (,,,) (hLookAhead handle) (hTell handle) (hIsEOF handle) (hReady handle) >>= print
    replicateM 2 (hGetLine handle) >>= print
    hIsEOF handle >>= print
    mapM_ attempt [void (hGetLine handle), void (hGetChar handle), void (hLookAhead handle), void (hReady handle)]
    mapM_ attempt [hPutStr handle "x", hPutChar handle 'x', hFlush handle, hSeek handle AbsoluteSeek (-1)]
    hSetPosn place >> hGetChar handle >>= print
    hSeek handle SeekFromEnd (-2) >> hGetChar handle >>= print
    hIsEOF handle >> hSeek handle RelativeSeek (-3) >> hGetContents handle >>= print
    attempt (hGetLine handle)
  withFile path ReadWriteMode $ \handle -> do
    state handle
    hGetLine handle >> hIsEOF handle >> hPutStr handle "TW" >> hTell handle >>= print
    hSeek handle AbsoluteSeek 0 >> replicateM 2 (hGetLine handle) >>= print
  handle <- openFile path WriteMode
  hGetBuffering handle >>= print
  forM_ [NoBuffering, LineBuffering, BlockBuffering (Just 7)] $ \mode ->
    hSetBuffering handle mode >> hGetBuffering handle >>= hPrint handle
  hPutChar handle 'c' >> hPutStrLn handle "d" >> hFlush handle >> hFileSize handle >>= print
  mapM_ attempt [void (hGetLine handle), void (readFile path), hSetBuffering handle (BlockBuffering (Just 0))]
  hClose handle >> hClose handle >> hIsClosed handle >>= print
  mapM_ attempt [hPutStr handle "x", void (hIsReadable handle), hSetBuffering handle NoBuffering]
  readFile' path >>= putStr
  withFile path AppendMode (\appended -> state appended >> attempt (hSeek appended AbsoluteSeek 0))
  let long = unlines [show n ++ " é中" | n <- [1 .. 3000 :: Int]]
  writeFile path long >> readFile path >>= print . (== long)
  withBinaryFile path WriteMode (\bytes -> hPutStr bytes "\xC3\xA9\0\xFF")
  withBinaryFile path ReadMode hGetContents' >>= print
  withFile path ReadMode (\text -> hGetChar text >>= print >> hSetEncoding text latin1 >> hGetLine text >>= print)
  attempt (withFile path ReadMode hGetLine)
  mapM_ attempt [void (readFile (folder ++ "missing")), writeFile (folder ++ "missing/file") "", void (readFile (path ++ "/file"))]
  Left missing <- tryIOError (openFile (folder ++ "missing") ReadMode)
  print (map ($ missing) [isDoesNotExistError, isAlreadyExistsError, isAlreadyInUseError, isFullError, isEOFError])
  print (map ($ missing) [isIllegalOperation, isPermissionError, isUserError], ioeGetErrorString missing, ioeGetLocation missing)
  print (fmap (without folder) (ioeGetFileName missing), ioeGetHandle missing, ioeGetErrorType missing == doesNotExistErrorType)
  let made = mkIOError eofErrorType "here" Nothing Nothing
  mapM_ print [made, annotateIOError made "there" (Just stdin) Nothing, ioeSetFileName made "name", ioeSetErrorString made "why"]
  mapM_ print [ioeSetErrorType made fullErrorType, ioeSetLocation made "", ioeSetHandle made stderr, userError ""]
  attempt (modifyIOError (`ioeSetLocation` "moved") (fail "oops"))
  print (ioeGetErrorString (userError "text"), userError "a" == userError "a", stdin == stdout, [stdin, stdout, stderr])
  print ([ReadMode ..], [AbsoluteSeek ..], read "BlockBuffering Nothing" :: BufferMode, [utf8, latin1, char8])

-- Also: value
