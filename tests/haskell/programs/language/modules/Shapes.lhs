A literate module, which exports a method apart from its class.

> module Shapes (Shape (..), Measured (area), perimeter, unitSquare) where

> data Shape = Circle {radius :: Int} | Square Int deriving Show

> class Measured a where
>   area, perimeter :: a -> Int
>   perimeter x = 4 * area x

> instance Measured Shape where
>   area (Circle r) = 3 * r * r
>   area (Square s) = s * s

> unitSquare :: Shape
> unitSquare = Square 1
