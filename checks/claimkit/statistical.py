"""Evidence from a confidence interval.

Make an `Estimate` from samples, and compare it with a bound. The case is supported when the whole interval meets the
bound, refuted when none of it does, and inconclusive otherwise: failing to reject is not support.

Example:
    >>> from claimkit import statistical
    >>> failures = statistical.rate([True] * 10 + [False] * 990, level=1e-3)
    >>> print(failures)
    0.01 [0.002708, 0.02506]
    >>> [statistical.at_most(failures, bound).verdict.value for bound in (0.05, 0.02, 0.001)]
    ['supported', 'inconclusive', 'refuted']
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from claimkit._cases import Case, ratio_of, vacuous
from claimkit._terms import FLOAT_TOLERANCE, Evidence, Verdict

__all__ = [
    "Estimate",
    "at_least",
    "at_most",
    "bounded_mean",
    "difference",
    "exceeds",
    "mean",
    "rate",
    "sequential_rate",
    "trials_needed",
    "within",
]

_POWER_QUANTILE = float(special.ndtri(0.9))
_EARLY_LOOKS = (32, 16, 8, 4, 2)  # a look comes after 1/32 of the trials, 1/16, and so on
_EARLY_SHARE = 0.1  # of the level
_STAKES = 0.5 ** np.arange(12)  # shares of the capital; the first suits samples that hardly vary
_STAKE_WEIGHTS = np.array([0.5, *[0.5 / 11] * 11])


@dataclass(frozen=True)
class Estimate:
    """A value with a confidence interval.

    Attributes:
        value: the point estimate.
        low, high: the ends of the interval.
        level: the interval misses the truth with at most this probability.
        method: how it was made, in words.
    """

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


class _RateDifference(Estimate):
    pass


def exceeds(values: ArrayLike, bound: ArrayLike, /) -> NDArray[np.bool_]:
    """Turn the trials' values into events for `rate`; `~exceeds(…)` gives the opposite events.

    A bare comparison is false on NaN, so a broken trial would count as a success. Here it is an error. Where
    the statement says how such a trial counts, say so with an infinite value.

    Args:
        values: one for each trial.
        bound: one number, or one for each trial.

    Returns:
        `values > bound`, a boolean for each trial.
    """
    left, right = _floats(values), _floats(bound)
    undecided = np.isnan(left) | np.isnan(right) | (np.isinf(left) & (left == right))
    if undecided.any():
        raise ArithmeticError(
            f"{undecided.sum()} of {undecided.size} trials are NaN or infinite on both sides, first trial"
            f" {undecided.argmax()}; give such a trial the value inf if it exceeds the bound, or -inf if not"
        )
    return left > right


def rate(events: ArrayLike, level: float) -> Estimate:
    """Estimate the probability of an event, with Clopper and Pearson's interval, which is valid at any size.

    Args:
        events: a boolean for each independent trial. Make those that compare numbers with `exceeds`.
        level: the chance allowed that the interval misses, from `Context.level`.

    Returns:
        The estimate.
    """
    outcomes = _events(events)
    hits, trials = int(outcomes.sum()), len(outcomes)
    low, high = _clopper_pearson(hits, trials, level)
    return _Rate(hits / trials, float(low), float(high), level, f"Clopper–Pearson, {trials} trials", trials)


def sequential_rate(draw: Callable[[int], ArrayLike], level: float, *, bound: float, trials: int) -> Estimate:
    """Estimate a probability as `rate` does, but stop as soon as the interval lies on one side of `bound`.

    Five early looks share a tenth of the level, so the interval is valid wherever it stops. The last look takes 2%
    more than `trials`, which makes up for that tenth.

    Args:
        draw: `draw(k)` gives the events of k new trials.
        level: the chance allowed that the interval misses, from `Context.level`.
        bound: the probability that the estimate will be compared with.
        trials: how many `rate` would need; see `trials_needed`.

    Returns:
        The estimate, from the trials drawn so far.
    """
    early = [(trials // part, _EARLY_SHARE / len(_EARLY_LOOKS)) for part in _EARLY_LOOKS]
    events = np.zeros(0, dtype=bool)
    for size, share in [*early, (math.ceil(1.02 * trials), 1 - _EARLY_SHARE)]:
        # Even if all trials agreed, so few could not decide.
        if size < trials and min(bound, 1 - bound) ** size > share * level / 2:
            continue
        new = _events(draw(size - len(events)))
        if len(events) + len(new) != size:
            raise ValueError(f"draw({size - len(events)}) gave {len(new)} events")
        events = np.concatenate([events, new])
        estimate = rate(events, share * level)
        if not estimate.low <= bound <= estimate.high:
            break
    return replace(estimate, level=level, method=f"{estimate.method}, sequential")


def mean(samples: ArrayLike, level: float) -> Estimate:
    """Estimate a mean with Student's interval, which is approximate, and wrong for skewed or heavy tails.

    Args:
        samples: two or more independent numbers.
        level: the chance allowed that the interval misses, from `Context.level`.

    Returns:
        The estimate.
    """
    values = _samples(samples)
    centre = float(values.mean())
    half = float(-special.stdtrit(len(values) - 1, level / 2) * values.std(ddof=1) / math.sqrt(len(values)))
    return Estimate(centre, centre - half, centre + half, level, f"Student t, {len(values)} samples")


def bounded_mean(samples: ArrayLike, level: float, *, low: float = 0, high: float = 1) -> Estimate:
    """Estimate the mean of bounded samples, with an interval that is valid for every distribution.

    A candidate mean is ruled out when betting against it multiplies the capital by 2/level. By Markov's inequality
    that happens to the true mean with probability at most level/2 on each side. However little the samples
    vary, an end lies about log(4/level)/len(samples) of the way from their mean to `low` or `high`.

    Args:
        samples: two or more independent numbers.
        level: the chance allowed that the interval misses, from `Context.level`.
        low, high: limits that no sample can pass, known in advance.

    Returns:
        The estimate.
    """
    values = _samples(samples)
    if not -math.inf < low < high < math.inf:
        raise ValueError(f"low and high must be finite and in order, got {low} and {high}")
    if not 0 < level < 1:
        raise ValueError(f"level must lie in (0, 1), got {level}")
    if np.isnan(values).any():
        raise ArithmeticError(f"{np.isnan(values).sum()} of {len(values)} samples are NaN")
    if values.min() < low or values.max() > high:
        raise ValueError(f"samples must lie in [{low}, {high}], but span [{values.min()}, {values.max()}]")
    return Estimate(
        float(values.mean()),
        low + _least_mean(values - low, level / 2),
        high - _least_mean(high - values, level / 2),
        level,
        f"betting, {len(values)} samples",
    )


def difference(first: Estimate, second: Estimate, /) -> Estimate:
    """Estimate first − second: `at_most(difference(a, b), 0)` says that a is at most b.

    Args:
        first, second: two estimates, whose samples may depend on each other. Give each `context.level(2)`.

    Returns:
        An estimate whose interval holds whenever both of theirs do, so its level is the sum of theirs.
    """
    kind = _RateDifference if isinstance(first, _Rate) and isinstance(second, _Rate) else Estimate
    return kind(
        first.value - second.value,
        first.low - second.high,
        first.high - second.low,
        first.level + second.level,
        f"({first.method}) − ({second.method})",
    )


def at_most(estimate: Estimate, bound: float, /, *, trivial_at: float = math.inf, **instance: Any) -> Case:
    """Test that the true value is at most `bound`.

    Args:
        estimate: of the value.
        bound: the upper bound.
        trivial_at: a bound this large says nothing, and the case is vacuous. For a rate, so does 1.
        instance: keywords that describe this case in the report.

    Returns:
        The case, whose `ratio` is value / bound.
    """
    if bound >= min(trivial_at, _possible(estimate)[1]):
        return vacuous(f"the bound {bound:.4g} is trivial", **instance)
    return _case(estimate, -math.inf, bound, "≤", f"{bound:.4g}", ratio_of(estimate.value, bound), instance)


def at_least(estimate: Estimate, bound: float, /, **instance: Any) -> Case:
    """Test that the true value is at least `bound`.

    Args:
        estimate: of the value.
        bound: the lower bound. For a rate, 0 says nothing, and the case is vacuous.
        instance: keywords that describe this case in the report.

    Returns:
        The case, whose `ratio` is bound / value.
    """
    if bound <= _possible(estimate)[0]:
        return vacuous(f"the bound {bound:.4g} is trivial", **instance)
    return _case(estimate, bound, math.inf, "≥", f"{bound:.4g}", ratio_of(bound, estimate.value), instance)


def within(estimate: Estimate, low: float, high: float, /, **instance: Any) -> Case:
    """Test that the true value lies in a range. This is the way to show that two things agree.

    Args:
        estimate: of the value.
        low, high: the ends of the range.
        instance: keywords that describe this case in the report.

    Returns:
        The case.
    """
    least, most = _possible(estimate)
    if low <= least and high >= most:
        return vacuous(f"the range [{low:.4g}, {high:.4g}] is trivial", **instance)
    return _case(estimate, low, high, "∈", f"[{low:.4g}, {high:.4g}]", None, instance)


def trials_needed(true_rate: float, bound: float, level: float, *, miss: float = 1e-4) -> int:
    """Choose the number of trials for `rate`, before drawing any.

    Args:
        true_rate: the probability that you expect.
        bound: the probability to compare it with.
        level: as it will be passed to `rate`.
        miss: the chance allowed that the trials do not decide.

    Returns:
        A number of trials that puts the interval on `true_rate`'s side of `bound`, except with probability `miss`.

    Example:
        >>> from claimkit.statistical import trials_needed
        >>> trials_needed(0.05, 0.25, level=5e-6)
        201
    """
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


def _possible(estimate: Estimate) -> tuple[float, float]:
    """The least and the most that the true value can be."""
    if isinstance(estimate, _RateDifference):
        return -1, 1
    return (0, 1) if isinstance(estimate, _Rate) else (-math.inf, math.inf)


def _floats(values: ArrayLike) -> NDArray[np.float64]:
    """With NaN for what is masked."""
    return np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)


def _samples(samples: ArrayLike) -> NDArray[np.float64]:
    values = _floats(samples)
    if values.ndim != 1 or len(values) < 2:
        raise ValueError(f"samples must be a list of two or more numbers, got shape {values.shape}")
    return values


def _least_mean(values: NDArray[np.float64], level: float) -> float:
    """A lower confidence bound for the mean of nonnegative samples. The capital falls as the candidate grows."""
    stakes = _STAKES[:, None]
    ruled_out, kept = 0.0, float(values.mean())
    if kept == 0:
        return 0.0
    for _ in range(30):
        candidate = (ruled_out + kept) / 2
        with np.errstate(divide="ignore"):  # a sample of 0 ruins the bet of the whole capital
            capitals = np.log(1 - stakes + stakes * (values / candidate)).sum(axis=1)
        if np.logaddexp.reduce(capitals + np.log(_STAKE_WEIGHTS)) >= -math.log(level):
            ruled_out = candidate
        else:
            kept = candidate
    return ruled_out


def _events(events: ArrayLike) -> NDArray[np.bool_]:
    if np.ma.is_masked(events):
        raise ArithmeticError("some events are masked, so they are neither true nor false")
    outcomes = np.asarray(events)
    if outcomes.dtype != bool or outcomes.ndim != 1 or outcomes.size == 0:
        raise TypeError(f"events must be a non-empty list of booleans, got {outcomes.dtype}{outcomes.shape}")
    return outcomes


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
    verdict, reason = Verdict.INCONCLUSIVE, ""
    rounding = FLOAT_TOLERANCE * abs(estimate.value)
    if low <= estimate.low and estimate.high <= high:
        verdict = Verdict.SUPPORTED
    elif estimate.low - rounding > high or estimate.high + rounding < low:
        verdict = Verdict.REFUTED
    else:
        reason = f"the interval {estimate} does not decide {relation} {right}; more trials would narrow it"
    ends = [("below", low, -1), ("above", high, 1)]
    seen = [(word, _detectable(estimate, bound, sign)) for word, bound, sign in ends if math.isfinite(bound)]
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
        sides=max((estimate.value, high), (low, estimate.value), key=lambda sides: sides[0] - sides[1]),
        reason=reason,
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
