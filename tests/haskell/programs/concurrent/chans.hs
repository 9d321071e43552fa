import Control.Concurrent
import Control.Monad
import Data.List

-- Each stage is a thread that passes on what its prime does not divide.
sieve :: Int -> Chan Int -> IO [Int]
sieve 0 _ = return []
sieve count input = do
  prime <- readChan input
  output <- newChan
  _ <- forkIO (forever (readChan input >>= \n -> when (n `mod` prime /= 0) (writeChan output n)))
  (prime :) <$> sieve (count - 1) output

main :: IO ()
main = do
  chan <- newChan
  writeChan chan 'a'
  copy <- dupChan chan
  writeList2Chan copy "bc"
  liftM2 (,) (replicateM 3 (readChan chan)) (replicateM 2 (readChan copy)) >>= print
  writeChan chan undefined >> void (readChan chan)
  print (chan == chan, chan == copy)
  later <- getChanContents chan
  writeList2Chan chan "lazy"
  putStrLn (take 4 later)

  numbers <- newChan
  writeList2Chan numbers [2 .. 200]
  sieve 20 numbers >>= print

  -- Each writer's items keep their order, and each job is done once.
  mixed <- newChan
  forM_ "abcd" $ \writer -> forkIO (mapM_ (\n -> writeChan mixed (writer, n)) [1 .. 500 :: Int])
  items <- replicateM 2000 (readChan mixed)
  print [[n | (w, n) <- items, w == writer] == [1 .. 500] | writer <- "abcd"]
  jobs <- newChan
  results <- newChan
  replicateM_ 4 (forkIO (forever (readChan jobs >>= \n -> writeChan results $! n * n)))
  writeList2Chan jobs [1 .. 12 :: Int]
  replicateM 12 (readChan results) >>= print . sort
