-- Note [State on a channel]
-- A structure that threads share is a channel with one message, its state. Receiving the state locks it, and sending
-- the next one unlocks it. A thread that has to wait leaves a new channel in the state, and receives on that. The state
-- keeps those channels in a queue, so the order of waking is ours, whatever order a channel gives its messages.
module Picalc.Channels
  (Channel, newChannel, holding, send, receive, sameChannel, Queue, noQueue, enqueue, dequeue) where

import Picalc.Core

foreign import prim "new_channel" newChannel :: IO (Channel a)
foreign import prim "receive" receive :: Channel a -> IO a
foreign import prim "same_array" sameChannel :: Channel a -> Channel a -> Bool

-- It evaluates the message, and does not wait for a receiver.
foreign import prim "send" send :: Channel a -> a -> IO ()

{-# INLINE holding #-}
holding :: a -> IO (Channel a)
holding state = newChannel >>= \channel -> send channel state >> return channel

-- The oldest, those that follow it, and the newest in reverse.
data Queue a = NoQueue | Queue !a ![a] ![a]

noQueue :: Queue a
noQueue = NoQueue

enqueue :: a -> Queue a -> Queue a
enqueue x NoQueue = Queue x [] []
enqueue !x (Queue first front back) = Queue first front (x : back)

{-# INLINE dequeue #-}
dequeue :: Queue a -> Maybe (a, Queue a)
dequeue NoQueue = Nothing
dequeue (Queue first front back) = case remaining front back of !rest -> Just (first, rest)

remaining :: [a] -> [a] -> Queue a
remaining (x : front) back = Queue x front back
remaining [] [] = NoQueue
remaining [] back = remaining (reverse back) []
