"""Measurements of whole processes, each checked against its answer."""

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from programs import Program

PATIENCE_SECONDS = 300


class Unit(Enum):
    SECONDS = "s"
    MEGABYTES = "MB"  # Of peak resident memory.
    MILLION_COMMUNICATIONS = "M comm/s"
    MICROSECONDS_EACH = "µs"  # The run without its start-up, divided by its argument.
    TRANSFORM_MILLISECONDS = "ms"  # What `picalc transform` reports. It takes no argument, and its answer is a size.


@dataclass(frozen=True)
class Run:
    program: Program
    argument: int
    answer: int
    threads: int = 1
    unit: Unit = Unit.SECONDS
    is_cached: bool = False  # It runs once beforehand, to fill the code cache.


class WrongAnswer(Exception):
    pass


def _environment(run: Run, scratch: Path) -> dict[str, str]:
    """The cache and the key are new for every run, and the user's own settings of picalc do not count."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PICALC_")}
    threads = str(run.threads)
    folders = {"PICALC_CACHE_DIR": str(scratch / "cache"), "XDG_CONFIG_HOME": str(scratch)}
    return inherited | folders | {"PICALC_THREADS": threads, "GOMAXPROCS": threads}


def _time(run: Run, command: list[str], scratch: Path) -> float:
    words = [*command, str(run.argument)]
    environment = _environment(run, scratch)
    start = time.perf_counter()
    ended = subprocess.run(words, env=environment, capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    seconds = time.perf_counter() - start
    if ended.returncode != 0 or ended.stdout != f"{run.answer}\n":
        raise WrongAnswer(
            f"{' '.join(words)} should print {run.answer}, but printed {ended.stdout!r} "
            f"and ended with status {ended.returncode}\n{ended.stderr}"
        )
    return seconds


def _peak_megabytes(run: Run, command: list[str], scratch: Path) -> float:
    # A direct child's peak would start from that of this interpreter, so the much smaller GNU time is the parent.
    report = scratch / "kibibytes"
    _time(run, ["/usr/bin/time", "--format=%M", f"--output={report}", *command], scratch)
    return int(report.read_text()) * 1024 / 1e6


def _figures(run: Run, command: list[str], scratch: Path) -> dict[str, float]:
    report = scratch / "statistics.json"
    _time(run, [*command, "--stats-json", str(report)], scratch)
    return dict(json.loads(report.read_text()))


def _communication_rate(run: Run, command: list[str], scratch: Path) -> float:
    figures = _figures(run, command, scratch)
    return figures["communications"] / figures["run_seconds"] / 1e6


def _microseconds_each(run: Run, command: list[str], scratch: Path) -> float:
    return _figures(run, command, scratch)["run_seconds"] / run.argument * 1e6


def _transform_milliseconds(run: Run, command: list[str], scratch: Path) -> float:
    environment = _environment(run, scratch)
    ended = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    figures = dict(re.findall(r"^(\w+): (\S+)$", ended.stderr, re.MULTILINE))
    if ended.returncode != 0 or figures.get("size") != str(run.answer):
        raise WrongAnswer(
            f"{' '.join(command)} should report the size {run.answer}, "
            f"but ended with status {ended.returncode} and wrote\n{ended.stderr}"
        )
    return float(figures["seconds"]) * 1e3


_METHODS = {
    Unit.SECONDS: _time,
    Unit.MEGABYTES: _peak_megabytes,
    Unit.MILLION_COMMUNICATIONS: _communication_rate,
    Unit.MICROSECONDS_EACH: _microseconds_each,
    Unit.TRANSFORM_MILLISECONDS: _transform_milliseconds,
}


def _measure(run: Run, command: list[str]) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        if run.is_cached:
            _time(run, command, Path(scratch))
        return _METHODS[run.unit](run, command, Path(scratch))


def medians(runs: Sequence[Run], rounds: int) -> dict[Run, float]:
    """Each round takes every run in turn, so a slow spell of the machine falls on all alike."""
    print("building", file=sys.stderr)
    commands = {program: program.build() for program in dict.fromkeys(run.program for run in runs)}
    assert len({tuple(each) for each in commands.values()}) == len(commands), "a program would be compared with itself"
    samples: dict[Run, list[float]] = {run: [] for run in runs}
    for number in range(rounds + 1):
        print(f"round {number} of {rounds}" if number else "warming up", file=sys.stderr)
        for run, values in samples.items():
            values.append(_measure(run, commands[run.program]))
    return {run: statistics.median(values[1:]) for run, values in samples.items()}
