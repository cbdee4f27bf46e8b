"""The only code that looks at the data: nine kinds of sum over rows, each released with Gaussian noise.

Why a fit is private:

1. A query is a sum of one term a row. The term depends on that row and on released or public values, and
   is bounded for every float64 row, so replacing a row moves the sum by at most `sensitivity`.
2. `Curator.ask` adds noise of scale sensitivity/μᵢ, which makes the answer μᵢ-Gaussian-DP.
3. It refuses to let Σμᵢ² pass μ². The transcript is then μ-Gaussian-DP, even though the queries and their
   μᵢ are chosen from earlier answers (a fully adaptive Gaussian-DP filter).
4. The rest of the package holds a `Curator`, never the rows, so whatever it does is post-processing.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar, Protocol

import numpy as np
from numpy.typing import NDArray

from gapfree._private.ledger import Entry
from gapfree.typing import Array

Indices = NDArray[np.intp]

MOST_BLOCK_ROWS = 4096
OCTAVES = 128
_CACHED_CELLS = 2**17  # with fewer, threads mostly wait for the interpreter
_ORDINARY = 2.0**400  # squared norms within this factor of 1 are safe to multiply


@dataclass(frozen=True)
class Frame:
    """Queries see (x − origin)/scale/unit. The unit is a power of two that keeps their bounds far from overflow."""

    origin: Array | None = None
    unit: float = 1.0
    scale: Array | None = None  # one for each column

    def view(self, cells: Array) -> Array:
        cells = np.ascontiguousarray(cells, dtype=np.float64)  # may be the caller's memory: never written
        if self.origin is not None:
            cells = cells - self.origin
        if self.scale is not None:
            cells = cells / self.scale
        return cells if self.unit == 1 else cells / self.unit

    def view_columns(self, cells: Array, columns: Indices) -> Array:
        """`columns` are in rising order."""
        if len(columns) == cells.shape[1]:
            return self.view(cells)
        origin, scale = (None if part is None else part[columns] for part in (self.origin, self.scale))
        return Frame(origin, self.unit, scale).view(cells.take(columns, axis=1))


@dataclass(frozen=True)
class Block:
    """Finite rows in a frame. Extreme ones were divided by 2**exponent, which keeps their direction."""

    rows: Array
    squares: Array
    exponents: Array

    @classmethod
    def of(cls, rows: Array) -> "Block":
        squares, exponents = np.vecdot(rows, rows), np.zeros(len(rows))
        if not np.isfinite(squares).all():
            rows = np.where(np.isfinite(rows), rows, 0)  # a missing cell counts as lying at the origin
            squares = np.vecdot(rows, rows)
        extreme = np.flatnonzero((squares <= 1 / _ORDINARY) | (squares >= _ORDINARY))
        if len(extreme) and (chosen := rows[extreme]).any():
            peak = np.frexp(np.abs(chosen).max(axis=1))[1]
            excess = peak - np.clip(peak, -200, 200)
            rows, chosen = rows.copy(), np.ldexp(chosen, -excess[:, None])
            rows[extreme], squares[extreme], exponents[extreme] = chosen, np.vecdot(chosen, chosen), excess
        return cls(rows, squares, exponents)


def _weights(squares: Array, clip: float) -> Array:
    """min(1, clip/square): the squared factor that brings a squared norm down to the clip."""
    return clip / np.maximum(squares, clip)


@dataclass(frozen=True)
class NormCounts:
    """How many rows have log₂‖x‖², or log₂‖Uᵀx‖², below, between and above the edges."""

    edges: Array
    basis: Array | None = None
    sensitivity: float = field(default=math.sqrt(2), init=False)  # one count falls by 1, another rises

    def total(self, block: Block) -> Array:
        squares = block.squares if self.basis is None else np.square(block.rows @ self.basis).sum(axis=1)
        bins = np.searchsorted(self.edges, np.log2(squares) + 2 * block.exponents)
        return np.bincount(bins, minlength=len(self.edges) + 1).astype(np.float64)


@dataclass(frozen=True)
class RowSum:
    """Σ s, where s is x shrunk to ‖s‖² ≤ clip."""

    clip: float

    @property
    def sensitivity(self) -> float:
        return 2 * math.sqrt(self.clip)

    def total(self, block: Block) -> Array:
        return np.sqrt(_weights(block.squares, self.clip)) @ block.rows


@dataclass(frozen=True)
class SecondMoment:
    """Σ s sᵀ, where s is x, or Uᵀx, shrunk to ‖s‖² ≤ clip. With `trace`, only Σ ‖s‖²."""

    clip: float
    basis: Array | None = None
    trace: bool = False

    @property
    def sensitivity(self) -> float:
        # ‖ssᵀ − ttᵀ‖²_F = ‖s‖⁴ + ‖t‖⁴ − 2⟨s, t⟩² ≤ 2·clip², and a scalar stays within [0, clip].
        scalar = self.trace or (self.basis is not None and self.basis.shape[1] == 1)
        return self.clip if scalar else math.sqrt(2) * self.clip

    def total(self, block: Block) -> Array:
        rows = block.rows if self.basis is None else block.rows @ self.basis
        squares = block.squares if self.basis is None else np.vecdot(rows, rows)
        if self.trace:
            return np.minimum(squares, self.clip).sum(keepdims=True)
        shrunk = rows * np.sqrt(_weights(squares, self.clip))[:, None]
        return shrunk.T @ shrunk


@dataclass(frozen=True)
class OjaProduct:
    """Algorithm 3's Σ z zᵀU, where z is x shrunk to ‖z‖² ≤ norm_clip and ‖Uᵀz‖² ≤ projection_clip."""

    basis: Array
    norm_clip: float
    projection_clip: float

    @property
    def sensitivity(self) -> float:
        return 2 * math.sqrt(self.norm_clip * self.projection_clip)  # each term has norm ‖z‖·‖Uᵀz‖

    def total(self, block: Block) -> Array:
        projections = block.rows @ self.basis
        weights = np.minimum(
            _weights(block.squares, self.norm_clip),
            _weights(np.vecdot(projections, projections), self.projection_clip),
        )
        return block.rows.T @ (projections * weights[:, None])


