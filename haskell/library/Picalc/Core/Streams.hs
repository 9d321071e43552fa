-- Writing and reading text.

putChar :: Char -> IO ()
putChar c = hPutStr stdout [c]

putStr, putStrLn :: String -> IO ()
putStr text = hPutStr stdout text
putStrLn text = hPutStrLn stdout text

print :: Show a => a -> IO ()
print x = putStrLn (show x)

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = putText handle text []
hPutStrLn handle text = putText handle text ['\n']

-- Writes one text and then the other. Characters are gathered, and handed to the runtime at the points where GHC hands
-- them to a handle's buffer, so a text that fails part of the way through leaves the same output.
{-# NOINLINE putText #-}
putText :: Handle -> String -> String -> IO ()
putText handle first second = do
  requireWritable handle "hPutStr"
  buffering <- bufferingOf handle
  let gather :: Words -> Int -> String -> String -> IO ()
      gather !buffer !count text later = case text of
        [] -> if null later then emit buffer count else gather buffer count later []
        c : rest
          | count == 2047 -> emit buffer count >> gather buffer 0 text later
          | count == primWordCount buffer -> enlarged buffer >>= \larger -> gather larger count text later
          | otherwise -> do
              primWriteWord buffer count (ord c)
              if buffering == unbuffered || (buffering == lineBuffered && c == '\n')
                then emit buffer (count + 1) >> gather buffer 0 rest later
                else gather buffer (count + 1) rest later
      emit :: Words -> Int -> IO ()
      emit buffer count =
        primWrite (handleNumber handle) buffer count >>= checkResult handle "commitBuffer" >> return ()
  buffer <- primNewWords 32 0
  gather buffer 0 first second

enlarged :: Words -> IO Words
enlarged buffer = primNewWords (4 * primWordCount buffer) 0 >>= \larger -> copy larger 0
  where
    copy :: Words -> Int -> IO Words
    copy larger i
      | i == primWordCount buffer = return larger
      | otherwise = primReadWord buffer i >>= primWriteWord larger i >> copy larger (i + 1)

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)

-- Reads at least one character into the buffer unless the input has ended, and says how many. While there is none, the
-- process waits on a channel, which leaves its worker free.
fillBuffer :: Handle -> String -> Words -> IO Int
fillBuffer handle location buffer = primRead (handleNumber handle) buffer (not primConcurrent) >>= \case
  -11 -> awaitInput handle >> fillBuffer handle location buffer -- EAGAIN
  -84 -> handleFailure handle location "invalid argument" "invalid byte sequence" -- EILSEQ
  result -> checkResult handle location result

awaitInput :: Handle -> IO ()
awaitInput handle =
  if primConcurrent
    then primNewChannel >>= \ready -> primNotifyInput (handleNumber handle) ready >> primReceive ready >> return ()
    else return ()

-- The code of the next character, or -1 at the end. The buffer has room for one.
freshCode, nextCode :: Handle -> String -> Words -> IO Int
freshCode handle location buffer =
  fillBuffer handle location buffer >>= \count -> if count == 0 then return (-1) else primReadWord buffer 0
nextCode handle location buffer = takeLookahead handle >>= \code ->
  if code < 0 then freshCode handle location buffer else return code

-- The code of the character that was read ahead, or -1.
takeLookahead :: Handle -> IO Int
takeLookahead handle =
  readSlot handle lookaheadSlot >>= \held -> writeSlot handle lookaheadSlot 0 >> (return $! held - 1)

endOfFile :: Handle -> String -> IO a
endOfFile handle location = handleFailure handle location "end of file" []

hGetChar :: Handle -> IO Char
hGetChar handle = do
  requireReadable handle "hGetChar"
  code <- primNewWords 1 0 >>= nextCode handle "hGetChar"
  if code < 0 then endOfFile handle "hGetChar" else return (unsafeChr code)

hGetLine :: Handle -> IO String
hGetLine handle = do
  requireReadable handle location
  buffer <- primNewWords 1 0
  let collect :: String -> Int -> IO String
      collect done code
        | code < 0 || code == ord '\n' = return $! reverse done
        | otherwise = freshCode handle location buffer >>= collect (unsafeChr code : done)
  first <- nextCode handle location buffer
  if first < 0 then endOfFile handle location else collect [] first
  where
    location = "hGetLine"

hGetContents :: Handle -> IO String
hGetContents handle = do
  requireReadable handle "hGetContents"
  writeSlot handle statusSlot semiClosedStatus
  held <- takeLookahead handle
  rest <- remainingText handle
  return (if held < 0 then rest else unsafeChr held : rest)

-- Each chunk has its own buffer, because call-by-value reads the next chunk before this one has become a list.
remainingText :: Handle -> IO String
remainingText handle = unsafeInterleaveIO $ do
  status <- readSlot handle statusSlot
  when (status == closedStatus) (illegalOperation handle "hGetContents" "delayed read on closed handle")
  buffer <- primNewWords 1024 0
  count <- fillBuffer handle "hGetContents" buffer
  if count == 0 then hClose handle >> return [] else remainingText handle >>= wordsOnto buffer count

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

readIO :: Read a => String -> IO a
readIO text = case wholeParses text of
  [x] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO
