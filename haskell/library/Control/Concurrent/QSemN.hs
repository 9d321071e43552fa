-- See Note [State on a channel].
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Picalc.Channels

newtype QSemN = QSemN (Channel Stock)

data Stock = Stock !Int !(Queue Claim)
data Claim = Claim !Int !(Channel ())

newQSemN :: Int -> IO QSemN
newQSemN units
  | units < 0 = fail "newQSemN: Initial quantity must be non-negative"
  | otherwise = holding (Stock units noQueue) >>= \state -> return (QSemN state)

-- The amount is evaluated before the state is taken, so that an exception cannot lose the state.
waitQSemN, signalQSemN :: QSemN -> Int -> IO ()
waitQSemN (QSemN state) !wanted = receive state >>= \(Stock units claims) ->
  if wanted <= units
    then send state (Stock (units - wanted) claims)
    else newChannel >>= \granted -> send state (Stock units (enqueue (Claim wanted granted) claims)) >> receive granted
signalQSemN (QSemN state) !given = receive state >>= \(Stock units claims) -> grant (units + given) claims
  where
    grant :: Int -> Queue Claim -> IO ()
    grant units claims = case dequeue claims of
      Just (Claim wanted granted, others) | wanted <= units -> send granted () >> grant (units - wanted) others
      _ -> send state (Stock units claims)
