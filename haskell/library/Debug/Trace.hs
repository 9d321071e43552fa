module Debug.Trace (trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM) where

import Picalc.Core

-- The message is evaluated first and written whole, so that those of nested traces and of other threads stay apart.
traceIO :: String -> IO ()
traceIO message = do
  codes <- wordsOfString (message ++ ['\n'])
  primWrite (handleNumber stderr) codes (primWordCount codes) >> return ()

{-# NOINLINE trace #-}
trace, traceStack :: String -> a -> a
trace message x = unsafePerformIO (traceIO message >> evaluate x)
traceStack message x = trace message x

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)
