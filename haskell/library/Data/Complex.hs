-- The order of the operations decides how a result rounds, and is chosen to give GHC's digits.
module Data.Complex (Complex ((:+)), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Picalc.Core (Floating (expm1, log1p), Fractional (fromDouble), Num (fromInt))
import Picalc.NFData

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

phase, magnitude :: RealFloat a => Complex a -> a
phase z@(x :+ y) = if z == 0 then 0 else atan2 y x
magnitude z = if isModerate z then sqrt (dot z z) else scaledMagnitude z

-- Parts are scaled by a power of two, so that their products neither overflow nor vanish. That changes no digit of a
-- moderate number, even in single precision, so there it is left out.
isModerate :: RealFloat a => Complex a -> Bool
isModerate (x :+ y) = moderate (abs x) && moderate (abs y)
  where
    moderate size = size < 1.0e9 && (size > 1.0e-9 || size == 0)

scaleOf :: RealFloat a => Complex a -> Int
scaleOf (x :+ y) = max (exponent x) (exponent y)

normalised :: RealFloat a => Complex a -> Complex a
normalised z = fmap (scaleFloat (negate (scaleOf z))) z

{-# NOINLINE scaledMagnitude #-}
scaledMagnitude :: RealFloat a => Complex a -> a
scaledMagnitude z = case normalised z of unit -> scaleFloat (scaleOf z) (sqrt (dot unit unit))

dot :: Num a => Complex a -> Complex a -> a
dot (a :+ b) (c :+ d) = a * c + b * d

timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate z = fmap negate z
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else case magnitude z of !radius -> fmap (/ radius) z
  fromInteger n = fromInteger n :+ 0
  fromInt n = fromInt n :+ 0

instance RealFloat a => Fractional (Complex a) where
  z@(a :+ b) / w = case if isModerate z && isModerate w then w else normalised w of
    unit@(c :+ d) -> case dot w unit of !size -> dot z unit / size :+ (b * c - a * d) / size
  fromRational r = fromRational r :+ 0
  fromDouble x = fromDouble x :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt z@(x :+ y)
    | z == 0 = 0
    | otherwise =
        let larger = sqrt ((magnitude z + abs x) / 2)
            smaller = abs y / (larger * 2)
            root = if x < 0 then smaller :+ larger else larger :+ smaller
         in if y < 0 then conjugate root else root
  z ** w
    | w == 0 = 1
    | z == 0 = limitingPower (negate (realPart w))
    | any isInfinite z = limitingPower (realPart w)
    | otherwise = exp (log z * w)
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5, excess <- 2 * x + x * x + y * y =
        log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 y (1 + x)
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | dot z z < 1, growth <- expm1 x, half <- sin (y / 2), turn <- -2 * half * half =
        (growth * turn + growth + turn) :+ (growth + 1) * sin y
    | otherwise = exp z - 1

-- Infinity to a power that has this real part.
limitingPower :: RealFloat a => a -> Complex a
limitingPower power = case compare power 0 of
  GT -> 1 / 0 :+ 0
  LT -> 0
  EQ -> 0 / 0 :+ 0 / 0

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance NFData a => NFData (Complex a) where
  rnf (x :+ y) = rnf x `seq` rnf y
