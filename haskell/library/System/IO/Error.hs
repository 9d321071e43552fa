module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, isResourceVanishedError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
  , IOErrorType, alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType
  , illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType
  , isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  ) where

import Picalc.Core

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle file = IOError kind location [] handle file

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle file =
  e {ioErrorLocation = location, ioErrorHandle = handle <|> ioErrorHandle e, ioErrorFile = file <|> ioErrorFile e}

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (return . Left)

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catchIOError action (ioError . change)

alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType,
  illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType :: IOErrorType
alreadyExistsErrorType = IOErrorType "already exists"
doesNotExistErrorType = IOErrorType "does not exist"
alreadyInUseErrorType = IOErrorType "resource busy"
fullErrorType = IOErrorType "resource exhausted"
eofErrorType = IOErrorType "end of file"
illegalOperationErrorType = IOErrorType "illegal operation"
permissionErrorType = IOErrorType "permission denied"
userErrorType = IOErrorType "user error"
resourceVanishedErrorType = IOErrorType "resource vanished"

isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType,
  isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  :: IOErrorType -> Bool
isAlreadyExistsErrorType kind = kind == alreadyExistsErrorType
isDoesNotExistErrorType kind = kind == doesNotExistErrorType
isAlreadyInUseErrorType kind = kind == alreadyInUseErrorType
isFullErrorType kind = kind == fullErrorType
isEOFErrorType kind = kind == eofErrorType
isIllegalOperationErrorType kind = kind == illegalOperationErrorType
isPermissionErrorType kind = kind == permissionErrorType
isUserErrorType kind = kind == userErrorType
isResourceVanishedErrorType kind = kind == resourceVanishedErrorType

isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError,
  isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError :: IOError -> Bool
isAlreadyExistsError e = isAlreadyExistsErrorType (ioErrorType e)
isDoesNotExistError e = isDoesNotExistErrorType (ioErrorType e)
isAlreadyInUseError e = isAlreadyInUseErrorType (ioErrorType e)
isFullError e = isFullErrorType (ioErrorType e)
isEOFError e = isEOFErrorType (ioErrorType e)
isIllegalOperation e = isIllegalOperationErrorType (ioErrorType e)
isPermissionError e = isPermissionErrorType (ioErrorType e)
isUserError e = isUserErrorType (ioErrorType e)
isResourceVanishedError e = isResourceVanishedErrorType (ioErrorType e)

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType e = ioErrorType e

ioeGetLocation, ioeGetErrorString :: IOError -> String
ioeGetLocation e = ioErrorLocation e
ioeGetErrorString e = if isUserError e then ioErrorDescription e else show (ioErrorType e)

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle e = ioErrorHandle e

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName e = ioErrorFile e

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e {ioErrorType = kind}

ioeSetLocation, ioeSetErrorString, ioeSetFileName :: IOError -> String -> IOError
ioeSetLocation e location = e {ioErrorLocation = location}
ioeSetErrorString e description = e {ioErrorDescription = description}
ioeSetFileName e path = e {ioErrorFile = Just path}

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e {ioErrorHandle = Just handle}
