import Data.Complex

main :: IO ()
main = do
  let z = 3 :+ (-4) :: Complex Double
      w = (-0.25) :+ 0.375
  print (Just z, read (show z) == z, realPart z, imagPart z, conjugate z, polar z, phase (0 :: Complex Double))
  print [mkPolar 2 1, cis 1, z + w, z - w, z * w, z / w, recip z, negate z, abs z, signum z, signum 0, 7, 0.5, pi]
  print (map magnitude [z, 3e200 :+ 4e200, 3e-200 :+ 4e-200, 0], (1e300 :+ 1e300) / (2e300 :+ 1e300) `asTypeOf` z)
  mapM_ (\f -> print (f z, f w)) [exp, log, sqrt, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh,
    atanh]
  print [sqrt 0, sqrt (-4), z ** w, z ** 0, 0 ** z, 0 ** w, (1 / 0 :+ 0) ** z, z ^ (5 :: Int), logBase 2 z]
  print (magnitude (3e30 :+ 4e30 :: Complex Float), (1 :+ 2) / (3 :+ 4 :: Complex Float))
  print (fmap round z :: Complex Int, sum z, traverse (\x -> [x, 0]) z, (+) <$> z <*> pure 1, z >>= \x -> x :+ 2 * x)
