module Everything (module Everything, module Exported) where

import Data.Char as Exported (toUpper)
import qualified Data.List as Exported
import Shapes as Exported

data Hidden = Hidden

secret :: Int
secret = 0
