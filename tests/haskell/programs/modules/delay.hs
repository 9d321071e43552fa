-- A program that only waits is not concurrent.
import Control.Concurrent (threadDelay, yield)

main :: IO ()
main = putStrLn "before" >> threadDelay 2000 >> yield >> putStrLn "after"
