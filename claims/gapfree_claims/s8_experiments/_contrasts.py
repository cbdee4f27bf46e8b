"""Intervals for sums and differences of Figure 2's mean errors."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np

from claimkit import Context, Study, statistical
from claimkit.statistical import Estimate
from gapfree.typing import Array
from gapfree_claims._support.section_8 import GAMMAS
from gapfree_claims.s8_experiments._studies import corrections

Point = tuple[int, int, float]  # (d, n, γ)
Terms = Sequence[tuple[float, str, Point]]  # each is weight × the method's mean error at the point
NAMES = {"private_oja": "Algorithm 3", "analyze_gauss": "Analyze Gauss"}


def lead(point: Point, weight: float = 1, oja: str = "private_oja") -> Terms:
    """Analyze Gauss's mean error minus Algorithm 3's."""
    return [(weight, "analyze_gauss", point), (-weight, oja, point)]


def summed(parts: Sequence[Estimate], method: str) -> Estimate:
    """It misses only if a part does, however the parts depend on one another."""
    value, low, high, level = np.sum(
        [(part.value, part.low, part.high, part.level) for part in parts], axis=0
    )
    return Estimate(float(value), float(low), float(high), float(level), method)


class Trials:
    """Reduced trials, and the trials on a whole Σ̂ that correct them."""

    def __init__(self, shards: Sequence[Mapping[str, Any]], paired: Sequence[Mapping[str, Any]] = ()) -> None:
        self._shards, self._paired, self._share = shards, paired, slice(None)

    @classmethod
    def of(cls, context: Context, *studies: Study) -> Self:
        shards = [shard for study in studies if study is not corrections for shard in context.results(study)]
        return cls(shards, context.results(corrections) if corrections in studies else ())

    def half(self, context: Context) -> "Trials":
        """Every other trial, and the rest when a violation is to be confirmed."""
        trials = Trials(self._shards, self._paired)
        trials._share = slice(int(context.confirming), None, 2)
        return trials

    def errors(self, method: str, point: Point) -> Array:
        """Of the reduced trials."""
        d, n, gamma = point
        shards = [each for each in self._shards if (each["method"], each["d"], each["n"]) == (method, d, n)]
        return np.concatenate([each["errors"] for each in shards])[self._share, GAMMAS.index(gamma)]

    def paired(self, side: str, method: str, point: Point) -> Array:
        """Of the paired trials, on the `whole` Σ̂ or the `reduced` matrix."""
        d, n, gamma = point
        errors = [trial[side][method] for trial in self._paired if (trial["d"], trial["n"]) == (d, n)]
        return np.array(errors)[self._share, GAMMAS.index(gamma)]

    def reduced(self, terms: Terms, level: float) -> Estimate:
        """Valid whatever the errors' law. Terms that read the same trials are bounded together."""
        together = defaultdict(list)
        for weight, method, point in terms:
            together[method, point[:2]].append((weight, point))
        parts = []
        for (method, _), own in together.items():
            samples = np.sum([weight * self.errors(method, point) for weight, point in own], axis=0)
            # An error lies in [0, 1] and cannot grow with γ, so these are the extremes.
            ends = [0, *(sum(weight for weight, point in own if point[2] <= gamma) for gamma in GAMMAS)]
            low, high = min(ends), max(ends)
            parts.append(
                statistical.bounded_mean(samples.clip(low, high), level / len(together), low=low, high=high)
            )
        return summed(parts, "betting intervals on the reduced trials")

    def correction(self, terms: Terms, level: float) -> Estimate:
        """What a whole Σ̂ adds. Its level is only nominal."""
        changes: dict[tuple[int, int], Any] = defaultdict(float)
        for weight, method, point in terms:
            changes[point[:2]] += weight * (
                self.paired("whole", method, point) - self.paired("reduced", method, point)
            )
        return summed(
            [statistical.mean(change, level / len(changes)) for change in changes.values()], "Student t"
        )

    def corrected(self, terms: Terms, level: float) -> Estimate:
        parts = self.reduced(terms, level / 2), self.correction(terms, level / 2)
        return summed(
            parts, "betting intervals on the reduced trials, plus a nominal Student t correction to Σ̂"
        )
