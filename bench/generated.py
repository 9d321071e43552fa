"""A program of any length, in λ and in Haskell, for measuring the compiler.

Every function is used, and no two sections are alike.
"""

_LIBRARY = """\
let range a b = if a > b then Nil else Cons a (range (a + 1) b);
    map f xs = case xs of { Nil -> Nil; Cons x rest -> Cons (f x) (map f rest) };
    filter p xs = case xs of { Nil -> Nil; Cons x rest -> if p x then Cons x (filter p rest) else filter p rest };
    foldl f z xs = case xs of { Nil -> z; Cons x rest -> foldl f (f z x) rest };
    stage0 n = n"""

_SECTION = """;
    insert{i} x t = case t of {{
      Leaf -> Node Leaf x Leaf;
      Node l k r ->
        if x < k then Node (insert{i} x l) k r
        else if x > k then Node l k (insert{i} x r)
        else t
    }};
    weigh{i} t = case t of {{
      Leaf -> {i};
      Node l k r -> weigh{i} l + k + weigh{i} r
    }};
    digits{i} n sum =
      if n == 0 then sum
      else digits{i} (n / {base}) (sum + n % {base});
    stage{i} n =
      let keys = map (\\x. (x * {i} + n) % 101) (range 1 {length});
          kept = filter (\\x. x % {base} /= 0) keys;
          tree = foldl (\\t x. insert{i} x t) Leaf kept;
          next = n + digits{i} (weigh{i} tree) 0
      in stage{previous} next"""

_HASKELL_LIBRARY = """\
import System.Environment (getArgs)

stage0 :: Int -> Int
stage0 n = n
"""

# It has as many lines as _SECTION, so the two programs have one answer.
_HASKELL_SECTION = """

data Tree{i} a = Leaf{i} | Node{i} (Tree{i} a) a (Tree{i} a)
insert{i} :: Ord a => a -> Tree{i} a -> Tree{i} a
insert{i} x Leaf{i} = Node{i} Leaf{i} x Leaf{i}
insert{i} x t@(Node{i} l k r) = case compare x k of
  LT -> Node{i} (insert{i} x l) k r
  GT -> Node{i} l k (insert{i} x r)
  EQ -> t
weigh{i} :: Num a => Tree{i} a -> a
weigh{i} Leaf{i} = {i}
weigh{i} (Node{i} l k r) = weigh{i} l + k + weigh{i} r
digits{i} :: Int -> Int -> Int
digits{i} 0 total = total
digits{i} n total = digits{i} (n `div` {base}) (total + n `mod` {base})
stage{i} :: Int -> Int
stage{i} n = stage{previous} (n + digits{i} (weigh{i} tree) 0)
  where
    keys = [(x * {i} + n) `mod` 101 | x <- [1 .. {length}]]
    kept = filter (\\x -> x `mod` {base} /= 0) keys
    tree = foldl (flip insert{i}) Leaf{i} kept"""


def _sections(lines: int) -> range:
    return range(1, lines // _SECTION.count("\n") + 1)


def _base(section: int) -> int:
    return 3 + section % 8


def _length(section: int) -> int:
    return 5 + section % 11


def _body(section: str, lines: int) -> str:
    return "".join(section.format(i=i, previous=i - 1, base=_base(i), length=_length(i)) for i in _sections(lines))


def lambda_text(lines: int) -> str:
    return f"{_LIBRARY}{_body(_SECTION, lines)}\nin stage{_sections(lines)[-1]} (arg 1)\n"


def haskell_text(lines: int) -> str:
    main = f"main :: IO ()\nmain = getArgs >>= print . stage{_sections(lines)[-1]} . read . head"
    return f"{_HASKELL_LIBRARY}{_body(_HASKELL_SECTION, lines)}\n\n{main}\n"


def _digit_sum(n: int, base: int) -> int:
    return n % base + _digit_sum(n // base, base) if n else 0


def answer(lines: int, n: int) -> int:
    """What either program prints for the argument `n`."""
    for i in reversed(_sections(lines)):
        keys = {(x * i + n) % 101 for x in range(1, _length(i) + 1)}
        kept = [key for key in keys if key % _base(i)]
        n += _digit_sum(sum(kept) + (len(kept) + 1) * i, _base(i))
    return n
