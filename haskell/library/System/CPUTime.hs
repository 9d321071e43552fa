-- Times are in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

foreign import prim "clock" primClock :: Int -> IO Int

getCPUTime :: IO Integer
getCPUTime = fmap (\nanoseconds -> 1000 * toInteger nanoseconds) (primClock 1)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
