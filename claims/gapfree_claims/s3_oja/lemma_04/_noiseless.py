"""The product without noise, which Lemma 4's statement and proof both bound."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath

from claimkit import Case, at_most


def noiseless_cases(factor: float, rate: int = 1, power: int = 1, stretch: int = 1) -> Iterator[Case]:
    """The low share of C against factor·d·exp(−γλ₁Ση), with all but one eigenvalue at the threshold."""
    for d, gamma, top, scaled, decay in product((2, 100), (0.001, 0.5, 0.99), (0.25, 3), (1, 0.01), (6, 10)):
        step, t = mpmath.mpf(stretch * scaled) / top, math.ceil(decay / (gamma * stretch * scaled))
        low = (d - 1) * ((1 + step * (1 - gamma) * top) / (1 + step * top)) ** (2 * t)
        bound = factor * d**power * mpmath.exp(-rate * gamma * top * step * t)
        yield at_most(low / (1 + low), bound, trivial_at=1, d=d, gamma=gamma, t=t, top_eigenvalue=top)
