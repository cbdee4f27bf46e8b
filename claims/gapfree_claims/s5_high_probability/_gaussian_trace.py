"""The exact law of X = Tr(GᵀHG) for a Gaussian d×s matrix G and an H with at most two nonzero levels."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Any, Literal

import mpmath
import numpy as np
from scipy import special

from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6

Side = Literal["lower", "upper"]

# Lemma 6 keeps X/(s·Tr H) between these.
FACTORS: dict[Side, float] = {"lower": 1 / LEMMA_6.lower_divisor, "upper": LEMMA_6.upper_factor}


@dataclass(frozen=True)
class Levels:
    """H has `top` eigenvalues 1, and `rest` eigenvalues equal to `level` < 1."""

    top: int
    rest: int = 0
    level: float = 0.0

    @property
    def trace(self) -> float:
        return self.top + self.rest * self.level

    def tail(self, s: int, side: Side, threshold: float) -> float:
        """P(X < threshold) or P(X > threshold). X/level is χ² with a negative binomial number of extra degrees."""
        gamma_tail = special.gammainc if side == "lower" else special.gammaincc
        shape = self.top * s / 2
        # The terms left out weigh less than e⁻¹⁰⁰.
        extra = np.arange(int((4 * shape + 200) / self.level))
        log_weights = (
            special.gammaln(shape + extra)
            - special.gammaln(extra + 1)
            - special.gammaln(shape)
            + shape * np.log(self.level)
            + extra * np.log1p(-self.level)
        )
        tails = gamma_tail(shape + self.rest * s / 2 + extra, threshold / (2 * self.level))
        return float(np.exp(log_weights) @ tails)

    def precise_tail(self, s: int, side: Side, threshold: Any) -> Any:
        """The same series at mpmath's precision, with each χ² tail from its neighbour by adding one term."""
        shape, degrees = mpmath.mpf(self.top * s) / 2, mpmath.mpf((self.top + self.rest) * s) / 2
        level = mpmath.mpf(self.level if self.rest else 1)
        edge = mpmath.mpf(threshold) / (2 * level)
        # The weights left out sum to less than the square of the working precision.
        count = int((4 * shape + 3 * mpmath.mp.prec) / level) if self.rest else 1
        weights = accumulate(
            range(1, count),
            lambda weight, k: weight * (shape + k - 1) * (1 - level) / k,
            initial=level**shape,
        )
        density = mpmath.exp((degrees - 1) * mpmath.log(edge) - edge - mpmath.loggamma(degrees))
        _, *terms = accumulate(range(count - 1), lambda term, k: term * edge / (degrees + k), initial=density)
        # Each side starts from its smallest tail, so that nothing cancels.
        if side == "lower":
            last = mpmath.gammainc(degrees + count - 1, 0, edge, regularized=True)
            tails = list(accumulate(reversed(terms), initial=last))[::-1]
        else:
            tails = list(accumulate(terms, initial=mpmath.gammainc(degrees, edge, regularized=True)))
        return mpmath.fdot(weights, tails)
