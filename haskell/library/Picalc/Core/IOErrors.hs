-- The exceptions of input and output.

-- The words that describe it. Programs see only the constants and tests of System.IO.Error.
newtype IOErrorType = IOErrorType String
  deriving (Eq, Ord)

instance Show IOErrorType where
  show (IOErrorType description) = description

data IOException = IOError
  { ioErrorType :: IOErrorType
  , ioErrorLocation :: String
  , ioErrorDescription :: String
  , ioErrorHandle :: Maybe Handle
  , ioErrorFile :: Maybe FilePath
  }
  deriving (Eq)

type IOError = IOException

instance Show IOException where
  showsPrec _ (IOError (IOErrorType kind) location description handle file) rest =
    labelled subject (labelled location (kind ++ detail))
    where
      subject = case file of
        Just path -> path
        Nothing -> maybe [] show handle
      labelled label text = if null label then text else label ++ ':' : ' ' : text
      detail = if null description then rest else ' ' : '(' : description ++ ')' : rest

-- A program whose reader has gone, as under `| head`, ends quietly.
instance Exception IOException where
  quietExit (IOError (IOErrorType kind) _ _ (Just handle) _)
    | handleNumber handle == 1 && kind == "resource vanished" = Just 0
  quietExit _ = Nothing

ioError :: IOError -> IO a
ioError e = throwIO e

userError :: String -> IOError
userError message = IOError (IOErrorType "user error") [] message Nothing Nothing

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = catch action handler

{-# NOINLINE handleFailure #-}
handleFailure :: Handle -> String -> String -> String -> IO a
handleFailure handle location kind description =
  ioError (IOError (IOErrorType kind) location description (Just handle) (Just (handleName handle)))

-- Passes on a primitive's result, unless it is a negated `errno`.
checkResult :: Handle -> String -> Int -> IO Int
checkResult handle location result = if result >= 0 then return result else errnoFailure handle location (negate result)

{-# NOINLINE errnoFailure #-}
errnoFailure :: Handle -> String -> Int -> IO a
errnoFailure handle location errno = errnoText errno >>= handleFailure handle location (errnoKind errno)

errnoText :: Int -> IO String
errnoText errno = primErrorText errno >>= stringOfWords

-- Each mask has a bit for each of Linux's numbers that it names.
errnoKind :: Int -> String
errnoKind errno
  | errno > 63 = if errno == 84 then "invalid argument" else "failed" -- EILSEQ
  | among 0x44 = "does not exist" -- ENOENT, ENXIO
  | among 0x48002002 = "permission denied" -- EPERM, EACCES, EROFS, EFBIG
  | among 0x4010000 = "resource busy" -- EBUSY, ETXTBSY
  | among 0x11801000 = "resource exhausted" -- ENOMEM, ENFILE, EMFILE, ENOSPC
  | among 0x300000 = "inappropriate type" -- ENOTDIR, EISDIR
  | among 0x11000400200 = "invalid argument" -- EBADF, EINVAL, ENAMETOOLONG, ELOOP
  | among 0x100000000 = "resource vanished" -- EPIPE
  | among 0x20 = "hardware fault" -- EIO
  | otherwise = "failed"
  where
    among mask = primAnd (primShiftRight mask errno) 1 == 1
