module Control.Parallel (par, pseq) where

infixr 0 `par`, `pseq`

foreign import prim "par" par :: a -> b -> b
foreign import prim "pseq" pseq :: a -> b -> b
