module Data.Queue.Internal where

data Queue a = Queue {front, back :: [a]} deriving Show

infixl 5 |>
(|>) :: Queue a -> a -> Queue a
queue |> x = queue {back = x : back queue}