@dataclass(frozen=True)
class AxisSquares:
    """Σ min(⟨a, x⟩², 1) for each column a of `axes`, whose length thus sets its clip."""

    axes: Array

    @property
    def sensitivity(self) -> float:
        return math.sqrt(self.axes.shape[1])  # each term lies in [0, 1]

    def total(self, block: Block) -> Array:
        return np.fmin(np.square(block.rows @ self.axes), 1).sum(axis=0)


@dataclass(frozen=True)
class RemovedSquares:
    """Σ min(r, 1), where r adds up what clips take from y = stretch·x, each part in a unit of its own.

    Along each column u of `basis`, that is the excess of ⟨u, y⟩² over its entry of `clips`. From the rest of ‖y‖², it
    is the part that goes when x is shrunk to ‖x‖² ≤ norm_clip.
    """

    norm_clip: float
    stretch: float | Array
    basis: Array
    clips: Array
    units: Array
    rest_unit: float
    sensitivity: float = field(default=1.0, init=False)  # each term lies in [0, 1]

    def total(self, block: Block) -> Array:
        along = np.square(block.rows @ (self.basis.T * self.stretch).T)
        terms = (np.fmax(along - self.clips, 0) / self.units).sum(axis=1)
        shrunk = block.squares > self.norm_clip
        rest = np.square(block.rows[shrunk] * self.stretch).sum(axis=1) - along[shrunk].sum(axis=1)
        terms[shrunk] += rest * (1 - self.norm_clip / block.squares[shrunk]) / self.rest_unit
        return np.fmax(np.fmin(terms, 1), 0).sum(keepdims=True)


@dataclass(frozen=True)
class MissingCounts:
    """How many cells of each column are not finite numbers. A row with over `most` of them counts for less."""

    columns: Indices
    most: float = math.inf

    @property
    def sensitivity(self) -> float:
        # Each count moves by at most 1; and two terms s, t ≥ 0 have ‖s − t‖² ≤ ‖s‖² + ‖t‖² ≤ 2·most.
        return math.sqrt(min(len(self.columns), 2 * self.most))

    def total(self, cells: Array) -> Array:
        missing = ~np.isfinite(cells)
        if not missing.any():
            return np.zeros(len(self.columns))
        if len(self.columns) <= 2 * self.most:
            return missing.sum(axis=0, dtype=np.int32).astype(np.float64)
        return np.sqrt(_weights(missing.sum(axis=1), self.most)) @ missing


