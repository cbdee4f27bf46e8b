"""`PrivatePCA`'s own plan, run on Gaussian rows that are never drawn."""

import numpy as np
from scipy.special import chdtr, chdtrc

from gapfree._private.mechanism import (
    AxisSquares,
    Curator,
    Frame,
    MissingCounts,
    NormCounts,
    OjaProduct,
    Query,
    RemovedSquares,
    SecondMoment,
)
from gapfree._private.noise import make_sampler
from gapfree._private.plan import Plan, Release, release
from gapfree.accounting import gaussian_mu
from gapfree.typing import Array
from gapfree_claims._support.section_8 import DELTA, EPSILON


class GaussianCurator(Curator):
    """Answers from Σ̂ alone, with each clip replaced by its expected effect. Noise and budget are the real ones.

    A squared norm or projection is taken as a multiple of a χ² with the right mean and variance, and no cell
    is missing. Clipping then scales an answer by E min(square, clip)/E square.
    """

    def __init__(
        self, moment: Array, spectrum: Array, n: int, rng: np.random.Generator, epsilon: float
    ) -> None:
        super().__init__(None, gaussian_mu(epsilon, DELTA), make_sampler("default", rng))  # type: ignore[arg-type]
        self._moment, self._n, self._rng = moment, n, rng
        self._norms = spectrum.sum() ** 2 / (spectrum @ spectrum), spectrum.sum()

    @property
    def n(self) -> int:
        return self._n

    @property
    def d(self) -> int:
        return len(self._moment)

    def _totals(self, frame: Frame, queries: list[Query]) -> list[Array]:  # type: ignore[override]
        return [self._total(query) for query in queries]

    def _total(self, query: Query) -> Array:
        if isinstance(query, MissingCounts):
            return np.zeros(self.d)
        if isinstance(query, RemovedSquares):  # it decides only a warning
            return np.zeros(1)
        if isinstance(query, AxisSquares):
            means = np.diag(query.axes.T @ self._moment @ query.axes)
            return self.n * means * [_kept(1, 1, mean) for mean in means]
        assert isinstance(query, NormCounts | OjaProduct | SecondMoment)
        freedom, mean = self._norms
        if query.basis is not None:
            product = (self._moment @ query.basis.astype(self._moment.dtype)).astype(float)
            within = query.basis.T @ product
            freedom, mean = np.trace(within) ** 2 / np.sum(within**2), np.trace(within)
        if isinstance(query, NormCounts):
            below = chdtr(freedom, 2 ** np.clip(query.edges, -500, 500) * freedom / mean)
            return self._rng.multinomial(self.n, np.diff(below, prepend=0, append=1)).astype(float)
        if isinstance(query, OjaProduct):
            kept = np.minimum(
                _kept(query.projection_clip, freedom, mean), _kept(query.norm_clip, *self._norms)
            )
            return self.n * kept * product
        kept = self.n * _kept(query.clip, freedom, mean)
        if query.trace:
            return np.full(1, kept * mean)
        return kept * (self._moment if query.basis is None else within)


def _kept(clip: float, freedom: float, mean: float) -> float:
    cut = clip * freedom / mean
    return float(chdtr(freedom + 2, cut) + clip / mean * chdtrc(freedom, cut))


def modelled_fit(
    moment: Array, spectrum: Array, n: int, method: str, rng: np.random.Generator, epsilon: float = EPSILON
) -> Release:
    """One component with no public bounds, as `PrivatePCA(center=False, method=method)` finds it."""
    return release(GaussianCurator(moment, spectrum, n, rng, epsilon), Plan(method=method), rng)
