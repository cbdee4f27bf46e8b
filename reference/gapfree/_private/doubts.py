"""What a fit can warn of. Advice names an argument as `name=`, which the command turns into its option."""

from collections.abc import Iterable
from dataclasses import dataclass

_MORE = "more rows, fewer columns or a larger epsilon= would help"


@dataclass(frozen=True)
class Doubt:
    text: str  # "{columns}" stands for their names
    columns: tuple[int, ...] = ()


TOO_FEW_ROWS = Doubt("there are too few rows to find the scale of the data; pass norm_clip= and mean=")
NO_SPREAD = Doubt(
    "nearly all rows are the same, and the others are too few to find their scale; pass norm_clip="
)
MEAN_NOT_FOUND = Doubt(
    "the budget ran out before the mean was found; pass mean=, or shift the data nearer to 0"
)
CLIPPED_AWAY = Doubt(
    "a few large rows hold much of the variance, and clipping may have removed most of it; take logarithms of "
    "heavy-tailed columns, or pass a norm_clip= that covers those rows, with a larger epsilon="
)


def besides_clipping(doubt: Doubt) -> Doubt:
    return Doubt(f"{doubt.text}. Besides, {CLIPPED_AWAY.text}", doubt.columns)


def swamped(clear: int) -> Doubt:
    if not clear:
        return Doubt(f"noise swamps every component; {_MORE}")
    return Doubt(
        f"noise swamps every component after the first {clear}; {_MORE}, as would scale= if the columns' units differ"
    )


def missing_cells(columns: Iterable[int]) -> Doubt:
    return _about(
        columns,
        "by a noisy count, over a tenth of the cells in {columns} are missing or not numbers. They count as lying "
        "at the mean, which shrinks the variance; check how the numbers are written, or leave such columns out",
    )


def too_few_cells(columns: Iterable[int]) -> Doubt:
    return _about(
        columns,
        "there are too few numbers to find the mean of {columns}; leave such columns out, or pass mean=",
    )


def noisy_mean(columns: Iterable[int]) -> Doubt:
    return _about(
        columns, "a component may be just the noise in the mean, mostly that of {columns}; pass mean="
    )


def unknown_scale(columns: Iterable[int]) -> Doubt:
    return _about(
        columns,
        "the spread of {columns} is zero, lies in a few rows or is hidden by noise, so the scaling is off; leave "
        "such columns out, pass a larger epsilon=, or divide by public units in place of scale=",
    )


def _about(columns: Iterable[int], text: str) -> Doubt:
    return Doubt(text, tuple(map(int, columns)))
