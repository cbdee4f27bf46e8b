"""The exact law of X = Tr(GᵀHG) for a Gaussian d×s matrix G and an H with at most two nonzero levels."""

from dataclasses import dataclass
from typing import Any, Literal

import mpmath
import numpy as np
from scipy import special

Side = Literal["lower", "upper"]

FACTORS: dict[Side, float] = {"lower": 0.5, "upper": 2}  # Lemma 6 keeps X/(s·Tr H) between these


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
        """The same by another route: X is one χ² variable times a mean of the levels with a beta weight."""
        first, second = mpmath.mpf(self.top * s) / 2, mpmath.mpf(self.rest * s) / 2

        def given(scale: Any) -> Any:
            edge = mpmath.mpf(threshold) / (2 * scale)
            ends = (0, edge) if side == "lower" else (edge, mpmath.inf)
            return mpmath.gammainc(first + second, *ends, regularized=True)

        if not self.rest:
            return given(1)

        def weighted(angle: Any) -> Any:
            sin, cos = mpmath.sin(angle), mpmath.cos(angle)
            return 2 * sin ** (2 * first - 1) * cos ** (2 * second - 1) * given(sin**2 + self.level * cos**2)

        return mpmath.quad(weighted, [0, mpmath.pi / 2], method="gauss-legendre") / mpmath.beta(first, second)
