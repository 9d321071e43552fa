-- The class alone, so that a module can give its types instances without importing all of Control.DeepSeq.
module Picalc.NFData (NFData (..)) where

class NFData a where
  rnf :: a -> ()
