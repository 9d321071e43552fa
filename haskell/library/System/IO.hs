-- See Note [The state of a handle] in Picalc/Core/Handles.hs.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , IOMode (..), withFile, openFile, hClose, readFile, readFile', writeFile, appendFile
  , withBinaryFile, openBinaryFile, hSetBinaryMode, TextEncoding, hSetEncoding, utf8, latin1, char8, localeEncoding
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , SeekMode (..), hSeek, hTell, HandlePosn, hGetPosn, hSetPosn, hFileSize, hIsEOF, isEOF
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  ) where

import Picalc.Core
import Picalc.Knot

foreign import prim "set_buffering" primSetBuffering :: Int -> Int -> IO Int
foreign import prim "seek" primSeek :: Int -> Int -> Int -> IO Int
foreign import prim "sleep" primSleep :: Int -> IO ()
foreign import prim "notify_after" primNotifyAfter :: Int -> Channel Int -> IO ()

-- Writing

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = requireWritable handle "hPutChar" >> hPutStr handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hFlush :: Handle -> IO ()
hFlush handle = do
  requireWritable handle "hFlush"
  primFlush (handleNumber handle) >>= checkResult handle "hFlush" >> return ()

-- Buffering and encoding

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set unbuffered
  LineBuffering -> set lineBuffered
  BlockBuffering Nothing -> set blockBuffered
  BlockBuffering (Just size)
    | size > 0 -> set (blockBuffered + size)
    | otherwise -> handleFailure handle "hSetBuffering" "invalid argument"
        ("illegal buffer size " ++ showsPrec 9 size [])
  where
    set buffering = configure handle "hSetBuffering" bufferingSlot buffering

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = requireUnclosed handle "hGetBuffering" >> fmap mode (bufferingOf handle)
  where
    mode buffering
      | buffering == unbuffered = NoBuffering
      | buffering == lineBuffered = LineBuffering
      | otherwise = BlockBuffering (if buffering == blockBuffered then Nothing else Just (buffering - blockBuffered))

-- The runtime is told the buffering and the encoding together.
configure :: Handle -> String -> Int -> Int -> IO ()
configure handle location slot value = do
  requireUnclosed handle location
  writeSlot handle slot value
  buffering <- bufferingOf handle
  binary <- readSlot handle binarySlot
  result <- primSetBuffering (handleNumber handle) (min buffering blockBuffered - 1 + 4 * binary)
  checkResult handle location result >> return ()

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = configure handle "hSetBinaryMode" binarySlot (fromEnum binary)

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openHandle "openBinaryFile" path mode >>= \handle -> handle <$ hSetBinaryMode handle True

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode use = bracket (openBinaryFile path mode) hClose use

-- Its name, and whether each character is one byte.
data TextEncoding = TextEncoding String Bool

instance Show TextEncoding where
  show (TextEncoding name _) = name

utf8, latin1, char8, localeEncoding :: TextEncoding
utf8 = TextEncoding "UTF-8" False
latin1 = TextEncoding "ISO-8859-1" True
char8 = latin1
localeEncoding = utf8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding _ binary) = configure handle "hSetEncoding" binarySlot (fromEnum binary)

-- What a handle can do

requireUnclosed :: Handle -> String -> IO ()
requireUnclosed handle location = hIsClosed handle >>= \closed -> when closed (requireOpen handle location)

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = fmap (== 0) (readSlot handle statusSlot)
hIsClosed handle = fmap (== closedStatus) (readSlot handle statusSlot)
hIsReadable handle = isReadable handle <$ requireOpen handle "hIsReadable"
hIsWritable handle = isWritable handle <$ requireOpen handle "hIsWritable"
hIsSeekable handle = requireOpen handle "hIsSeekable" >> isSeekable handle
hIsTerminalDevice handle = requireUnclosed handle "hIsTerminalDevice" >> primIsTerminal (handleNumber handle)
hGetEcho handle = hIsTerminalDevice handle

