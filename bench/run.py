"""Measures picalc's executables beside their peers. A missed target is reported; only a wrong answer fails."""

import argparse
import subprocess
import sys

import report
from benchmarks import BENCHMARKS
from measure import WrongAnswer, medians


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("filter", nargs="?", default="", help="run only the benchmarks whose names contain this")
    parser.add_argument("--rounds", type=int, default=5, help="measurements of each run, after a warm-up (default: 5)")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    chosen = [each for each in BENCHMARKS if options.filter in each.name]
    if not chosen:
        parser.error("no benchmark matches; they are:\n" + "\n".join(each.name for each in BENCHMARKS))

    try:
        results = medians([run for each in chosen for run in each.runs()], options.rounds)
    except (WrongAnswer, subprocess.SubprocessError, OSError) as error:
        sys.exit(f"bench: error: {error}")
    print(report.table(chosen, results))
    print(f"\nMedians of {options.rounds} interleaved runs of whole processes, on:\n{report.machine()}")


if __name__ == "__main__":
    main()
