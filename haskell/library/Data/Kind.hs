-- Kind signatures are not checked, but programs that have them import these names.
module Data.Kind (Type, Constraint) where

data Type
data Constraint
