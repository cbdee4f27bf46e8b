"""What a check adds to the report beside its verdict: notes, tables, plots, constants and data files."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from claimkit._model import _require_slug
from claimkit._plain import plain


@dataclass(frozen=True)
class Series:
    """One curve of a plot, with an optional interval at each point."""

    label: str
    x: ArrayLike
    y: ArrayLike
    low: ArrayLike | None = None
    high: ArrayLike | None = None
    style: Literal["line", "points", "both"] = "both"


class Exhibits:
    """Collects them as plain data, so that every format can be rendered from the record alone."""

    def __init__(self) -> None:
        self._exhibits = no_exhibits()

    def note(self, text: str) -> None:
        """A sentence with figures from this run. A finding shows its check's notes."""
        self._add("notes", text)

    def table(self, title: str, rows: Sequence[Mapping[str, Any]]) -> None:
        self._add("tables", {"title": title, **_columnar(rows)})

    def data(self, name: str, rows: Sequence[Mapping[str, Any]]) -> None:
        """Rows for the file `data/<name>.csv`."""
        _require_slug("a data file's name", name)
        self._add("data", {"name": name, **_columnar(rows)})

    def plot(
        self,
        title: str,
        *series: Series,
        x_label: str,
        y_label: str,
        log: Literal["", "x", "y", "xy"] = "",
        key: bool = False,
        figure: str = "",
    ) -> None:
        """One panel. Its title and labels are plain text.

        Args:
            key: whether the claim shows it when opened. By default a claim shows its first plot.
            figure: the paper's figure that it is a panel of, such as `Figure 2`. The report opens with these.
        """
        curves = [asdict(curve) for curve in series]
        for curve in curves:
            given = [key for key in ("x", "y", "low", "high") if curve[key] is not None]
            curve.update({key: np.asarray(curve[key], dtype=float) for key in given})
            if any(
                curve[key].shape != (len(curve["x"]),) or not np.isfinite(curve[key]).all() for key in given
            ):
                raise ValueError(f"series {curve['label']!r} needs finite lists of one length")
        labels = {"title": title, "x_label": x_label, "y_label": y_label}
        self._add("plots", {**labels, "log": log, "key": bool(key), "figure": str(figure), "series": curves})

    def constant(
        self,
        rate: str,
        *,
        proof: float | None = None,
        practice: float | None = None,
        lower_bound: float | None = None,
    ) -> None:
        """A row for the table of constants: the factor in front of `rate`, a formula between dollar signs."""
        self._add(
            "constants", {"rate": rate, "proof": proof, "practice": practice, "lower_bound": lower_bound}
        )

    def _add(self, kind: str, exhibit: Any) -> None:
        self._exhibits[kind].append(plain(exhibit))


def no_exhibits() -> dict[str, Any]:
    return {"notes": [], "tables": [], "plots": [], "constants": [], "data": []}


def _columnar(rows: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    return {"columns": columns, "rows": [[row.get(column) for column in columns] for row in rows]}
