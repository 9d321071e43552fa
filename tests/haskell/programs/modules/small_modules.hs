import Control.Exception
import Data.Bifunctor
import Data.Bool
import Data.Either
import Data.Eq
import Data.Function
import Data.Functor.Const
import Data.Maybe
import Data.String
import Data.Tuple

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

newtype Name = Name String deriving (Show)

instance IsString Name where
  fromString = Name

main :: IO ()
main = do
  let options = [Just 'a', Nothing, Just 'b']
      sides = [Left 1, Right 'a', Left 2] :: [Either Int Char]
  print (map isJust options, map isNothing options, map (fromMaybe '-') options, fromJust (head options))
  print (listToMaybe "", listToMaybe ('a' : undefined), map maybeToList options, catMaybes options)
  print (take 2 (mapMaybe (\n -> bool Nothing (Just n) (even n)) [1 :: Int ..]))
  failure (fromJust Nothing)
  print (lefts sides, rights sides, partitionEithers sides, take 3 (fst (partitionEithers (cycle sides))))
  print (map isLeft sides, map isRight sides, map (fromLeft 0) sides, map (fromRight '-') sides)
  print ("abc" & reverse & take 2, ((==) `on` length) "ab" "cd", take 3 (fix ('x' :)))
  print (fix (\again n -> if n == 0 then 1 else n * again (n - 1)) (20 :: Integer), swap ('a', True))
  print (bimap succ not ('a', True), first succ ('a', True), second not ('a', True), map (bimap negate succ) sides)
  print (bimap succ not ((), 'a', True), first succ ((), (), 'a', True), first succ (Const 'a' :: Const Char ()))
  print (fst (first (const 'a') undefined), fromString "ab" :: Name, fromString "ab" :: String)
