"""A λ-program of any length, for measuring the compiler. Every function is used, and no two sections are alike."""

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


def _sections(lines: int) -> range:
    return range(1, lines // _SECTION.count("\n") + 1)


def _base(section: int) -> int:
    return 3 + section % 8


def _length(section: int) -> int:
    return 5 + section % 11


def text(lines: int) -> str:
    sections = _sections(lines)
    body = "".join(_SECTION.format(i=i, previous=i - 1, base=_base(i), length=_length(i)) for i in sections)
    return f"{_LIBRARY}{body}\nin stage{sections[-1]} (arg 1)\n"


def _digit_sum(n: int, base: int) -> int:
    return n % base + _digit_sum(n // base, base) if n else 0


def answer(lines: int, n: int) -> int:
    """What `text(lines)` prints for the argument `n`."""
    for i in reversed(_sections(lines)):
        keys = {(x * i + n) % 101 for x in range(1, _length(i) + 1)}
        kept = [key for key in keys if key % _base(i)]
        n += _digit_sum(sum(kept) + (len(kept) + 1) * i, _base(i))
    return n
