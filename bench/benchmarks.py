"""What is measured, and the targets. To add a benchmark, add an entry to BENCHMARKS."""

from math import inf
from pathlib import Path

import generated
from figures import Benchmark, Mean
from haskell_benchmarks import HASKELL_BENCHMARKS, LAZY_PROGRAMS, lazy_peer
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


def lazy_programs() -> list[Benchmark | Mean]:
    beside_ghc, beside_sequential, second_thread, beside_twin = [], [], [], []
    for name, (argument, answer) in LAZY_PROGRAMS.items():
        one, two = (Run(Sample(f"{name}.lam", folder=LAZY), argument, answer, threads) for threads in (1, 2))
        sequential = Run(Sample(f"{name}.lam", ("--sequential",), LAZY), argument, answer)
        ghc = Run(lazy_peer(name), argument, answer)
        title = f"lazy {name} {argument}"
        beside_ghc.append(Benchmark(f"{title}: 1 thread / ghc -O2", one, ghc, at_most=1.5))
        beside_sequential.append(Benchmark(f"{title}: 1 thread / sequential", one, sequential, at_most=1.15))
        second_thread.append(Benchmark(f"{title}: 2 threads / 1 thread", two, one, at_most=1.05))
        twin = Run(Sample(f"{name}.hs", folder=LAZY), argument, answer)
        beside_twin.append(Benchmark(f"haskell {name} {argument}: .hs / .lam", twin, one, at_most=1.1))
    mean = Mean("lazy, geometric mean: 1 thread / ghc -O2", beside_ghc, at_most=1)
    return [*beside_ghc, mean, *beside_sequential, *second_thread, *beside_twin]


def compilation(lines: int) -> Run:
    return Run(Generated(lines, ".lam"), 1, generated.answer(lines, 1))


def growth(name: str, at_least: float = 0, at_most: float = inf) -> Benchmark:
    """A tenfold term takes 10 times as long in linear time, and 100 times in quadratic. A call becomes five nodes."""
    large, small = (
        Run(Transformation(name, calls), calls, 5 * calls + 4, unit=Unit.TRANSFORM_MILLISECONDS)
        for calls in (20_000, 2000)
    )
    return Benchmark(f"transform {name}: 20,000 calls / 2,000 calls", large, small, at_least, at_most)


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
    Benchmark("compile time: 10,000 lines / 1,000 lines", compilation(10_000), per=compilation(1000), at_most=12),
    growth("context", at_least=50),
    growth("refocused", at_most=20),
    *lazy_programs(),
    *HASKELL_BENCHMARKS,
    node_speed_up("totients.lam", 10000, 30397486, at_least=1.7),
    node_speed_up("nfib.lam", 44, 2269806339, at_least=1.5),
    *beside_erlang("round_trips", 20_000),
    *beside_erlang("one_way", 1_000_000),
]
