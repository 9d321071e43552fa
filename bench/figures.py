"""What a row of the report is: a measurement, a ratio of two or a mean of ratios, with its target."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from statistics import geometric_mean

from measure import Run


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
