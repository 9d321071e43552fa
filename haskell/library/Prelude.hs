{-# LANGUAGE NoImplicitPrelude #-}

-- What every module sees. Classes list their methods, because the core gives some of them hidden ones.
module Prelude
  ( -- Types
    Bool (False, True), Maybe (Nothing, Just), Either (Left, Right), Ordering (LT, EQ, GT)
  , Char, String, Int, Integer, Float, Double, Rational, Word, IO
  , (&&), (||), not, otherwise, maybe, either, fst, snd, curry, uncurry

    -- Comparing and enumerating
  , Eq ((==), (/=)), Ord (compare, (<), (<=), (>), (>=), max, min), Bounded (minBound, maxBound)
  , Enum (succ, pred, toEnum, fromEnum, enumFrom, enumFromThen, enumFromTo, enumFromThenTo)

    -- Numbers
  , Num ((+), (-), (*), negate, abs, signum, fromInteger), Real (toRational)
  , Integral (quot, rem, div, mod, quotRem, divMod, toInteger), Fractional ((/), recip, fromRational)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh)
  , RealFrac (properFraction, truncate, round, ceiling, floor)
  , RealFloat (floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, exponent, significand, scaleFloat,
               isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE, atan2)
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac

    -- Monoids, monads and containers
  , Semigroup ((<>)), Monoid (mempty, mappend, mconcat)
  , Functor (fmap, (<$)), Applicative (pure, (<*>), (*>), (<*)), Monad ((>>=), (>>), return), MonadFail (fail)
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , Traversable (traverse, sequenceA, mapM, sequence)
  , (<$>), (=<<), mapM_, sequence_, and, or, any, all, concat, concatMap, notElem

    -- Functions
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined

    -- Lists
  , map, (++), filter, head, last, tail, init, (!!), reverse, scanl, scanl1, scanr, scanr1
  , iterate, repeat, replicate, cycle, take, drop, takeWhile, dropWhile, span, break, splitAt, lookup
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords

    -- Text
  , ShowS, Show (showsPrec, show, showList), shows, showChar, showString, showParen
  , ReadS, Read (readsPrec, readList), reads, readParen, read, lex

    -- Input and output
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , FilePath, readFile, writeFile, appendFile, readIO, readLn, IOError, ioError, userError
  ) where

import Picalc.Core
