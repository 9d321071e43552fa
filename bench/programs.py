"""The programs that the benchmarks run, and how each is built."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

ROOT = Path(__file__).resolve().parent.parent
PICALC = ROOT / "build" / "bin" / "picalc"
SAMPLES = ROOT / "samples"
WORKLOADS = ROOT / "bench" / "workloads"
PEERS = ROOT / "bench" / "peers"
OUTPUT = ROOT / "build" / "bench"


class Program(Protocol):
    def build(self) -> list[str]:
        """Builds the program, and returns the command that runs it."""


def _run_compiler(*command: str | Path) -> None:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    subprocess.run(command, check=True, stdout=sys.stderr, cwd=OUTPUT)


@dataclass(frozen=True)
class Sample:
    """A λ-program or process, made into an executable by `picalc build`."""

    file: str
    options: tuple[str, ...] = ()
    folder: Path = SAMPLES

    def build(self) -> list[str]:
        executable = OUTPUT / "".join((self.file, *self.options, ".out"))
        _run_compiler(PICALC, "build", self.folder / self.file, *self.options, "-o", executable)
        return [str(executable)]


@dataclass(frozen=True)
class PicalcRun:
    """`picalc run`, for measurements that come from its statistics."""

    file: str
    options: tuple[str, ...] = ()
    folder: Path = SAMPLES

    def build(self) -> list[str]:
        return [str(PICALC), "run", str(self.folder / self.file), *self.options]


@dataclass(frozen=True)
class OneLiner:
    """`picalc run -e`, so compilation is part of what is measured."""

    text: str

    def build(self) -> list[str]:
        return [str(PICALC), "run", "-e", self.text]


@dataclass(frozen=True)
class Haskell:
    """A peer on GHC's non-threaded runtime, which is the faster one for work that has no parallelism."""

    file: str

    def build(self) -> list[str]:
        executable = OUTPUT / f"{self.file}.out"
        objects = OUTPUT / f"{self.file}.objects"
        _run_compiler("ghc", "-v0", "-O2", "-outputdir", objects, "-o", executable, PEERS / self.file)
        return [str(executable)]


@dataclass(frozen=True)
class Go:
    file: str

    def build(self) -> list[str]:
        executable = OUTPUT / f"{self.file}.out"
        _run_compiler("go", "build", "-o", executable, PEERS / self.file)
        return [str(executable)]
