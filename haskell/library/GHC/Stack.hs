module GHC.Stack (HasCallStack) where

import Picalc.Core
