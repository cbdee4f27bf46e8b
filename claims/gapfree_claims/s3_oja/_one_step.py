"""The probability that Lemma 2's bound fails, for any factor in place of its own."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import mpmath
import numpy as np
from scipy import special

from claimkit import Case, Context, at_most, vacuous
from claimkit.search import maximise
from gapfree.typing import Array

Factor = Callable[[float], float]


def two_block_cases(factor: Factor, zeta_limit: float) -> Iterator[Case]:
    """B = diag(I, εI), with the second block measured: the ratio is a function of an F variable."""
    for large, small, size, zeta in product(
        (1, 2, 10), (1, 5, 10_000), (1e-3, 1e-9), (0.99 * zeta_limit, 0.1, 1e-2, 1e-4)
    ):
        odds = size**2 * small / large
        bound = factor(zeta) * odds / (1 + odds)
        if bound >= 1:
            yield vacuous("the bound is 1 or more")
            continue
        threshold = bound / (1 - bound) / odds
        yield at_most(
            special.fdtrc(small, large, threshold),
            zeta,
            precise=partial(_precise_f_tail, small, large, threshold, zeta),
            blocks=(large, small),
            epsilon=size,
        )


def _precise_f_tail(above: int, beneath: int, threshold: float, zeta: float) -> tuple[Any, Any]:
    edge = beneath / (beneath + above * mpmath.mpf(threshold))
    return mpmath.betainc(beneath / 2, above / 2, 0, edge, regularized=True), mpmath.mpf(zeta)


def chance_positive(weights: Array) -> float:
    """P(Σ weightᵢ·gᵢ² > 0), by Imhof's integral on a logarithmic grid."""
    logs = np.arange(-30, 70, 0.125)
    scaled = np.outer(np.exp(logs), weights / np.abs(weights).max())
    integrand = np.sin(np.arctan(scaled).sum(axis=1) / 2) * np.exp(-np.log1p(scaled**2).sum(axis=1) / 4)
    return float(0.5 + np.trapezoid(integrand, logs) / np.pi)


def searched_case(context: Context, factor: Factor, zeta_limit: float) -> Case:
    """The worst 4×4 matrix B, with rows of very different sizes, of which the last two are measured."""

    def judge(point: Array) -> Case:
        zeta, matrix = point[0], 10 ** point[1:5, None] * point[5:].reshape(4, 4)
        whole, measured = matrix.T @ matrix, matrix[2:].T @ matrix[2:]
        bound = factor(zeta) * np.trace(measured) / np.trace(whole)
        if bound >= 1:
            return vacuous("the bound is 1 or more")
        return at_most(chance_positive(np.linalg.eigvalsh(measured - bound * whole)), zeta, B=matrix)

    bounds = [(0.01, 0.999 * zeta_limit), (-1, 0), (-4, 0), (-4, -2), (-4, -2), *[(-1, 1)] * 16]
    return maximise(context, bounds, judge, evaluations=context.pick(quick=1000, full=15_000))