def _octave_bins() -> Indices:
    """The bin of each value of a float's first 12 bits, which are its sign and exponent."""
    away = np.clip(np.arange(2048) - 1022 + OCTAVES // 2, 0, OCTAVES)
    bins = np.stack([OCTAVES + away, OCTAVES - away])
    bins[:, -1] = 2 * OCTAVES + 1  # NaN and infinity
    return bins.ravel()


@dataclass(frozen=True)
class CellCounts:
    """A histogram of each column's finite cells, by sign and power of two; shape (columns, 2·OCTAVES + 1).

    The middle bin holds what is below 2**-(OCTAVES/2) in size. Each bin further out ends at twice the last.
    """

    columns: Indices
    _BINS: ClassVar[Indices] = _octave_bins()

    @property
    def sensitivity(self) -> float:
        return math.sqrt(2 * len(self.columns))  # in each column, one count falls by 1 and another rises

    def total(self, cells: Array) -> Array:
        width, size = len(self.columns), 2 * OCTAVES + 2
        bins = self._BINS.take(cells.view(np.int64) >> 52)
        bins += size * np.arange(width)
        counts = np.bincount(bins.ravel(), minlength=width * size)
        return counts.reshape(width, size)[:, :-1].astype(np.float64)


@dataclass(frozen=True)
class CellSums:
    """Each column's sum of its finite cells, cut off at ±1; or of their squares."""

    columns: Indices
    squared: bool = False

    @property
    def sensitivity(self) -> float:
        return (1 if self.squared else 2) * math.sqrt(len(self.columns))  # terms lie in [0, 1] or [−1, 1]

    def total(self, cells: Array) -> Array:
        terms = np.clip(cells, -1, 1)
        terms[~np.isfinite(cells)] = 0
        return np.ones(len(terms)) @ (np.square(terms) if self.squared else terms)


CellQuery = MissingCounts | CellCounts | CellSums  # these see their own columns only, with the missing cells
Query = NormCounts | RowSum | SecondMoment | OjaProduct | AxisSquares | RemovedSquares | CellQuery


@dataclass(frozen=True)
class Request:
    purpose: str
    query: Query
    share: float  # of μ²


@dataclass(frozen=True)
class Answer:
    """A noisy sum, and the standard deviation of the noise in each entry."""

    value: Array
    noise: float

    def times(self, factor: float) -> "Answer":
        return Answer(self.value * factor, self.noise * factor)


class Rows(Protocol):
    """A data set with a public shape."""

    @property
    def shape(self) -> tuple[int, int]: ...

    @property
    def width(self) -> int: ...

    def sum(self, totals: Callable[[Array], list[Array]], block_rows: int) -> list[Array]:
        """One pass: `totals` added over blocks of at most `block_rows` rows, by compensated summation."""


class Curator:
    """Answers queries about `rows` until the budget `mu` is spent, and records each in `entries`."""

    def __init__(self, rows: Rows, mu: float, add_noise: Callable[[Array, float], Array]) -> None:
        self._rows, self._add_noise = rows, add_noise
        self.mu = mu
        self.entries: list[Entry] = []
        self.remaining = 1.0

    @property
    def n(self) -> int:
        return self._rows.shape[0]

    @property
    def d(self) -> int:
        return self._rows.width

    def ask(self, frame: Frame, *requests: Request) -> list[Answer]:
        """Answer the requests in one pass. Noise is drawn here alone, so a retried task releases nothing."""
        shares = [request.share for request in requests]
        if not (min(shares) > 0 and sum(shares) <= self.remaining + 1e-12):
            raise RuntimeError(f"shares {shares} do not fit the remaining budget {self.remaining}")
        self.remaining -= sum(shares)
        totals = self._totals(frame, [request.query for request in requests])
        return [self._release(*pair) for pair in zip(requests, totals, strict=True)]

    def _totals(self, frame: Frame, queries: Sequence[Query]) -> list[Array]:
        # A d×d product needs tall blocks to run fast; the other queries need blocks that stay in cache.
        tall = any(isinstance(q, SecondMoment) and q.basis is None and not q.trace for q in queries)
        least = 2 * OCTAVES if any(isinstance(q, CellCounts) for q in queries) else 1  # a cell for each bin
        block_rows = MOST_BLOCK_ROWS if tall else min(MOST_BLOCK_ROWS, max(least, _CACHED_CELLS // self.d))
        return self._rows.sum(partial(block_totals, frame, queries), block_rows)

    def _release(self, request: Request, total: Array) -> Answer:
        sensitivity = request.query.sensitivity * (1 + rounding_allowance(self.n, self.d))
        # The last factor keeps the composed μ under the budget through the rounding of the shares.
        noise = sensitivity / (self.mu * math.sqrt(request.share)) * (1 + 1e-9)
        self.entries.append(Entry(request.purpose, sensitivity, noise))
        return Answer(self._add_noise(total, noise), noise)


def block_totals(frame: Frame, queries: Sequence[Query], cells: Array) -> list[Array]:
    """The exact answers on some rows. A floating-point warning would tell of a single row, so none is raised."""
    with np.errstate(all="ignore"):
        totals, block = [], None
        for query in queries:
            if isinstance(query, CellQuery):
                totals.append(query.total(frame.view_columns(cells, query.columns)))
            else:
                block = block or Block.of(frame.view(cells))
                totals.append(query.total(block))
        return totals


def rounding_allowance(n: int, d: int) -> float:
    """How far rounding can stretch a sensitivity, as a fraction of it.

    Each of the n terms goes through dot products of length d, a sum within its block, and compensated or
    pairwise sums across blocks. Their errors may differ between the two neighbours, hence the factor n.
    """
    return 4 * 2.0**-53 * n * (MOST_BLOCK_ROWS + 2 * d + 128)
