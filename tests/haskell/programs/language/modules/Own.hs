{-# LANGUAGE NoImplicitPrelude #-}
module Own where {
data Bool' = Yes | No; data Maybe = Just
; (&&&) :: Bool' -> Bool' -> Bool'
; Yes &&& b = id b; No &&& _ = No
; id :: a -> a; id x = x }
