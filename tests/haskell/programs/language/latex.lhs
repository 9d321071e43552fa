\documentclass{article}
\begin{document}
Only what stands in a code environment counts, so main = undefined does not.
\begin{code}
{-# LANGUAGE CPP #-}
import Data.Char (toUpper)
#define GREETING "between the markers"
\end{code}
Prose may touch the markers.
\begin{code}
main :: IO ()
main = do
  putStrLn (map toUpper GREETING)
\end{code}
\begin{verbatim}
  putStrLn "not this"
\end{verbatim}
\begin{code}
  print (2
    > 1)
\end{code}
\end{document}
