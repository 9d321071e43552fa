{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -DFROM_OPTION=7 -DFLAG #-}
#if __GLASGOW_HASKELL__ >= 800
{-# LANGUAGE LambdaCase #-}
#else
{-# LANGUAGE NoSuchExtension #-}
#endif
#include "include/sizes.h"
#include "include/sizes.h"

#define SQUARE(x) ((x) * (x))
#define APPLY(f, x) f x
#define GLUE(a, b) a/**/b
#define QUOTE(x) "x"
#define NOTHING
#define CONSTANT() 5
#define INSTANCE(T, text) instance Named T where { \
    name _ = text }

/* A comment of C,
   over two lines. */
class Named a where name :: a -> String
INSTANCE(Int, "Int, (signed")
INSTANCE(Bool, "Bool")

branches :: [Int]
branches = [ 0
#ifdef FLAG
  , 1
#  ifndef FLAG
  , this is never read "
#  elif WIDTH * 2 == 16 && !defined(MISSING) && defined HEIGHT
  , 2
#  else
  , 3
#  endif
#else
#  error not reached
#endif
#if MIN_VERSION_base(4,9,0) && !MIN_VERSION_base(5,0,0)
  , 4
#endif
#if MISSING || (0 && 1 / 0) || (1 << 4 | 0x3) != 19 || (-7 / 2 < -3 ? 1 : 010 - 8) /* all false */
  , 5
#elif 1
  , 6
#elif 1
  , 7
#endif
#undef FLAG
#if defined(FLAG)
  , 8
#endif
  ]

main :: IO ()
main = do
  print (branches, FROM_OPTION, WIDTH, AREA, included)
  print (SQUARE(1 + 2), SQUARE(SQUARE(2)), APPLY(fst, (1, 2)), CONSTANT() NOTHING)
  print (SQUARE(2 +
                3))
  let GLUE(wid,th) = "WIDTH is not replaced in a string"
      wIDTH_2 = QUOTE(but a parameter is)
  mapM_ putStrLn [width, wIDTH_2, name (1 :: Int), name True]
#undef WIDTH
#define WIDTH 10
  print ((\case { 0 -> 0; n -> n + AREA }) 1)
