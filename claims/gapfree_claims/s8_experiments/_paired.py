"""Reading paired trials, and saying which of two methods a paired test puts lower."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from claimkit import Context, Study, statistical
from claimkit.statistical import Estimate
from gapfree.typing import Array
from gapfree_claims._support.section_8 import GAMMAS

NAMES = {"private_oja": "Algorithm 3", "analyze_gauss": "Analyze Gauss"}


class Trials:
    """The private trials of some studies."""

    def __init__(self, context: Context, *studies: Study) -> None:
        self._trials = [trial for study in studies for trial in context.results(study)]

    def errors(self, method: str, d: int, n: int, gamma: float) -> Array:
        return np.array([trial["errors"][method][GAMMAS.index(gamma)] for trial in self._with(method, d, n)])

    def ratios(self, d: int, n: int, gamma: float) -> Array:
        """Algorithm 3's error over Analyze Gauss's, trial by trial."""
        return self.errors("private_oja", d, n, gamma) / self.errors("analyze_gauss", d, n, gamma)

    def ratio_of_means(self, d: int, n: int, gamma: float) -> float:
        oja, baseline = (self.errors(method, d, n, gamma).mean() for method in NAMES)
        return float(oja / baseline)

    def leads(self, d: int, n: int, gamma: float) -> Array:
        """Analyze Gauss's error minus Algorithm 3's, trial by trial."""
        return self.errors("analyze_gauss", d, n, gamma) - self.errors("private_oja", d, n, gamma)

    def compared(self, d: int, n: int, gamma: float, level: float) -> dict[str, Any]:
        oja, baseline = (self.errors(method, d, n, gamma) for method in NAMES)
        return comparison(list(NAMES.values()), oja, baseline, level)

    def clustered(self, method: str) -> list[bool]:
        return [trial["clustered"][method] for trial in self._trials if method in trial["clustered"]]

    def rows(self, methods: Iterable[str]) -> list[dict[str, Any]]:
        """One for each method, trial and γ, for a data file."""
        points = sorted({(trial["d"], trial["n"]) for trial in self._trials})
        return [
            {"method": method, "d": d, "n": n, "gamma": gamma, "trial": trial, "cpca_error": error}
            for method in methods
            for d, n in points
            for gamma in GAMMAS
            for trial, error in enumerate(self.errors(method, d, n, gamma))
        ]

    def _with(self, method: str, d: int, n: int) -> list[dict[str, Any]]:
        return [
            trial
            for trial in self._trials
            if (trial["d"], trial["n"]) == (d, n) and method in trial["errors"]
        ]


def typical_ratio(ratios: Array, level: float) -> Estimate:
    """The geometric mean. Errors are skewed, and Student's interval fits their logarithms far better."""
    logs = statistical.mean(np.log(ratios), level)
    return replace(
        logs,
        value=math.exp(logs.value),
        low=math.exp(logs.low),
        high=math.exp(logs.high),
        method=f"{logs.method}, of the logarithm",
    )


def lower_of(difference: Estimate, first: str, second: str) -> str:
    """Which one an interval for first − second puts lower."""
    return first if difference.high < 0 else second if difference.low > 0 else "undecided"


def comparison(names: Sequence[str], first: Array, second: Array, level: float) -> dict[str, Any]:
    """A table's row for two methods' paired errors."""
    difference = statistical.mean(first - second, level)
    return {
        "trials": len(first),
        names[0]: float(first.mean()),
        names[1]: float(second.mean()),
        "difference": str(difference),
        "lower": lower_of(difference, *names),
        "lower at 95% only": lower_of(statistical.mean(first - second, 0.05), *names)
        if difference.low <= 0 <= difference.high
        else "",
        "typical ratio": str(typical_ratio(first / second, level)),
    }