-- Only a terminal echoes, and the runtime cannot stop it.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle echo = hIsTerminalDevice handle >>= \terminal -> when (terminal && not echo) $
  handleFailure handle "hSetEcho" "unsupported operation" "a terminal's echo cannot be turned off"

-- Positions

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

isSeekable :: Handle -> IO Bool
isSeekable handle
  | AppendMode <- handleMode handle = return False
  | otherwise = fmap (>= 0) (primSeek (handleNumber handle) 0 (fromEnum RelativeSeek))

-- Gives the new position.
seek :: Handle -> String -> SeekMode -> Int -> IO Integer
seek handle location mode offset = do
  requireOpen handle location
  seekable <- isSeekable handle
  unless seekable (illegalOperation handle location "handle is not seekable")
  returnLookahead handle
  fmap toInteger (primSeek (handleNumber handle) offset (fromEnum mode) >>= checkResult handle location)

-- Moves a seekable handle back over the character that was read ahead.
returnLookahead :: Handle -> IO ()
returnLookahead handle = do
  code <- takeLookahead handle
  binary <- readSlot handle binarySlot
  let width = if binary == 1 then 1 else length (takeWhile (<= code) [0, 0x80, 0x800, 0x10000])
  when (code >= 0) (primSeek (handleNumber handle) (negate width) (fromEnum RelativeSeek) >> return ())

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = seek handle "hSeek" mode (fromInteger offset) >> return ()

hTell, hFileSize :: Handle -> IO Integer
hTell handle = seek handle "hGetPosn" RelativeSeek 0
hFileSize handle = do
  requireOpen handle "hFileSize"
  here <- primSeek (handleNumber handle) 0 (fromEnum RelativeSeek)
  when (here < 0) (handleFailure handle "hFileSize" "inappropriate type" "not a regular file")
  size <- primSeek (handleNumber handle) 0 (fromEnum SeekFromEnd) >>= checkResult handle "hFileSize"
  toInteger size <$ primSeek (handleNumber handle) here (fromEnum AbsoluteSeek)

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = shows handle (" at position " ++ show position)

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- Reading

-- The code of the next character, which stays unread, or -1 at the end.
peekCode :: Handle -> String -> IO Int
peekCode handle location = do
  requireReadable handle location
  code <- primNewWords 1 0 >>= nextCode handle location
  code <$ holdLookahead handle code

-- A file that is written too must not stay ahead of its reader, or a write would land in the wrong place.
holdLookahead :: Handle -> Int -> IO ()
holdLookahead handle code = do
  writeSlot handle lookaheadSlot (code + 1)
  when (isWritable handle) (isSeekable handle >>= \seekable -> when seekable (returnLookahead handle))

hIsEOF :: Handle -> IO Bool
hIsEOF handle = fmap (< 0) (peekCode handle "hIsEOF")

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = peekCode handle "hLookAhead" >>= \code ->
  if code < 0 then endOfFile handle "hLookAhead" else return (unsafeChr code)

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- Looks once a millisecond, since a process cannot wait for whichever of two channels comes first.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = do
  requireReadable handle "hWaitForInput"
  ready <- if milliseconds < 0 then return True else wouldNotBlock handle
  if | ready -> peekCode handle "hWaitForInput" >>= \code -> True <$ when (code < 0) (endOfFile handle "hWaitForInput")
     | milliseconds == 0 -> return False
     | otherwise -> pause 1000 >> hWaitForInput handle (milliseconds - 1)

wouldNotBlock :: Handle -> IO Bool
wouldNotBlock handle = readSlot handle lookaheadSlot >>= \held -> if held > 0 then return True else do
  buffer <- primNewWords 1 0
  count <- primRead (handleNumber handle) buffer False
  when (count > 0) (primReadWord buffer 0 >>= holdLookahead handle)
  return (count /= -11) -- EAGAIN

pause :: Int -> IO ()
pause microseconds =
  if primConcurrent
    then primNewChannel >>= \alarm -> primNotifyAfter microseconds alarm >> primReceive alarm >> return ()
    else primSleep microseconds

hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> text <$ evaluate (length text)

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = openFile path ReadMode >>= hGetContents'
