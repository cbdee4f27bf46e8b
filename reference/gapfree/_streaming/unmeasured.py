"""How far a sketch's variances can be trusted.

Whenever the basis turns, it takes in directions along which the earlier rows were never measured. Each of the
sketch's eigenvalues is thus a measured part, plus the level σ that the step assumed along those directions, which
on flat data is far too much. Four guesses at the unmeasured scatter are kept, each an m × m matrix that turns with
the basis:

- LEVEL: what the steps assumed, so that it can be taken out again.
- RATE: as much as the current stage has along the newest directions, scaled up to all rows.
- COLUMNS: what the basis leaves of each column's variance.
- BURSTS: what a few large rows or updates may have put there.

The true value lies between the measured part and that part plus the largest guess: in trials, not by proof.
"""

import numpy as np

from gapfree._streaming.spectrum import column_sizes_along
from gapfree.typing import Array

KINDS = 4
LEVEL, RATE, COLUMNS, BURSTS = range(KINDS)
_CAUTION = np.array([1, 1, 2, 1])  # COLUMNS counts twice, as it ignores their correlations
_TOLERANCE = 0.08  # a tenth is promised; the rest is margin
_ROUNDING = 1e-9


def no_guesses(size: int) -> Array:
    return np.zeros((KINDS, size, size))


def guess_from_newest_directions(inner: Array, stages: float, level: float) -> float:
    """The last directions of the basis are the newest, so a stage's scatter along them is typical of new ones."""
    return float(np.clip(inner.diagonal()[-4:].mean() * stages, 0, 1.2 * abs(level)))


def guess_from_columns(turns: Array, basis: Array, measured: Array, squares: Array) -> Array:
    """The scatter along `turns`, if what the basis leaves of each column were uncorrelated with the others."""
    left = np.fmax(squares - measured.clip(min=0) @ basis**2, 0)
    return turns * left @ turns.T


def guess_from_shortfall(bound: Array, outside: float) -> Array:
    """How far Nyström's bound may fall short, as after an outlier. The stage's trace `outside` the basis caps it."""
    total = bound.trace()
    return bound * np.clip((outside - total) / total, 0, 1) if total > 0 else bound


def best_estimates(values: Array, guessed: Array) -> tuple[Array, Array]:
    """The best estimate of the scatter along each direction, and whether it may be off by a tenth."""
    least = (values - guessed[LEVEL]).clip(min=0)
    most = least + (_CAUTION[:, None] * guessed).max(axis=0)
    best = least + guessed[[RATE, COLUMNS]].max(axis=0)
    low, high = (1 - _TOLERANCE) * most, (1 + _TOLERANCE) * least
    unsure = (low > high) & (most > _ROUNDING * most.max())
    return np.where(low > high, best, best.clip(low, high)), unsure


def warning(basis: Array, values: Array, unsure: Array, squares: Array, of_rows: bool) -> str | None:
    """Why the components or their variances may be wrong, if they may."""
    if (
        dwarfed := (values < _ROUNDING * values[0]) & (values > 1e-6 * column_sizes_along(basis, squares))
    ).any():
        return (
            f"components from {dwarfed.argmax() + 1} on are lost in rounding beside a column of a far larger unit; "
            "leave that column out, or fit with scale=True"
        )
    remedy = f"fit with passes=10 or more, on {'rows that can be read again' if of_rows else 'a list of the updates'}"
    if unsure.any():
        which = f"from component {unsure.argmax() + 1} on" if unsure.argmax() else "of the components"
        return f"the variances {which} may be off by more than 10%, as the data are wide, flat or ordered; {remedy}"
    # No column can keep more variance than the last true component has. The margin covers the estimates' errors.
    explained = values @ basis**2
    if (squares > (1 + 3 * _TOLERANCE) * (explained + values[-1]) + _ROUNDING * values[0]).any():
        return f"a column has more variance than the components allow, so one of them was missed; {remedy}"
    return None
