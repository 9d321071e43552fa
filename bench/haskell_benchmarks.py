"""The same Haskell source under picalc and under GHC."""

from dataclasses import replace
from pathlib import Path

import generated
from figures import Benchmark, Mean
from measure import Run, Unit
from programs import LAZY, PEERS, SAMPLES, WORKLOADS, Generated, GeneratedForGhc, Haskell, PicalcRun, Sample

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

# The answer at ten times the argument, and how many times the work grows. What is live grows tenfold at most.
TENFOLD = {
    "collatz": (688, 12),
    "mergesort": (517806976, 12),
    "parser": (328239200, 10),
    "state": (1775011932000, 10),
}

ONE_CORE = ("-with-rtsopts=-A8m",)
TWO_CORES = ("-threaded", "-with-rtsopts=-A8m -N2")


def lazy_peer(name: str) -> Haskell:
    return Haskell(f"{name}.hs", ONE_CORE, LAZY)


def _memory(run: Run) -> Run:
    return replace(run, unit=Unit.MEGABYTES)


def _one_core() -> list[Benchmark | Mean]:
    times, memories, growths = [], [], []
    for name, (argument, answer) in LAZY_PROGRAMS.items():
        ours = Run(Sample(f"{name}.hs", folder=LAZY), argument, answer)
        ghc = Run(lazy_peer(name), argument, answer)
        title = f"haskell {name} {argument}"
        times.append(Benchmark(f"{title}: picalc / ghc -O2", ours, ghc, at_most=2.5))
        memories.append(Benchmark(f"{title}: memory, picalc / ghc -O2", _memory(ours), _memory(ghc), at_most=1.5))
        if name in TENFOLD:
            large_answer, work = TENFOLD[name]
            large = replace(ours, argument=10 * argument, answer=large_answer)
            growths.append(Benchmark(f"{title}: tenfold / as is", large, ours, at_most=work))
            growths.append(Benchmark(f"{title}: tenfold, picalc / ghc -O2", large, replace(large, program=ghc.program)))
            growths.append(Benchmark(f"{title}: memory, tenfold / as is", _memory(large), _memory(ours), at_most=10))
    return [*times, Mean("haskell, geometric mean: picalc / ghc -O2", times, at_most=0.9), *memories, *growths]


def _annotated(file: str, argument: int, answer: int) -> Benchmark:
    ours = Run(Sample(file, folder=WORKLOADS), argument, answer, threads=2)
    ghc = replace(ours, program=Haskell(file, TWO_CORES, WORKLOADS))
    return Benchmark(f"haskell {file} {argument}: 2 threads / ghc -threaded -N2", ours, ghc, at_most=1)


def _unannotated(file: str, folder: Path, argument: int, answer: int) -> Benchmark:
    ours = Run(Sample(file, folder=folder), argument, answer, threads=2)
    ghc = Run(Haskell(file, ONE_CORE, folder), argument, answer)
    return Benchmark(f"haskell {file} {argument}, no annotation: 2 threads / ghc -O2", ours, ghc, at_most=0.6)


def _source_to_answer(lines: int) -> Benchmark:
    ours = Run(Generated(lines, ".hs"), 1, generated.answer(lines, 1), threads=2)
    ghc = replace(ours, program=GeneratedForGhc(lines))
    return Benchmark(f"haskell from source to answer, {lines} lines: picalc / ghc -O2", ours, ghc, at_most=1)


HELLO = PicalcRun("hello.hs", folder=WORKLOADS)

HASKELL_BENCHMARKS: list[Benchmark | Mean] = [
    *_one_core(),
    _annotated("sparks.hs", 42, 866988873),
    _annotated("strategies.hs", 6000, 10943164),
    _unannotated("nfib.hs", PEERS, 42, 866988873),
    _unannotated("Queens.hs", SAMPLES, 12, 14200),
    _unannotated("subsets.hs", WORKLOADS, 27, 19173968),
    Benchmark("haskell hello world, cold cache", Run(HELLO, 1, 1, threads=2), at_most=0.5),
    Benchmark("haskell hello world, warm cache", Run(HELLO, 1, 1, threads=2, is_cached=True), at_most=0.15),
    _source_to_answer(100),
    _source_to_answer(2000),
]
