"""What is measured, and the targets. To add a benchmark, add an entry to BENCHMARKS."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from pathlib import Path
from statistics import geometric_mean

import generated
from measure import Run, Unit
from programs import (
    LAZY,
    SAMPLES,
    WORKLOADS,
    Erlang,
    Generated,
    Go,
    Haskell,
    OneLiner,
    PicalcRun,
    Program,
    Sample,
    Transformation,
)


@dataclass(frozen=True)
class Benchmark:
    """Its figure is the measurement of `subject`, divided by that of `per` if there is one."""

    name: str
    subject: Run
    per: Run | None = None
    at_least: float = 0
    at_most: float = inf

    def runs(self) -> list[Run]:
        return [self.subject, self.per] if self.per else [self.subject]

    def figure(self, results: Mapping[Run, float]) -> float:
        return results[self.subject] / results[self.per] if self.per else results[self.subject]


@dataclass(frozen=True)
class Mean:
    """Its figure is the geometric mean of those of `parts`."""

    name: str
    parts: list[Benchmark]
    at_least: float = 0
    at_most: float = inf

    def runs(self) -> list[Run]:
        return [run for part in self.parts for run in part.runs()]

    def figure(self, results: Mapping[Run, float]) -> float:
        return geometric_mean(part.figure(results) for part in self.parts)


def speed_up(file: str, argument: int, answer: int, at_least: float = 0, folder: Path = SAMPLES) -> Benchmark:
    one, two = (Run(Sample(file, folder=folder), argument, answer, threads) for threads in (1, 2))
    return Benchmark(f"{file} {argument}: 1 thread / 2 threads", one, two, at_least=at_least)


SECOND_NODE = ("--spawn", "1")


def node_speed_up(file: str, argument: int, answer: int, at_least: float) -> Benchmark:
    one, two = (Run(PicalcRun(file, options), argument, answer) for options in ((), SECOND_NODE))
    return Benchmark(f"{file} {argument}: 1 node / 2 nodes", one, two, at_least=at_least)


def beside_erlang(kind: str, count: int) -> list[Benchmark]:
    def run(program: Program) -> Run:
        return Run(program, count, count * (count + 1) // 2, unit=Unit.MICROSECONDS_EACH)

    ours = run(PicalcRun(f"{kind}.pi", SECOND_NODE, WORKLOADS))
    return [
        Benchmark(f"{kind}.pi {count}: 2 nodes / Erlang over TLS", ours, run(Erlang(kind, tls=True)), at_most=1),
        Benchmark(f"{kind}.pi {count}: 2 nodes / Erlang in clear text", ours, run(Erlang(kind, tls=False))),
    ]


# Each program of bench/lazy/, with its argument and its answer.
LAZY_PROGRAMS = {
    "avl": (200_000, 36404),
    "collatz": (1_200_000, 527),
    "distance": (180, 19353),
    "hamming": (1_200_000, 60022562120640),
    "interpreter": (32, 2178309),
    "mergesort": (300_000, 991372022),
    "parser": (6000, 32823920),
    "queens": (12, 14200),
    "sieve": (6000, 59369),
    "state": (4000, 34091593200),
    "tak": (31, 20),
    "triples": (1300, 1966444),
}


def lazy_programs() -> list[Benchmark | Mean]:
    beside_ghc, beside_sequential, second_thread, beside_twin, haskell = [], [], [], [], []
    for name, (argument, answer) in LAZY_PROGRAMS.items():
        one, two = (Run(Sample(f"{name}.lam", folder=LAZY), argument, answer, threads) for threads in (1, 2))
        sequential = Run(Sample(f"{name}.lam", ("--sequential",), LAZY), argument, answer)
        ghc = Run(Haskell(f"{name}.hs", ("-with-rtsopts=-A8m",), LAZY), argument, answer)
        title = f"lazy {name} {argument}"
        beside_ghc.append(Benchmark(f"{title}: 1 thread / ghc -O2", one, ghc, at_most=1.5))
        beside_sequential.append(Benchmark(f"{title}: 1 thread / sequential", one, sequential, at_most=1.15))
        second_thread.append(Benchmark(f"{title}: 2 threads / 1 thread", two, one, at_most=1.05))
        twin = Run(Sample(f"{name}.hs", folder=LAZY), argument, answer)
        beside_twin.append(Benchmark(f"haskell {name} {argument}: .hs / .lam", twin, one, at_most=1.1))
        haskell.append(Benchmark(f"haskell {name} {argument}: picalc / ghc -O2", twin, ghc, at_most=2.5))
    mean = Mean("lazy, geometric mean: 1 thread / ghc -O2", beside_ghc, at_most=1)
    haskell_mean = Mean("haskell, geometric mean: picalc / ghc -O2", haskell, at_most=0.9)
    return [*beside_ghc, mean, *beside_sequential, *second_thread, *beside_twin, *haskell, haskell_mean]


def compilation(lines: int) -> Run:
    return Run(Generated(lines), 1, generated.answer(lines, 1))


def growth(name: str, at_least: float = 0, at_most: float = inf) -> Benchmark:
    """A tenfold term takes 10 times as long in linear time, and 100 times in quadratic. A call becomes five nodes."""
    large, small = (
        Run(Transformation(name, calls), calls, 5 * calls + 4, unit=Unit.TRANSFORM_MILLISECONDS)
        for calls in (20_000, 2000)
    )
    return Benchmark(f"transform {name}: 20,000 calls / 2,000 calls", large, small, at_least, at_most)


HELLO = PicalcRun("hello.hs", folder=WORKLOADS)
TREE_20 = 549755289600
NFIB_40 = 331160281

BENCHMARKS: list[Benchmark | Mean] = [
    speed_up("nfib.lam", 42, 866988873, at_least=1.6),
    speed_up("queens.lam", 12, 14200, at_least=1.6),
    speed_up("tree.pi", 24, 140737479966720, at_least=1.6),
    # No target: this is so short that starting the process is much of it.
    speed_up("tree.pi", 20, TREE_20),
    # A second thread need not help this, but it must not hurt by more than the noise.
    speed_up("tiny_sparks.lam", 36, 48315633, at_least=0.9, folder=WORKLOADS),
    Benchmark(
        "ring.pi 10000000: 2 threads / GHC's MVars",
        Run(Sample("ring.pi"), 10_000_000, 361, threads=2),
        per=Run(Haskell("ring.hs"), 10_000_000, 361),
        at_most=1,
    ),
    Benchmark(
        "tree.pi 20: goroutines / picalc, 2 threads",
        Run(Go("tree.go"), 20, TREE_20, threads=2),
        per=Run(Sample("tree.pi"), 20, TREE_20, threads=2),
        at_least=10,
    ),
    Benchmark(
        "tree.pi 20: peak memory, 2 threads",
        Run(Sample("tree.pi"), 20, TREE_20, threads=2, unit=Unit.MEGABYTES),
        at_most=100,
    ),
    Benchmark(
        "nfib.lam 40: value, sequential / ghc -O2",
        Run(Sample("nfib.lam", ("--encoding", "value", "--sequential")), 40, NFIB_40),
        per=Run(Haskell("nfib.hs"), 40, NFIB_40),
        at_most=1.5,
    ),
    Benchmark(
        "nfib.lam 32: literal, 1 thread",
        Run(PicalcRun("nfib.lam", ("--literal",)), 32, 7049155, unit=Unit.MILLION_COMMUNICATIONS),
        at_least=30,
    ),
    Benchmark(
        "one line, cold cache",
        Run(OneLiner("let sum n = if n == 0 then 0 else n + sum (n - 1) in sum (arg 1)"), 10, 55, threads=2),
        at_most=0.3,
    ),
    Benchmark("haskell hello world, cold cache", Run(HELLO, 1, 1, threads=2), at_most=0.5),
    Benchmark("haskell hello world, warm cache", Run(HELLO, 1, 1, threads=2, is_cached=True), at_most=0.15),
    Benchmark("compile time: 10,000 lines / 1,000 lines", compilation(10_000), per=compilation(1000), at_most=12),
    growth("context", at_least=50),
    growth("refocused", at_most=20),
    *lazy_programs(),
    node_speed_up("totients.lam", 10000, 30397486, at_least=1.7),
    node_speed_up("nfib.lam", 44, 2269806339, at_least=1.5),
    *beside_erlang("round_trips", 20_000),
    *beside_erlang("one_way", 1_000_000),
]
