"""A block Oja sketch that needs no step size.

The stream is cut into stages at fixed positions, each a sixth as long as all before it. Within a stage the
basis stands still and only products with it are summed, so it does not matter how rows are batched or where
they are. A stage ends with a Rayleigh–Ritz step on the basis and its residual. To first order that is Oja's
update with the step 1/(t·(λ_j − σ)) for direction j, where σ lies just below the sketch's smallest eigenvalue.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from gapfree._streaming.sums import Sums
from gapfree.typing import Array

_GROWTH = 6
_EXACT_WIDTH = 32  # up to here the basis spans everything, and the result is offline PCA's
_TAIL_MARGIN = 0.15  # σ's distance from the smallest eigenvalue; near 0 the steps stop shrinking
_PROBE_WEIGHT = 0.1
_ROUNDING = 1e-11


@dataclass(frozen=True, eq=False)
class Sketch:
    """The leading eigenpairs of the scatter matrix of the finished stages, and the sums of the open one."""

    basis: Array  # orthonormal rows, shape (m, d)
    values: Array  # largest first
    origin: Array  # the mean of the finished stages; before that the first row; zero without centring
    probe: Array
    count: int
    trace: float
    stage: Sums
    center: bool
    of_rows: bool  # or of general updates, which need not be semidefinite

    @classmethod
    def start(cls, origin: Array, k: int, rng: np.random.Generator, *, center: bool, of_rows: bool) -> Self:
        d = len(origin)
        size = d if d <= _EXACT_WIDTH else min(d, k + 7 + k // 2)
        basis = np.eye(d) if size == d else np.linalg.qr(rng.standard_normal((d, size)))[0].T.copy()
        return cls(basis, np.zeros(size), origin, basis[-1].copy(), 0, 0.0, Sums.zero(basis), center, of_rows)

    @property
    def seen(self) -> int:
        return self.count + self.stage.count

    @property
    def room(self) -> int:
        """How many more rows the open stage takes."""
        size, d = self.basis.shape
        # On very wide, sparse rows the stages' ends are the whole cost, so there are fewer of them.
        # The first stays short, as its random basis misses much of the variance.
        shortest = max(2 * size, min(8 * self.count, d // 4096)) if self.of_rows else 1
        return max(shortest, self.count // _GROWTH) - self.stage.count

    def plus(self, sums: Sums) -> "Sketch":
        """The sketch after at most `room` more rows."""
        grown = replace(self, stage=self.stage + sums if self.stage.count else sums)
        return grown if grown.room else grown.closed()._probing()

    def closed(self) -> "Sketch":
        """The sketch with the open stage folded in."""
        stage, origin = self.stage, self.origin
        if not stage.count:
            return self
        products, trace = stage.products, stage.trace
        if self.center:  # Chan, Golub and LeVeque's update of a scatter matrix
            move = stage.offsets / self.seen
            products = products - np.outer(self.basis @ stage.offsets, move)
            trace, origin = trace - float(stage.offsets @ move), origin + move
        basis, values = self._ritz_step(products)
        return replace(
            self,
            basis=basis,
            values=values,
            origin=origin,
            count=self.seen,
            trace=self.trace + trace,
            stage=Sums.zero(basis),
        )

    def _ritz_step(self, products: Array) -> tuple[Array, Array]:
        size, d = self.basis.shape
        scale = max(products.max(), -products.min(), np.abs(self.values).max())
        if scale == 0:
            return self.basis, self.values
        products, old = products / scale, self.values / scale
        inner = products @ self.basis.T
        residual = products - inner @ self.basis
        inner = (inner + inner.T) / 2
        if size == d:
            values, vectors = np.linalg.eigh(np.diag(old) + inner)
            return vectors.T[::-1] @ self.basis, values[::-1] * scale

        directions = _span(residual - (residual @ self.basis.T) @ self.basis)
        coupling = directions @ residual.T
        matrix = np.diag(np.concatenate([old, np.zeros(len(directions))]))
        matrix[:size, :size] += inner
        matrix[size:, :size], matrix[:size, size:] = coupling, coupling.T
        matrix[size:, size:] = self._unseen_block(old[-1], inner, coupling)
        # Ties go to the old basis, so that rounding never decides which empty directions are kept.
        preference = _ROUNDING * np.abs(matrix).max() * np.linspace(1, 0, len(matrix))
        vectors = np.linalg.eigh(matrix + np.diag(preference))[1].T[::-1][:size]
        basis = vectors[:, :size] @ self.basis + vectors[:, size:] @ directions
        values = ((vectors @ matrix) * vectors).sum(axis=1)
        order = np.argsort(-values.clip(min=1e-15), kind="stable") if self.of_rows else np.arange(size)
        return _orthonormal(basis[order]), values[order] * scale

    def _unseen_block(self, smallest: float, inner: Array, coupling: Array) -> Array:
        """A guess at the scatter matrix among the residual's directions, which no product has measured."""
        # The stage's own measurement caps the level, or the guess would feed on itself.
        level = smallest + min(inner[-1, -1], smallest * self.stage.count / max(self.count, 1))
        block = (level - _TAIL_MARGIN * abs(level)) * np.eye(len(coupling))
        if self.of_rows and inner.any():  # Nyström's lower bound, which is exact for a stage of low rank
            values, vectors = np.linalg.eigh(inner)
            factor = coupling @ vectors / np.sqrt(np.abs(values) + _ROUNDING * np.abs(values).max())
            block += factor @ factor.T
        return block

    def _probing(self) -> "Sketch":
        """Tilt the last direction at random, or columns that have been zero so far would stay invisible."""
        overlap = self.basis @ self.probe
        basis = self.basis.copy()
        basis[-1] += np.copysign(_PROBE_WEIGHT, overlap[-1]) * (self.probe - overlap @ self.basis)
        basis[-1] /= np.linalg.norm(basis[-1])
        return replace(self, basis=basis)


def _span(rows: Array) -> Array:
    """Orthonormal rows that span `rows` (of scale 1 or less), leaving out what is only rounding error."""
    gram = rows @ rows.T
    lengths = np.sqrt(gram.diagonal())
    weights = (lengths > 1e-13) / lengths.clip(min=1e-13)
    values, vectors = np.linalg.eigh(gram * np.outer(weights, weights))
    kept = values > _ROUNDING
    return (vectors[:, kept] / np.sqrt(values[kept])).T * weights @ rows


def _orthonormal(rows: Array) -> Array:
    """Cholesky QR, which is accurate for rows that are nearly orthonormal, and faster than Householder's."""
    return np.linalg.inv(np.linalg.cholesky(rows @ rows.T)) @ rows
