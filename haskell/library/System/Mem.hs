-- The collector chooses its own times. With no weak pointers or finalisers, a program cannot tell.
module System.Mem (performGC, performMajorGC, performMinorGC) where

performGC, performMajorGC, performMinorGC :: IO ()
performGC = return ()
performMajorGC = performGC
performMinorGC = performGC
