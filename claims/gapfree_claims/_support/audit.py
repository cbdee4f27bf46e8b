"""Auditing privacy: from an attacker's scores on two neighbouring data sets to a bound on the Gaussian-DP μ.

Under μ-Gaussian DP every test has Φ⁻¹(1 − false positives) − Φ⁻¹(false negatives) ≤ μ, and the best test on a
Gaussian mechanism attains it. Call the left side the test's separation.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from claimkit import Context, Series, statistical
from claimkit.statistical import Estimate
from gapfree.typing import Array

_CHOOSING_SHARE = 0.1
_QUANTILES = np.linspace(0.3, 0.7, 9)  # thresholds far out in a tail have wide intervals
_CURVE_QUANTILES = np.linspace(0.02, 0.98, 25)


@dataclass(frozen=True)
class Audit:
    """One test, judged on trials that had no part in choosing it. `mu.low` bounds the mechanism's μ from below.

    `curve` is for drawing only: that attack's false positives and false negatives over its thresholds, shape (2, k).
    """

    mu: Estimate
    false_positives: Estimate
    false_negatives: Estimate
    curve: Array


def audit(first: ArrayLike, second: ArrayLike, level: float) -> Audit:
    """The best threshold test on independent scores, which should be larger on the `second` data set.

    Scores have shape (trials,), or (trials, attacks) to offer several attacks. The first tenth of the trials
    chooses the attack and its threshold; the rest give both error rates their Clopper–Pearson intervals.
    """
    (choosing_first, first), (choosing_second, second) = _split(first), _split(second)
    thresholds = np.quantile(np.vstack([choosing_first, choosing_second]), _QUANTILES, axis=0)
    errors = (choosing_first[:, None] > thresholds).mean(0) + (choosing_second[:, None] <= thresholds).mean(0)
    row, attack = np.unravel_index(errors.argmin(), errors.shape)
    positives = statistical.rate(first[:, attack] > thresholds[row, attack], level / 2)
    negatives = statistical.rate(second[:, attack] <= thresholds[row, attack], level / 2)
    # A test that never errs still needs a finite point estimate.
    least = 0.5 / max(len(first), len(second))
    mu = Estimate(
        _separation(*np.clip([positives.value, negatives.value], least, 1 - least)),
        _separation(positives.high, negatives.high),
        _separation(positives.low, negatives.low),
        level,
        f"Clopper–Pearson on both error rates, {len(first)} + {len(second)} trials",
    )
    return Audit(mu, positives, negatives, _curve(first[:, attack], second[:, attack]))


def plot_trade_off(context: Context, found: Audit, *, mu: float, epsilon: float, delta: float) -> None:
    """The attack's errors, beside the least that (ε, δ)-DP and μ-Gaussian DP allow any test."""
    rates, budget, missed = np.linspace(0, 1, 101), math.exp(epsilon), found.false_negatives
    promised = np.maximum(1 - delta - budget * rates, (1 - delta - rates) / budget).clip(0)
    context.plot(
        "The attack's errors beside the privacy curves",
        Series("what (ε, δ) promises", rates, promised, style="line"),
        Series("exact Gaussian curve", rates, ndtr(-ndtri(rates) - mu), style="line"),
        Series("the attack, over its thresholds", found.curve[0], found.curve[1]),
        Series(
            "the test that is judged",
            [found.false_positives.value],
            [missed.value],
            [missed.low],
            [missed.high],
            "points",
        ),
        x_label="false positives",
        y_label="false negatives",
    )


def _curve(first: Array, second: Array) -> Array:
    thresholds = np.quantile(np.concatenate([first, second]), _CURVE_QUANTILES)[::-1, None]
    return np.array([(first > thresholds).mean(axis=1), (second <= thresholds).mean(axis=1)])


def _separation(false_positives: float, false_negatives: float) -> float:
    return float(-ndtri(false_positives) - ndtri(false_negatives))


def _split(scores: ArrayLike) -> tuple[Array, Array]:
    array = np.asarray(scores, dtype=float)
    choosing = int(_CHOOSING_SHARE * len(array))
    if not choosing or not np.isfinite(array).all():
        raise ValueError(f"need finite scores from ten or more trials, got shape {array.shape}")
    array = array.reshape(len(array), -1)
    return array[:choosing], array[choosing:]
