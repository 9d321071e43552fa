-- Handles: their state, and opening and closing them.
--
-- Note [The state of a handle]
-- The runtime does the buffering and the encoding. What is left is four integers for each handle, all 0 at first. A
-- file has cells of its own for them. The standard streams use the first twelve of the cells of `primGlobals`, because
-- a top-level reference would be made anew at each use under call-by-name and call-by-value. System.Environment has the
-- next three, and GHC.Conc the last.

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show, Read)

data Handle = Handle
  { handleNumber :: !Int
  , handleName :: String
  , handleMode :: IOMode
  , handleCells :: Maybe (Cells Int)
  }

-- The runtime uses a closed file's number again.
instance Eq Handle where
  x == y = case (handleCells x, handleCells y) of
    (Just these, Just those) -> primSameCells these those
    (Nothing, Nothing) -> handleNumber x == handleNumber y
    _ -> False

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

stdin, stdout, stderr :: Handle
stdin = Handle 0 "<stdin>" ReadMode Nothing
stdout = Handle 1 "<stdout>" WriteMode Nothing
stderr = Handle 2 "<stderr>" WriteMode Nothing

-- The status is 0 while the handle is open. The buffering is 0 until it is first needed. The lookahead is one more than
-- the code of a character that has been read but not yet taken. The last is 1 if the handle is binary.
statusSlot, bufferingSlot, lookaheadSlot, binarySlot :: Int
statusSlot = 0
bufferingSlot = 1
lookaheadSlot = 2
binarySlot = 3

semiClosedStatus, closedStatus :: Int
semiClosedStatus = 1
closedStatus = 2

-- The size of a block, if the program gave one, is added to the last.
unbuffered, lineBuffered, blockBuffered :: Int
unbuffered = 1
lineBuffered = 2
blockBuffered = 3

{-# NOINLINE readSlot #-}
readSlot :: Handle -> Int -> IO Int
readSlot (Handle _ _ _ (Just cells)) slot = readCell cells slot
readSlot (Handle number _ _ Nothing) slot = primGlobals >>= \cells -> readCell cells (4 * number + slot)

{-# NOINLINE writeSlot #-}
writeSlot :: Handle -> Int -> Int -> IO ()
writeSlot (Handle _ _ _ (Just cells)) slot !value = primWriteCell cells slot (Box value)
writeSlot (Handle number _ _ Nothing) slot !value =
  primGlobals >>= \cells -> primWriteCell cells (4 * number + slot) (Box value)

bufferingOf :: Handle -> IO Int
bufferingOf handle = readSlot handle bufferingSlot >>= \case
  0 -> do
    terminal <- primIsTerminal (handleNumber handle)
    let !buffering = if handleNumber handle == 2 then unbuffered else if terminal then lineBuffered else blockBuffered
    writeSlot handle bufferingSlot buffering
    return buffering
  buffering -> return buffering

illegalOperation :: Handle -> String -> String -> IO a
illegalOperation handle location description = handleFailure handle location "illegal operation" description

requireOpen, requireReadable, requireWritable :: Handle -> String -> IO ()
requireOpen handle location = readSlot handle statusSlot >>= \status -> when (status /= 0) $
  illegalOperation handle location (if status == closedStatus then "handle is closed" else "handle is semi-closed")
requireReadable handle location = do
  requireOpen handle location
  unless (isReadable handle) (illegalOperation handle location "handle is not open for reading")
requireWritable handle location = do
  requireOpen handle location
  unless (isWritable handle) (illegalOperation handle location "handle is not open for writing")

isReadable, isWritable :: Handle -> Bool
isReadable handle = case handleMode handle of { ReadMode -> True; ReadWriteMode -> True; _ -> False }
isWritable handle = case handleMode handle of { ReadMode -> False; _ -> True }

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openHandle "openFile" path mode

openHandle :: String -> FilePath -> IOMode -> IO Handle
openHandle location path mode = do
  name <- wordsOfString path
  number <- primOpen name (fromEnum mode)
  when (number < 0) $ do
    description <- explain (negate number)
    ioError (IOError (IOErrorType (errnoKind (negate number))) location description Nothing (Just path))
  cells <- primNewCells 4 (Box 0)
  return (Handle number path mode (Just cells))
  where
    -- GHC finds EBUSY and EISDIR itself, and has its own words for them.
    explain :: Int -> IO String
    explain 16 = return "file is locked"
    explain 21 | ReadMode <- mode = return "is a directory"
    explain errno = errnoText errno

hClose :: Handle -> IO ()
hClose handle = readSlot handle statusSlot >>= \status -> when (status /= closedStatus) $ do
  writeSlot handle statusSlot closedStatus
  _ <- primClose (handleNumber handle) >>= checkResult handle "hClose"
  return ()

withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode use = bracket (openFile path mode) hClose use

wordsOfString :: String -> IO Words
wordsOfString text = primNewWords (length text) 0 >>= \codes -> fill codes 0 text
  where
    fill :: Words -> Int -> String -> IO Words
    fill codes !_ [] = return codes
    fill codes i (c : rest) = primWriteWord codes i (ord c) >> fill codes (i + 1) rest

stringOfWords :: Words -> IO String
stringOfWords codes = wordsOnto codes (primWordCount codes) []

-- The first so many code points of an array, in front of some text.
wordsOnto :: Words -> Int -> String -> IO String
wordsOnto _ 0 text = return text
wordsOnto codes count text =
  primReadWord codes (count - 1) >>= \code -> wordsOnto codes (count - 1) (unsafeChr code : text)
