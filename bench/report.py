"""The results as a Markdown table, and the machine that they hold for."""

import os
import platform
import re
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from math import inf
from pathlib import Path

from figures import Benchmark, Mean
from measure import Run
from programs import PICALC


def _target(benchmark: Benchmark | Mean, unit: str) -> str:
    bounds = []
    if benchmark.at_least > 0:
        bounds.append(f"≥ {benchmark.at_least:g}{unit}")
    if benchmark.at_most < inf:
        bounds.append(f"≤ {benchmark.at_most:g}{unit}")
    return ", ".join(bounds)


def _row(benchmark: Benchmark | Mean, results: Mapping[Run, float]) -> list[str]:
    runs = benchmark.runs()
    is_ratio = len(runs) > 1
    shown = [] if isinstance(benchmark, Mean) else runs
    measured = " / ".join(f"{results[run]:.3f} {run.unit.value}" for run in shown)
    figure = benchmark.figure(results)
    target = _target(benchmark, "" if is_ratio else f" {runs[0].unit.value}")
    verdict = "met" if benchmark.at_least <= figure <= benchmark.at_most else "MISSED"
    return [benchmark.name, measured, f"{figure:.2f}" if is_ratio else "", target, verdict if target else ""]


def table(benchmarks: Sequence[Benchmark | Mean], results: Mapping[Run, float]) -> str:
    rows = [["Benchmark", "Median", "Ratio", "Target", "Result"], *(_row(each, results) for each in benchmarks)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)


def machine() -> str:
    model = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    tools = [(str(PICALC), "--version"), ("ghc", "--version"), ("go", "version")]
    return "\n".join(
        [
            f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {gibibytes:.0f} GiB",
            *(subprocess.check_output(tool, text=True).strip() for tool in tools if shutil.which(tool[0])),
        ]
    )
