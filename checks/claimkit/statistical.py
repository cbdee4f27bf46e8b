"""Evidence from a confidence interval.

A case is supported when its whole interval lies on the right side, refuted when it lies on the wrong side, and
inconclusive otherwise: failing to reject is not support. Take `level` from `Context.level`.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from claimkit._cases import Case, ratio_of, vacuous
from claimkit._terms import Evidence, Verdict

__all__ = ["Estimate", "at_least", "at_most", "mean", "rate", "trials_needed", "within"]

_POWER_QUANTILE = float(special.ndtri(0.9))


@dataclass(frozen=True)
class Estimate:
    """A value with an interval that misses the truth with probability at most `level`."""

    value: float
    low: float
    high: float
    level: float
    method: str

    def __post_init__(self) -> None:
        if not (self.low <= self.high and math.isfinite(self.value)):
            raise ArithmeticError(f"the estimate is NaN or its interval is empty: {self}")
        if not 0 < self.level < 1:
            raise ValueError(f"level must lie in (0, 1), got {self.level}")

    def __str__(self) -> str:
        return f"{self.value:.4g} [{self.low:.4g}, {self.high:.4g}]"


@dataclass(frozen=True)
class _Rate(Estimate):
    trials: int


def rate(events: ArrayLike, level: float) -> Estimate:
    """The probability of an event, from one boolean for each independent trial. The interval is exact."""
    outcomes = np.asarray(events)
    if outcomes.dtype != bool or outcomes.ndim != 1 or outcomes.size == 0:
        raise TypeError(f"events must be a non-empty list of booleans, got {outcomes.dtype}{outcomes.shape}")
    hits, trials = int(outcomes.sum()), len(outcomes)
    low, high = _clopper_pearson(hits, trials, level)
    return _Rate(hits / trials, float(low), float(high), level, f"Clopper–Pearson, {trials} trials", trials)


def mean(samples: ArrayLike, level: float) -> Estimate:
    """The mean of independent samples. The Student-t interval is approximate, and wrong for heavy tails."""
    values = np.asarray(samples, dtype=float)
    if values.ndim != 1 or len(values) < 2:
        raise ValueError(f"samples must be a list of two or more numbers, got shape {values.shape}")
    centre = float(values.mean())
    half = float(-special.stdtrit(len(values) - 1, level / 2) * values.std(ddof=1) / math.sqrt(len(values)))
    return Estimate(centre, centre - half, centre + half, level, f"Student t, {len(values)} samples")


def at_most(estimate: Estimate, bound: float, /, *, trivial_at: float = math.inf, **instance: Any) -> Case:
    """The true value is at most `bound`. Vacuous from `trivial_at` on, and for a rate from 1 on."""
    if bound >= (min(1, trivial_at) if isinstance(estimate, _Rate) else trivial_at):
        return vacuous(f"the bound {bound:.4g} is trivial", **instance)
    return _case(estimate, -math.inf, bound, "≤", f"{bound:.4g}", ratio_of(estimate.value, bound), instance)


def at_least(estimate: Estimate, bound: float, /, **instance: Any) -> Case:
    """The true value is at least `bound`. Its tightness is bound / value."""
    if bound <= 0 and isinstance(estimate, _Rate):
        return vacuous(f"the bound {bound:.4g} is trivial", **instance)
    return _case(estimate, bound, math.inf, "≥", f"{bound:.4g}", ratio_of(bound, estimate.value), instance)


def within(estimate: Estimate, low: float, high: float, /, **instance: Any) -> Case:
    """The true value lies between `low` and `high`: the way to show that two things agree."""
    return _case(estimate, low, high, "∈", f"[{low:.4g}, {high:.4g}]", None, instance)


def trials_needed(true_rate: float, bound: float, level: float, *, miss: float = 1e-4) -> int:
    """Trials that put a `rate`'s interval on `true_rate`'s side of `bound`, except with probability `miss`."""
    if true_rate > bound:
        return trials_needed(1 - true_rate, 1 - bound, level, miss=miss)
    if not 0 <= true_rate < bound < 1:
        raise ValueError(f"need two different probabilities, got {true_rate} and {bound}")
    trials = 1
    while True:
        unlucky = math.ceil(special.bdtrik(1 - miss, trials, true_rate)) if true_rate else 0
        if _clopper_pearson(min(unlucky, trials), trials, level)[1] <= bound:
            return trials
        trials = math.ceil(trials * 1.05)


def _clopper_pearson(hits: Any, trials: int, level: float) -> tuple[Any, Any]:
    low = np.where(hits > 0, special.betaincinv(hits, trials - hits + 1, level / 2), 0.0)
    high = np.where(hits < trials, special.betainccinv(hits + 1, trials - hits, level / 2), 1.0)
    return low, high


def _case(
    estimate: Estimate,
    low: float,
    high: float,
    relation: str,
    right: str,
    ratio: float | None,
    instance: dict[str, Any],
) -> Case:
    if not low <= high:
        raise ArithmeticError(f"the bound is NaN or its range is empty: {right}")
    if low <= estimate.low and estimate.high <= high:
        verdict = Verdict.SUPPORTED
    elif estimate.low > high or estimate.high < low:
        verdict = Verdict.REFUTED
    else:
        verdict = Verdict.INCONCLUSIVE
    sides = [("below", low, -1), ("above", high, 1)]
    seen = [(word, _detectable(estimate, bound, sign)) for word, bound, sign in sides if math.isfinite(bound)]
    beyond = [f"{word} {value:.3g}" for word, value in seen if math.isfinite(value)]
    return Case(
        verdict=verdict,
        evidence=Evidence.STATISTICAL,
        method=estimate.method,
        left=str(estimate),
        relation=relation,
        right=right,
        instance=instance,
        ratio=ratio,
        level=estimate.level,
        detectable=f"a true value {' or '.join(beyond)}" if beyond else "none",
    )


def _detectable(estimate: Estimate, bound: float, sign: int) -> float:
    """The true value nearest to `bound`, on the side of `sign`, that is refuted nine times in ten."""
    if not isinstance(estimate, _Rate):
        reach = estimate.value - estimate.low if sign > 0 else estimate.high - estimate.value
        return bound + sign * reach * (1 - _POWER_QUANTILE / float(special.ndtri(estimate.level / 2)))
    if sign < 0:
        return 1 - _detectable(estimate, 1 - bound, 1)
    if not 0 < bound < 1:
        return math.nan
    # The fewest events that refute, and then the rate that gives as many nine times in ten.
    refuting = math.ceil(special.bdtrik(1 - estimate.level / 2, estimate.trials, bound)) + 1
    return float(special.betaincinv(refuting, estimate.trials - refuting + 1, 0.9))
