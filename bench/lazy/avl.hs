import System.Environment (getArgs)

data Tree = Leaf | Node Int Tree Int Tree

height :: Tree -> Int
height Leaf = 0
height (Node h _ _ _) = h

node :: Tree -> Int -> Tree -> Tree
node l k r = Node (1 + max (height l) (height r)) l k r

rotateRight, rotateLeft :: Tree -> Tree
rotateRight (Node _ (Node _ a j b) k r) = node a j (node b k r)
rotateLeft (Node _ l k (Node _ a j b)) = node (node l k a) j b

slope :: Tree -> Int
slope Leaf = 0
slope (Node _ l _ r) = height l - height r

balance :: Tree -> Int -> Tree -> Tree
balance l k r
  | height l > height r + 1 = rotateRight (node (if slope l < 0 then rotateLeft l else l) k r)
  | height r > height l + 1 = rotateLeft (node l k (if slope r > 0 then rotateRight r else r))
  | otherwise = node l k r

insert :: Int -> Tree -> Tree
insert x Leaf = node Leaf x Leaf
insert x t@(Node _ l k r)
  | x < k = balance (insert x l) k r
  | x > k = balance l k (insert x r)
  | otherwise = t

member :: Int -> Tree -> Bool
member _ Leaf = False
member x (Node _ l k r)
  | x < k = member x l
  | x > k = member x r
  | otherwise = True

randoms :: Int -> Int -> [Int]
randoms 0 _ = []
randoms n seed = seed `mod` 1000003 : randoms (n - 1) (seed * 48271 `mod` 2147483647)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  let tree = foldl (flip insert) Leaf (randoms n 1)
  print (foldl (\found x -> if member x tree then found + 1 else found) (0 :: Int) (randoms n 2))
