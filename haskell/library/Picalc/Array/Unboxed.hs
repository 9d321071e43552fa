-- Immutable arrays of unboxed values. See Note [Arrays].
module Picalc.Array.Unboxed (UArray, Unboxed, sealWords, sameWords) where

import Data.Bits
import Data.Int
import Data.Word
import Picalc.Array.Immutable
import Picalc.Array.Store
import Picalc.Core

foreign import prim "copy_words" primCopyWords :: Words -> IO Words
foreign import prim "same_array" primSameWords :: Words -> Words -> Bool

-- The bounds, and the number of elements.
data UArray i e = UArray !i !i !Int !Words

-- How elements lie in words. By default each is an integer at run time, and has a word to itself: were narrow ones to
-- share a word, two threads could not write neighbours at once.
class Unboxed e where
  wordsFor :: Proxy e -> Int -> Int
  wordOf :: Proxy e -> Int -> Int
  spread :: e -> Int -- A word that is full of that element.
  extract :: Int -> Int -> e -- From the element's offset, and its word.
  store :: Words -> Int -> e -> IO ()
  wordsFor _ count = count
  wordOf _ n = n
  spread x = primCoerce x
  extract _ word = primCoerce word
  {-# INLINE store #-}
  store held n x = primWriteWord held n (spread x)

-- One bit each, as in GHC, where the same caveat about threads holds.
instance Unboxed Bool where
  wordsFor _ count = primUnsignedShiftRight (count + 63) 6
  wordOf _ n = unsafeShiftR n 6
  spread x = if x then -1 else 0
  extract n word = word .&. unsafeShiftL 1 n /= 0
  {-# INLINE store #-}
  store held !n !x = primReadWord held (unsafeShiftR n 6) >>= \word ->
    case unsafeShiftL 1 n of
      !mask -> primWriteWord held (unsafeShiftR n 6) (if x then word .|. mask else word .&. complement mask)

instance Unboxed Char
instance Unboxed Int
instance Unboxed Word
instance Unboxed Double
instance Unboxed Float
instance Unboxed Int8
instance Unboxed Int16
instance Unboxed Int32
instance Unboxed Int64
instance Unboxed Word8
instance Unboxed Word16
instance Unboxed Word32
instance Unboxed Word64

instance Unboxed e => Store e UArray where
  limits (UArray low high _ _) = (low, high)
  elementCount (UArray _ _ count _) = count
  blank _ ends = ofWord ends 0
  filled ends x = ofWord ends (spread x)
  duplicate (UArray low high count held) = primCopyWords held >>= \copy -> return $! UArray low high count copy
  seal a = sealWords a
  {-# INLINE peek #-}
  peek (UArray _ _ _ held) n = primReadWord held (wordOf (Proxy :: Proxy e) n) >>= \word -> return $! extract n word
  {-# INLINE poke #-}
  poke (UArray _ _ _ held) n x = store held n x
  {-# INLINE sealedAt #-}
  sealedAt (UArray _ _ _ held) n = Box $! extract n (primIndexWord held (wordOf (Proxy :: Proxy e) n))

ofWord :: forall i e. (Ix i, Unboxed e) => (i, i) -> Int -> IO (UArray i e)
ofWord ends@(low, high) word = case sizeOf ends of
  !count -> primNewWords (wordsFor (Proxy :: Proxy e) count) word >>= \held -> return $! UArray low high count held

sealWords :: UArray i e -> IO (UArray i e)
sealWords (UArray low high count held) = primFreezeWords held >>= \frozen -> return $! UArray low high count frozen

sameWords :: UArray i e -> UArray i e -> Bool
sameWords (UArray _ _ _ these) (UArray _ _ _ those) = primSameWords these those

instance IArray UArray Bool
instance IArray UArray Char
instance IArray UArray Int
instance IArray UArray Word
instance IArray UArray Double
instance IArray UArray Float
instance IArray UArray Int8
instance IArray UArray Int16
instance IArray UArray Int32
instance IArray UArray Int64
instance IArray UArray Word8
instance IArray UArray Word16
instance IArray UArray Word32
instance IArray UArray Word64

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  a == b = equalArrays a b

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec p a = showsArray p a

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec p = readsArray p
