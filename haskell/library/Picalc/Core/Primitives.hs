-- The primitives of picalc/primitive.hpp. Their types are trusted, and none checks its operands on our behalf.

-- Evaluation.
foreign import prim "coerce" primCoerce :: a -> b
foreign import prim "world" primWorld :: World
foreign import prim "concurrent" primConcurrent :: Bool
foreign import prim "try" primTry :: a -> a
foreign import prim "raise" primRaise :: a -> b
foreign import prim "barrier" primBarrier :: IO ()

-- Int.
foreign import prim "+" primAdd :: Int -> Int -> Int
foreign import prim "-" primSubtract :: Int -> Int -> Int
foreign import prim "*" primMultiply :: Int -> Int -> Int
foreign import prim "/" primDiv :: Int -> Int -> Int
foreign import prim "%" primMod :: Int -> Int -> Int
foreign import prim "quot" primQuot :: Int -> Int -> Int
foreign import prim "rem" primRem :: Int -> Int -> Int
foreign import prim "unsigned_quot" primUnsignedQuot :: Int -> Int -> Int
foreign import prim "unsigned_rem" primUnsignedRem :: Int -> Int -> Int
foreign import prim "and" primAnd :: Int -> Int -> Int
foreign import prim "or" primOr :: Int -> Int -> Int
foreign import prim "xor" primXor :: Int -> Int -> Int
foreign import prim "shift_left" primShiftLeft :: Int -> Int -> Int
foreign import prim "shift_right" primShiftRight :: Int -> Int -> Int
foreign import prim "unsigned_shift_right" primUnsignedShiftRight :: Int -> Int -> Int
foreign import prim "==" primEqual :: Int -> Int -> Bool
foreign import prim "/=" primUnequal :: Int -> Int -> Bool
foreign import prim "<" primLess :: Int -> Int -> Bool
foreign import prim "<=" primLessEqual :: Int -> Int -> Bool
foreign import prim ">" primGreater :: Int -> Int -> Bool
foreign import prim ">=" primGreaterEqual :: Int -> Int -> Bool
foreign import prim "unsigned_less" primUnsignedLess :: Int -> Int -> Bool

-- Integer.
foreign import prim "integer_add" primIntegerAdd :: Integer -> Integer -> Integer
foreign import prim "integer_subtract" primIntegerSubtract :: Integer -> Integer -> Integer
foreign import prim "integer_multiply" primIntegerMultiply :: Integer -> Integer -> Integer
foreign import prim "integer_quot" primIntegerQuot :: Integer -> Integer -> Integer
foreign import prim "integer_rem" primIntegerRem :: Integer -> Integer -> Integer
foreign import prim "integer_div" primIntegerDiv :: Integer -> Integer -> Integer
foreign import prim "integer_mod" primIntegerMod :: Integer -> Integer -> Integer
foreign import prim "integer_gcd" primIntegerGcd :: Integer -> Integer -> Integer
foreign import prim "integer_equal" primIntegerEqual :: Integer -> Integer -> Bool
foreign import prim "integer_less" primIntegerLess :: Integer -> Integer -> Bool
foreign import prim "integer_shift_left" primIntegerShiftLeft :: Integer -> Int -> Integer
foreign import prim "integer_shift_right" primIntegerShiftRight :: Integer -> Int -> Integer
foreign import prim "integer_bit_length" primIntegerBitLength :: Integer -> Int
foreign import prim "integer_to_int" primIntegerToInt :: Integer -> Int
foreign import prim "integer_encode" primIntegerEncode :: Integer -> Int -> Double
foreign import prim "integer_digits" primIntegerDigits :: Integer -> Words

