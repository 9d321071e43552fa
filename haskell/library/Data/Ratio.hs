module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Picalc.Core

-- The ratio with the least numerator and denominator within that distance.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x distance
  | low <= 0 && high >= 0 = 0
  | high < 0 = negate (simplestBetween (negate high) (negate low))
  | otherwise = simplestBetween low high
  where
    low = toRational x - abs (toRational distance)
    high = toRational x + abs (toRational distance)

-- Follows the continued fractions of two positive bounds for as long as they agree.
simplestBetween :: Rational -> Rational -> Rational
simplestBetween low high
  | whole == low = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplestBetween (recip (high - whole)) (recip (low - whole)))
  where
    whole = fromInteger (floor low)
