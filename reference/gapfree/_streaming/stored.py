"""A summary as the arrays of a saved model, and back. Format 1 and its pickles had only the sketch."""

import sys
from functools import partial
from typing import Any

import numpy as np

from gapfree._estimators.archive import saved_array
from gapfree._streaming import unmeasured
from gapfree._streaming.exact import Exact
from gapfree._streaming.scatter import Scatter
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.sums import Sums
from gapfree.typing import Array

_FIRST_GROWTH = 6


def as_arrays(summary: Exact | Sketch) -> dict[str, Any]:
    """It also takes a sketch as format 1's pickles hold it, without the later fields."""
    if isinstance(summary, Sketch):
        named = vars(summary) | {f"stage_{name}": value for name, value in vars(summary.stage).items()}
    else:
        scatter = summary.scatter.compact()
        named = (
            vars(summary) | vars(scatter) | {"factor": scatter.factor() if scatter.matrix is None else None}
        )
    parts = "stage", "scatter", "factors", "factor_rows"
    return {
        name: np.asarray(value) for name, value in named.items() if value is not None and name not in parts
    }


def from_arrays(arrays: dict[str, Array], d: int, k: int) -> Exact | Sketch:
    """Raises KeyError or ValueError if they cannot be the summary behind k components of d columns."""
    summary = _exact(arrays, d) if "limit" in arrays else _sketch(arrays, d, k)
    if summary.seen < 1 or summary.room < 1:
        raise ValueError(f"it cannot have seen {summary.seen} rows")
    if isinstance(summary, Sketch) and summary.of_rows and len(summary.basis) == d:
        whole = summary.closed()  # format 1's form of an exact summary
        scatter = Scatter(whole.count, whole.origin, whole.trace, whole.basis.T * whole.values @ whole.basis)
        return Exact(scatter, sys.maxsize, 0, whole.center, False, k)
    return summary


def _exact(arrays: dict[str, Array], d: int) -> Exact:
    read = partial(saved_array, arrays)
    factors = () if "matrix" in arrays else (read("factor", None, d),)
    scatter = Scatter(
        count=int(read("count")),
        mean=read("mean", d),
        trace=float(read("trace")),
        matrix=None if factors else read("matrix", d, d),
        factors=factors,
        factor_rows=sum(map(len, factors)),
        in_float32=bool(read("in_float32")),
    )
    return Exact(
        scatter,
        limit=int(read("limit")),
        seed=int(read("seed")),
        center=bool(read("center")),
        scaled=bool(read("scaled")),
        k=read("k").item() if "k" in arrays else None,
        scale=read("scale", d) if "scale" in arrays else None,
    )


def _sketch(arrays: dict[str, Array], d: int, k: int) -> Sketch:
    size = len(saved_array(arrays, "basis", None, d))
    if "guesses" not in arrays:
        unknown = np.full(d, np.nan)
        later = {"squares": unknown, "stage_squares": unknown, "guesses": unmeasured.no_guesses(size)}
        arrays = arrays | later | {"growth": np.array(_FIRST_GROWTH)}
    read, read_or_nan = partial(saved_array, arrays), partial(saved_array, arrays, with_nan=True)
    if not k <= size <= d or read("growth") < 1:
        raise ValueError(f"its sketch cannot give {k} components")
    stage = Sums(
        count=int(read("stage_count")),
        products=read("stage_products", size, d),
        offsets=read("stage_offsets", d),
        trace=float(read_or_nan("stage_trace")),
        squares=read_or_nan("stage_squares", d),
    )
    return Sketch(
        basis=read("basis", size, d),
        values=read("values", size),
        origin=read("origin", d),
        probe=read("probe", d),
        count=int(read("count")),
        trace=float(read_or_nan("trace")),
        stage=stage,
        center=bool(read("center")),
        of_rows=bool(read("of_rows")),
        squares=read_or_nan("squares", d),
        guesses=read("guesses", unmeasured.KINDS, size, size),
        scale=read("scale", d) if "scale" in arrays else None,
        growth=int(read("growth")),
    )
