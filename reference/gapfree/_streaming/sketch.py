"""A block Oja sketch that needs no step size.

The stream is cut into stages at fixed positions, each a third as long as all before it. Within a stage the
basis stands still and only products with it are summed, so it does not matter how rows are batched or where
they are. A stage ends with a Rayleigh–Ritz step on the basis and its residual. To first order that is Oja's
update with the step 1/(t·(λ_j − σ)) for direction j, where σ lies just below the sketch's smallest eigenvalue.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np

from gapfree._streaming import unmeasured
from gapfree._streaming.spectrum import Spectrum
from gapfree._streaming.sums import Sums, row_sums
from gapfree.typing import Array

_GROWTH = 3
_WHOLE_BASIS = 32  # for general updates up to this dimension, the basis spans everything
_TAIL_MARGIN = 0.15  # σ's distance from the smallest eigenvalue; near 0 the steps stop shrinking
_PROBE_WEIGHT = 0.1
_ROUNDING = 1e-11


def sketch_size(k: int) -> int:
    return k + 7 + k // 2


def stage_ends(size: int, d: int, end: int, growth: int = _GROWTH) -> Iterator[int]:
    """The number of rows at `end`, and at each later end of a stage."""
    while True:
        yield end
        end += _stage_rows(size, d, end, growth)


def _stage_rows(size: int, d: int, before: int, growth: int) -> int:
    # On very wide, sparse rows the stages' ends are the whole cost, so there are fewer of them.
    return max(2 * size, min(8 * before, d // 4096), before // growth)


@dataclass(frozen=True, eq=False)
class Sketch:
    """The leading eigenpairs of the scatter matrix of the finished stages, and the sums of the open one."""

    basis: Array  # orthonormal rows, shape (m, d)
    values: Array  # largest first
    origin: Array  # the mean of the finished stages, in the data's units; zero without centring
    probe: Array  # a random unit vector; see `tilted`
    count: int  # of the rows in the finished stages
    trace: float
    stage: Sums
    center: bool
    of_rows: bool  # or of general updates, which need not be semidefinite
    squares: Array  # the scatter matrix's diagonal; NaN where it is not known
    guesses: Array  # of the scatter along the basis that no product has measured; see `unmeasured`
    scale: Array | None = None  # what the columns are divided by
    growth: int = _GROWTH  # the rows so far over the length of the next stage

    fewest_rows = 1

    @classmethod
    def of_no_updates(cls, d: int, k: int, rng: np.random.Generator) -> Self:
        size = d if d <= _WHOLE_BASIS else min(d, sketch_size(k))
        basis = np.eye(d) if size == d else np.linalg.qr(rng.standard_normal((d, size)))[0].T.copy()
        zero = Sums.zero(basis)
        probe, guesses = basis[-1].copy(), unmeasured.no_guesses(size)
        return cls(
            basis, np.zeros(size), zero.offsets, probe, 0, 0.0, zero, False, False, zero.squares, guesses
        )

    @property
    def seen(self) -> int:
        return self.count + self.stage.count

    @property
    def room(self) -> int:
        """How many more rows the open stage takes."""
        size, d = self.basis.shape
        length = (
            _stage_rows(size, d, self.count, self.growth)
            if self.of_rows
            else max(1, self.count // self.growth)
        )
        return length - self.stage.count

    def ends(self) -> Iterator[int]:
        size, d = self.basis.shape
        return (end - self.seen for end in stage_ends(size, d, self.seen + self.room, self.growth))

    @property
    def measure(self) -> Callable[[Any], Sums]:
        """The function from a batch of rows to their sums. It is sent to workers in place of the whole sketch."""
        return partial(row_sums, self.origin, self.basis, self.scale)

    def plus(self, sums: Sums) -> "Sketch":
        """The sketch after at most `room` more rows."""
        grown = replace(self, stage=self.stage + sums if self.stage.count else sums)
        return grown if grown.room else grown.closed().tilted()

    def closed(self) -> "Sketch":
        """The sketch with the open stage folded in."""
        stage, origin = self.stage, self.origin
        if not stage.count:
            return self
        products, trace, squares = stage.products, stage.trace, stage.squares
        if self.center:  # Chan, Golub and LeVeque's update of a scatter matrix
            move = stage.offsets / self.seen
            products = products - np.outer(self.basis @ stage.offsets, move)
            trace, squares = trace - float(stage.offsets @ move), squares - stage.offsets * move
            origin = origin + (move if self.scale is None else move * self.scale)
        squares = self.squares + squares
        basis, values, guesses = self._ritz_step(products, trace, squares)
        return replace(
            self,
            basis=basis,
            values=values,
            origin=origin,
            count=self.seen,
            trace=self.trace + trace,
            stage=Sums.zero(basis),
            squares=squares,
            guesses=guesses,
        )

    def spectrum(self, k: int) -> Spectrum:
        done = self.closed()
        guessed = done.guesses.diagonal(axis1=1, axis2=2)[:, :k].copy()
        if not self.of_rows:  # each update that a direction missed may have held its whole share
            guessed[unmeasured.BURSTS] *= 2 * np.abs(done.values[:k]) / done.count
        values, unsure = unmeasured.best_estimates(done.values[:k], guessed)
        order = np.argsort(-values, kind="stable")
        basis, values = done.basis[order], values[order]
        warning = unmeasured.warning(basis, values, unsure[order], done.squares, self.of_rows)
        # The eigenvalues are estimates, and on a short stream their sum can pass the exact trace.
        trace = np.maximum(done.trace, values.sum())
        squares = done.squares if self.scale is None else done.squares * self.scale**2
        return Spectrum(basis, values, trace, done.origin, squares, self.scale, warning)

    def _ritz_step(self, products: Array, trace: float, squares: Array) -> tuple[Array, Array, Array]:
        size, d = self.basis.shape
        scale = max(products.max(), -products.min(), np.abs(self.values).max())
        if scale == 0:
            return self.basis, self.values, self.guesses
        products, old = products / scale, self.values / scale
        inner = products @ self.basis.T
        residual = products - inner @ self.basis
        inner = (inner + inner.T) / 2
        if size == d:
            values, vectors = np.linalg.eigh(np.diag(old) + inner)
            return vectors.T[::-1] @ self.basis, values[::-1] * scale, self.guesses

        directions = span(residual - (residual @ self.basis.T) @ self.basis)
        coupling = directions @ residual.T
        matrix = np.diag(np.concatenate([old, np.zeros(len(directions))]))
        matrix[:size, :size] += inner
        matrix[size:, :size], matrix[:size, size:] = coupling, coupling.T
        level, lower_bound = self._level(old[-1], inner), self._lower_bound(inner, coupling)
        matrix[size:, size:] = level * np.eye(len(directions)) + lower_bound
        # Ties go to the old basis, so that rounding never decides which empty directions are kept.
        preference = _ROUNDING * np.abs(matrix).max() * np.linspace(1, 0, len(matrix))
        vectors = np.linalg.eigh(matrix + np.diag(preference))[1].T[::-1][:size]
        values = ((vectors @ matrix) * vectors).sum(axis=1)
        order = np.argsort(-values.clip(min=1e-15), kind="stable") if self.of_rows else np.arange(size)
        kept, new, values = vectors[order, :size], vectors[order, size:], values[order] * scale
        basis = _orthonormal(kept @ self.basis + new @ directions)

        guesses = kept @ self.guesses @ kept.T
        guesses[unmeasured.LEVEL] += level * scale * new @ new.T
        rate = unmeasured.guess_from_newest_directions(
            inner * scale, self.seen / self.stage.count, level * scale
        )
        guesses[unmeasured.RATE] += rate * new @ new.T
        if self.of_rows:
            measured = values - guesses[unmeasured.LEVEL].diagonal()
            guesses[unmeasured.COLUMNS] += unmeasured.guess_from_columns(
                new @ directions, basis, measured, squares
            )
            shortfall = unmeasured.guess_from_shortfall(lower_bound * scale, trace - inner.trace() * scale)
            guesses[unmeasured.BURSTS] += new @ shortfall @ new.T
        else:  # here it counts updates, since the early values are far too low to weigh them by
            guesses[unmeasured.BURSTS] += self.seen * new @ new.T
        return basis, values, guesses

    def _level(self, smallest: float, inner: Array) -> float:
        """σ: what the step takes for the scatter along the residual's directions, which no product has measured."""
        # The stage's own measurement caps the level, or the guess would feed on itself.
        level = smallest + min(inner[-1, -1], smallest * self.stage.count / max(self.count, 1))
        return level - _TAIL_MARGIN * abs(level)

    def _lower_bound(self, inner: Array, coupling: Array) -> Array:
        """Nyström's, on the stage's scatter among the residual's directions. It is exact for a stage of low rank."""
        if not (self.of_rows and inner.any()):
            return np.zeros((len(coupling), len(coupling)))
        values, vectors = np.linalg.eigh(inner)
        factor = coupling @ vectors / np.sqrt(np.abs(values) + _ROUNDING * np.abs(values).max())
        return factor @ factor.T

    def tilted(self) -> "Sketch":
        """Tilt the last direction at random, or columns that have been zero so far would stay invisible."""
        overlap = self.basis @ self.probe
        basis = self.basis.copy()
        basis[-1] += np.copysign(_PROBE_WEIGHT, overlap[-1]) * (self.probe - overlap @ self.basis)
        basis[-1] /= np.linalg.norm(basis[-1])
        return replace(self, basis=basis)


def span(rows: Array) -> Array:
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