-- Double.
foreign import prim "double_add" primDoubleAdd :: Double -> Double -> Double
foreign import prim "double_subtract" primDoubleSubtract :: Double -> Double -> Double
foreign import prim "double_multiply" primDoubleMultiply :: Double -> Double -> Double
foreign import prim "double_divide" primDoubleDivide :: Double -> Double -> Double
foreign import prim "pow" primPow :: Double -> Double -> Double
foreign import prim "double_equal" primDoubleEqual :: Double -> Double -> Bool
foreign import prim "double_less" primDoubleLess :: Double -> Double -> Bool
foreign import prim "double_less_equal" primDoubleLessEqual :: Double -> Double -> Bool
foreign import prim "double_of_int" primDoubleOfInt :: Int -> Double
foreign import prim "double_of_bits" primDoubleOfBits :: Int -> Double
foreign import prim "double_truncate" primDoubleTruncate :: Double -> Int
foreign import prim "double_bits" primDoubleBits :: Double -> Int
foreign import prim "double_narrow" primDoubleNarrow :: Double -> Float
foreign import prim "double_negate" primDoubleNegate :: Double -> Double
foreign import prim "double_abs" primDoubleAbs :: Double -> Double
foreign import prim "sqrt" primSqrt :: Double -> Double
foreign import prim "floor" primFloor :: Double -> Double
foreign import prim "ceil" primCeil :: Double -> Double
foreign import prim "rint" primRint :: Double -> Double
foreign import prim "exp" primExp :: Double -> Double
foreign import prim "expm1" primExpm1 :: Double -> Double
foreign import prim "log" primLog :: Double -> Double
foreign import prim "log1p" primLog1p :: Double -> Double
foreign import prim "sin" primSin :: Double -> Double
foreign import prim "cos" primCos :: Double -> Double
foreign import prim "tan" primTan :: Double -> Double
foreign import prim "asin" primAsin :: Double -> Double
foreign import prim "acos" primAcos :: Double -> Double
foreign import prim "atan" primAtan :: Double -> Double
foreign import prim "sinh" primSinh :: Double -> Double
foreign import prim "cosh" primCosh :: Double -> Double
foreign import prim "tanh" primTanh :: Double -> Double
foreign import prim "asinh" primAsinh :: Double -> Double
foreign import prim "acosh" primAcosh :: Double -> Double
foreign import prim "atanh" primAtanh :: Double -> Double

-- Text and characters.
foreign import prim "text_length" primTextLength :: Text -> Int
foreign import prim "text_byte" primTextByte :: Text -> Int -> Int
foreign import prim "category" primCategory :: Char -> Int
foreign import prim "to_upper" primToUpper :: Char -> Char
foreign import prim "to_lower" primToLower :: Char -> Char
foreign import prim "to_title" primToTitle :: Char -> Char

-- Arrays.
foreign import prim "new_cells" primNewCells :: Int -> Box a -> IO (Cells a)
foreign import prim "read_cell" primReadCell :: Cells a -> Int -> IO (Box a)
foreign import prim "write_cell" primWriteCell :: Cells a -> Int -> Box a -> IO ()
foreign import prim "swap_cell" primSwapCell :: Cells a -> Int -> Box a -> Box a -> IO Bool
foreign import prim "same_array" primSameCells :: Cells a -> Cells a -> Bool
foreign import prim "globals" primGlobals :: IO (Cells a)
foreign import prim "new_words" primNewWords :: Int -> Int -> IO Words
foreign import prim "word_count" primWordCount :: Words -> Int
foreign import prim "read_word" primReadWord :: Words -> Int -> IO Int
foreign import prim "write_word" primWriteWord :: Words -> Int -> Int -> IO ()
foreign import prim "freeze_words" primFreezeWords :: Words -> IO Words
foreign import prim "index_word" primIndexWord :: Words -> Int -> Int

-- The system.
foreign import prim "open" primOpen :: Words -> Int -> IO Int
foreign import prim "close" primClose :: Int -> IO Int
foreign import prim "flush" primFlush :: Int -> IO Int
foreign import prim "write" primWrite :: Int -> Words -> Int -> IO Int
foreign import prim "read" primRead :: Int -> Words -> Bool -> IO Int
foreign import prim "is_terminal" primIsTerminal :: Int -> IO Bool
foreign import prim "error_text" primErrorText :: Int -> IO Words
foreign import prim "argument_text" primArgumentText :: Int -> IO Words
foreign import prim "exit" primExit :: Int -> IO a
foreign import prim "new_channel" primNewChannel :: IO (Channel a)
foreign import prim "notify_input" primNotifyInput :: Int -> Channel Int -> IO ()
foreign import prim "receive" primReceive :: Channel a -> IO a
