"""A summary as the arrays of a saved model, and back. Format 1 and its pickles had only the sketch."""

import sys
from dataclasses import fields
from typing import Any

import numpy as np

from gapfree._estimators.archive import saved_array
from gapfree._streaming import unseen
from gapfree._streaming.exact import Exact
from gapfree._streaming.scatter import Scatter
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.sums import Sums
from gapfree.typing import Array


def as_arrays(summary: Exact | Sketch) -> dict[str, Any]:
    if isinstance(summary, Sketch):
        named = vars(summary) | {f"stage_{name}": value for name, value in vars(summary.stage).items()}
    else:
        scatter = summary.scatter.compact()
        named = (
            vars(summary) | vars(scatter) | {"factor": scatter.factor() if scatter.matrix is None else None}
        )
    parts = "stage", "scatter", "factors", "factor_rows"
    return {name: value for name, value in named.items() if value is not None and name not in parts}


def from_arrays(arrays: dict[str, Array], d: int, k: int) -> Exact | Sketch:
    """Raises KeyError or ValueError if they cannot be the summary behind k components of d columns."""

    def number(name: str) -> Any:
        return saved_array(arrays, name, with_nan=name.endswith("trace")).item()

    def optional(name: str, *shape: int | None) -> Any:
        return (
            saved_array(arrays, name, *shape, with_nan=name.endswith("squares")) if name in arrays else None
        )

    summary: Exact | Sketch
    if "limit" in arrays:
        matrix = optional("matrix", d, d)
        factors = (saved_array(arrays, "factor", None, d),) if matrix is None else ()
        mean, rows = saved_array(arrays, "mean", d), sum(map(len, factors))
        scatter = Scatter(number("count"), mean, number("trace"), matrix, factors, rows, number("in_float32"))
        settings = map(number, ("limit", "seed", "center", "scaled"))
        summary = Exact(scatter, *settings, number("k") if "k" in arrays else None, optional("scale", d))  # type: ignore[call-arg]
    else:
        basis = saved_array(arrays, "basis", None, d)
        size = len(basis)
        if not k <= size <= d:
            raise ValueError(f"a basis of {size} directions cannot give {k} components")
        stage = {
            "count": number("stage_count"),
            "products": saved_array(arrays, "stage_products", size, d),
            "offsets": saved_array(arrays, "stage_offsets", d),
            "trace": number("stage_trace"),
            "squares": optional("stage_squares", d),
        }
        sketch = {name: number(name) for name in ("count", "trace", "center", "of_rows")}
        sketch |= {name: saved_array(arrays, name, d) for name in ("origin", "probe")}
        sketch |= {
            "basis": basis,
            "values": saved_array(arrays, "values", size),
            "scale": optional("scale", d),
        }
        sketch |= {
            "squares": optional("squares", d),
            "guesses": optional("guesses", len(unseen.nothing(0)), size, size),
        }
        summary = upgraded(sketch, stage, k)
    if summary.seen < 1 or summary.room < 1:
        raise ValueError(f"it cannot have seen {summary.seen} rows")
    return summary


def upgraded(sketch: dict[str, Any], stage: dict[str, Any], k: int) -> Exact | Sketch:
    """A summary from the fields of a sketch and of its open stage, with what format 1 lacks filled in."""
    size, d = sketch["basis"].shape
    if sketch.get("squares") is None:
        sketch = sketch | {"squares": np.full(d, np.nan), "guesses": unseen.nothing(size), "scale": None}
        stage = stage | {"squares": np.full(d, np.nan)}
    parts = sketch | {"stage": Sums(**stage)}
    whole = Sketch(*(parts[field.name] for field in fields(Sketch)))
    if size < d or not whole.of_rows:
        return whole
    whole = whole.closed()
    scatter = Scatter(whole.count, whole.origin, whole.trace, whole.basis.T * whole.values @ whole.basis)
    return Exact(scatter, sys.maxsize, 0, whole.center, False, k)
