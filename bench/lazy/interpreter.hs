import System.Environment (getArgs)

data Term
  = Lit Int
  | Var Int
  | Add Term Term
  | Sub Term Term
  | IfLess Term Term Term Term
  | Lam Term
  | App Term Term
  | Rec Term Term

data Value = Number Int | Closure Term [Value]

number :: Value -> Int
number (Number n) = n
number _ = error "not a number"

apply :: Value -> Value -> Value
apply (Closure body env) v = eval body (v : env)
apply _ _ = error "not a function"

eval :: Term -> [Value] -> Value
eval term env = case term of
  Lit n -> Number n
  Var i -> env !! i
  Add a b -> Number (number (eval a env) + number (eval b env))
  Sub a b -> Number (number (eval a env) - number (eval b env))
  IfLess a b yes no -> if number (eval a env) < number (eval b env) then eval yes env else eval no env
  Lam body -> Closure body env
  App f a -> apply (eval f env) (eval a env)
  Rec value body -> let inner = eval value inner : env in eval body inner

program :: Int -> Term
program n = Rec (Lam (IfLess (Var 0) (Lit 2) (Var 0) (Add (call 1) (call 2)))) (App (Var 0) (Lit n))
  where
    call k = App (Var 1) (Sub (Var 0) (Lit k))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (number (eval (program n) []))
