"""Where the steps go in the picture of all the proofs: a row for each proof, in two columns."""

from collections.abc import Sequence
from dataclasses import dataclass

from claimkit._record import Entry

_CELL, _ROW, _NAME, _GAP, _MARGIN = 19, 23, 112, 22, 12
_PER_ROW = 16
_ONE_COLUMN_UP_TO = 8  # proofs
_LEGEND, _LEGEND_ITEM = 34, 122


@dataclass(frozen=True)
class ProofMap:
    """Each item comes with the x and y of its upper left corner."""

    width: int
    height: int
    legend: list[tuple[str, int, int, int]]
    names: list[tuple[Entry, int, int]]
    steps: list[tuple[Entry, int, int]]


def lay_out(proofs: Sequence[Entry], counts: Sequence[tuple[str, str, int]]) -> ProofMap:
    rows = [-(-len(claim["steps"]) // _PER_ROW) for claim in proofs]
    fold = sum(rows) if len(proofs) <= _ONE_COLUMN_UP_TO else -(-sum(rows) // 2)
    column = _NAME + _CELL * min(_PER_ROW, max(len(claim["steps"]) for claim in proofs))
    names, steps, left, row = [], [], _MARGIN, 0
    for claim, height in zip(proofs, rows, strict=True):
        if row >= fold and left == _MARGIN:
            left, row = _MARGIN + column + _GAP, 0
        top = _MARGIN + _LEGEND + row * _ROW
        names.append((claim, left, top))
        for place, step in enumerate(claim["steps"]):
            steps.append((step, left + _NAME + place % _PER_ROW * _CELL, top + place // _PER_ROW * _ROW))
        row += height
    present = [(status, number) for status, _, number in counts if number]
    legend = [(*item, _MARGIN + place * _LEGEND_ITEM, _MARGIN) for place, item in enumerate(present)]
    width = max(left + column, _MARGIN + len(legend) * _LEGEND_ITEM) + _MARGIN
    return ProofMap(width, max(y for _, _, y in steps) + _ROW + _MARGIN, legend, names, steps)
