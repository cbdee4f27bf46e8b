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
    """One curve of a plot, with an optional interval at each point.

    Attributes:
        label: its name in the legend.
        x, y: its points, each of shape (points,).
        low, high: the ends of the interval around each y, of the same shape.
        style: whether it is drawn as a `line`, as `points` or as `both`.
    """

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
        """A sentence with figures from this run. A finding shows its check's notes.

        Args:
            text: Markdown, with formulas between dollar signs.
        """
        self._add("notes", text)

    def table(self, title: str, rows: Sequence[Mapping[str, Any]]) -> None:
        """A table on the claim's page.

        Args:
            title: its caption.
            rows: each maps a column's heading to its cell. A cell that a row lacks stays empty.
        """
        self._add("tables", {"title": title, **_columnar(rows)})

    def data(self, name: str, rows: Sequence[Mapping[str, Any]]) -> None:
        """Rows for the file `data/<name>.csv`, beside the report.

        Args:
            name: lower-case words and digits joined by hyphens.
            rows: each maps a column's heading to its cell.
        """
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
            title: its heading.
            series: its curves.
            x_label, y_label: the names of its axes.
            log: the axes that are logarithmic.
            key: whether the claim shows it when opened. By default a claim shows its first plot.
            figure: the paper's figure that it is a panel of, such as `Figure 2`. The front page shows these.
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
        """A row for the table of constants: the factor in front of a rate.

        Args:
            rate: a formula between dollar signs.
            proof: the factor that you trace through the proof.
            practice: one that sufficed on the instances tried.
            lower_bound: one below which no method succeeds.
        """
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
