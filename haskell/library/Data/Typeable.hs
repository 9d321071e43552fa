module Data.Typeable (Typeable, TypeRep, typeOf, typeRep, typeRepArgs, showsTypeRep, cast, gcast, Proxy (..)) where

import Data.Proxy
import Picalc.Core

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = typeRepOf (Proxy :: Proxy a)

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRepOf (Proxy :: Proxy a)

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs (TypeRep _ _ arguments) = arguments

{-# NOINLINE gcast #-}
gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = if typeRep x == typeRep (Proxy :: Proxy b) then Just (primCoerce x) else Nothing

instance Ord TypeRep where
  compare (TypeRep x _ xs) (TypeRep y _ ys) = compare x y <> compare xs ys

instance Show TypeRep where
  showsPrec _ (TypeRep _ name []) = showString name
  showsPrec _ (TypeRep _ "[]" [element]) = showChar '[' . shows element . showChar ']'
  showsPrec p (TypeRep _ "->" [from, to]) = showParen (p > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
  showsPrec _ (TypeRep _ ('(' : commas) fields) | length commas == length fields = showTuple (map (showsPrec 9) fields)
  showsPrec p (TypeRep _ name arguments) =
    showParen (p > 9) (showString name . foldr (\each rest -> showSpace . showsPrec 10 each . rest) id arguments)

showsTypeRep :: TypeRep -> ShowS
showsTypeRep rep = shows rep
