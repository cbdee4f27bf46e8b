"""The rows that Analyze Gauss needs, beside those of Algorithm 3."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, Series
from gapfree import theory
from gapfree.simulation import analyze_gauss_on_moment, sample_covariance
from gapfree.typing import Array
from gapfree_claims._support.complexity import Power, Sampled
from gapfree_claims.s7_privacy._utility import BAND, DELTA, EFFORT, NU, ZETA, folded, spectrum
from gapfree_claims.s7_privacy.text_analyze_gauss import claim
from gapfree_claims.s7_privacy.theorem_05.rates import CPCA


def analyze_gauss_rate(*, d: float, gamma: float, max_error: float, epsilon: float) -> float:
    return float(d**1.5 / (epsilon * gamma * math.sqrt(max_error)))


def analyze_gauss_errors(
    rng: np.random.Generator, n: int, trials: int, *, d: float, gamma: float, max_error: float, epsilon: float
) -> Array:
    norm_clip, _ = theory.clip_thresholds(
        samples=n, dimension=int(d), runs=1, rounds=1, failure_probability=ZETA, nu=NU
    )
    sigma = theory.analyze_gauss_noise_scale(samples=n, norm_clip=norm_clip, epsilon=epsilon, delta=DELTA)
    values = spectrum(d, 1.001 * gamma)
    vectors = [
        analyze_gauss_on_moment(sample_covariance(values, n, rng), noise_scale=sigma, rng=rng)
        for _ in range(trials)
    ]
    return np.array([gapfree.cpca_error(*folded(w, values), gamma) for w in vectors]) / max_error


ALGORITHM_3 = replace(CPCA, label="the least n of Algorithm 3")
BASELINE = Sampled(
    analyze_gauss_errors, analyze_gauss_rate, success=1 - ZETA, guess=25, label="the least n of Analyze Gauss"
)


@claim.check(
    "dimension-exponents",
    Evidence.SCALING,
    Control("algorithm-3-like-the-baseline", "Claims $d^{1.5}$ for Algorithm 3.", of_algorithm_3=1.5),
    Control("baseline-like-algorithm-3", "Claims $d$ for Analyze Gauss.", of_baseline=1),
)
def dimension_exponents(
    context: Context, of_algorithm_3: float = 1, of_baseline: float = 1.5
) -> Iterator[Case]:
    """On the same instances, the least $n$ grows as $d$ for Algorithm 3 (the first fit) and as $d^{1.5}$ for Analyze
    Gauss (the second), each exponent within 0.25."""
    base, dimensions = {"gamma": 0.6, "max_error": 0.05, "epsilon": 1}, (80, 100, 500, 600)
    curves = []
    for method, power in ((ALGORITHM_3, of_algorithm_3), (BASELINE, of_baseline)):
        in_d = Power("d", power, over=dimensions, within=BAND)
        yield from method.exponents(context, EFFORT, base, in_d, methods=2)
        curves.append(Series(method.label, dimensions, method.least(context, in_d.settings(base), 1)))
    context.plot(
        "Rows that each method needs", *curves, x_label="d", y_label="the least n", log="xy", key=True
    )
