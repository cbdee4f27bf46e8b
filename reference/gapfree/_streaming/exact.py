"""The exact summary of a stream, and the memory rule that says when it gives way to a sketch."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np

from gapfree._streaming import unmeasured
from gapfree._streaming.scatter import Scatter, row_scatter
from gapfree._streaming.sketch import Sketch, sketch_size, stage_ends
from gapfree._streaming.spectrum import Spectrum, column_scales, column_sizes_along
from gapfree._streaming.sums import Sums
from gapfree.typing import Array

_MOST_CELLS = 10**8
_ALWAYS_EXACT_WIDTH = 256
_EXACT_SKETCHES = 12  # an exact summary may be this many times as large as the sketch's basis
_WIDEST_SCALED_AT_ONCE = 2048
_MOST_FIRST_ROWS, _MOST_FIRST_CELLS = 256, 2**24
# Up to this width and these rows, the exact summary is no slower than the many short stages of a sketch.
_MIDDLING_WIDTH, _MIDDLING_ROWS = 512, 4096
_FLOAT32_FLOOR = 300 * float(np.finfo(np.float32).eps)


def needs_scales_first(d: int, k: float | None) -> bool:
    return d > _WIDEST_SCALED_AT_ONCE and not _stays_exact(d, k)


def _stays_exact(d: int, k: float | None) -> bool:
    return not isinstance(k, int) or d <= max(_ALWAYS_EXACT_WIDTH, _EXACT_SKETCHES * sketch_size(k))


@dataclass(frozen=True, eq=False)
class Exact:
    """The whole scatter matrix, up to `limit` rows. A sketch then takes over its leading eigenpairs."""

    scatter: Scatter
    limit: int
    seed: int  # for the directions that the rows leave open
    center: bool
    scaled: bool
    k: float | None  # a number of components, a share of the variance, or None for all
    scale: Array | None = None  # the whole stream's, which a sketch must know beforehand

    of_rows = True

    @classmethod
    def of_no_rows(
        cls, d: int, k: float | None, seed: int, *, center: bool, scaled: bool, scale: Array | None = None
    ) -> Self:
        limit = sys.maxsize
        if not _stays_exact(d, k) and (scale is not None or not scaled):
            size = sketch_size(int(k or 0))
            limit = max(2 * size, min(_EXACT_SKETCHES * size, _MOST_FIRST_ROWS, _MOST_FIRST_CELLS // d))
            limit = _MIDDLING_ROWS if d <= _MIDDLING_WIDTH else limit
        return cls(Scatter(0, np.zeros(d), 0.0), limit, seed, center, scaled, k, scale)

    @property
    def seen(self) -> int:
        return self.scatter.count

    @property
    def room(self) -> int:
        return self.limit - self.scatter.count

    @property
    def fewest_rows(self) -> int:
        return len(self.scatter.mean) if self.limit > len(self.scatter.mean) else 1

    @property
    def measure(self) -> Callable[[Any], Scatter]:
        # float32 blurs the smallest eigenvalues, so it serves only where it saves time and they are not asked for.
        d = len(self.scatter.mean)
        return partial(row_scatter, self.center, d > 32 and isinstance(self.k, int) and 2 * self.k <= d)

    def plus(self, scatter: Scatter) -> "Exact | Sketch":
        grown = replace(self, scatter=self.scatter + scatter)
        return grown if grown.room else grown._sketch()

    def ends(self) -> Iterator[int]:
        size = sketch_size(int(self.k or 0))
        return (end - self.seen for end in stage_ends(size, len(self.scatter.mean), self.limit))

    def require_memory(self, more_rows: int) -> None:
        """Refuse rows before they are read if an option rules out a sketch, and the exact summary would not fit."""
        n, d = self.seen + more_rows, len(self.scatter.mean)
        if self.limit < sys.maxsize or min(n, d) * d <= _MOST_CELLS:
            return
        if not isinstance(self.k, int):
            cause, remedy = "a share of the variance, or all of it,", "ask for a number of components"
        elif not _stays_exact(d, self.k):
            cause, remedy = "scaling in a single pass", "fit on rows that can be read again"
        else:
            return
        raise ValueError(
            f"{cause} takes min(rows, columns) × columns numbers, which for {n:,} rows of {d:,} columns is past the "
            f"limit of {_MOST_CELLS:,}; {remedy}"
        )

    def __getstate__(self) -> dict[str, Any]:
        return vars(replace(self, scatter=self.scatter.compact()))

    def spectrum(self, k: float | None) -> Spectrum:
        scatter, squares = self.scatter, self.scatter.squares()
        scale = column_scales(squares, scatter.mean, scatter.count) if self.scaled else None
        diagonal = squares if scale is None else squares / scale / scale
        wanted = k if isinstance(k, int) else min(scatter.count, len(squares))
        basis, values = scatter.leading(wanted, scale, np.random.default_rng(self.seed))
        trace = float(diagonal.sum())
        if isinstance(k, float):
            enough = int(np.searchsorted(values.cumsum(), k * trace, side="right")) + 1 if trace else 1
            basis, values = basis[:enough], values[:enough]
        warning = None
        blurred = (values < _FLOAT32_FLOOR * column_sizes_along(basis, diagonal))[
            : np.count_nonzero(diagonal)
        ]
        if scatter.in_float32 and blurred.any():
            warning = (
                f"the variances from component {blurred.argmax() + 1} on are lost in float32's rounding; "
                "convert the rows to float64, or ask for fewer components"
            )
        return Spectrum(basis, values, trace, scatter.mean, squares, scale, warning)

    def _sketch(self) -> Sketch:
        scatter, scale, rng = self.scatter, self.scale, np.random.default_rng(self.seed)
        basis, values = scatter.leading(sketch_size(int(self.k or 0)), scale, rng)
        squares = scatter.squares() if scale is None else scatter.squares() / scale / scale
        probe = rng.standard_normal(len(squares))
        return Sketch(
            basis=basis,
            values=values,
            origin=scatter.mean,
            probe=probe / np.linalg.norm(probe),
            count=scatter.count,
            trace=float(squares.sum()),
            stage=Sums.zero(basis),
            center=self.center,
            of_rows=True,
            squares=squares,
            guesses=unmeasured.no_guesses(len(basis)),
            scale=scale,
        ).tilted()
