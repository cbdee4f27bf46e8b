"""The plots of a record: by check, as each claim's key plots, and as panels of the paper's own figures."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from claimkit._record import Entry
from claimkit._report.drawings import Drawing, drawings_of, side_by_side

_ID = re.compile(r'(id="|url\(#|href="#)[mp][0-9a-f]{10}')  # of matplotlib's markers and clipping paths


@dataclass(frozen=True)
class PaperFigure:
    """`small` says that only a small version drew it."""

    name: str
    file: str
    panels: list[Drawing]
    small: bool

    @property
    def inline(self) -> list[tuple[str, Markup]]:
        """Each panel's title and a copy of it, whose ids differ from those of the one in its claim."""
        return [(panel.title, Markup(_ID.sub(r"\g<0>c", str(panel.inline)))) for panel in self.panels]

    @property
    def svg(self) -> str:
        return side_by_side([panel.svg for panel in self.panels])


class Figures:
    def __init__(self, claims: Sequence[Entry], folder: Path) -> None:
        self.of_check = {
            check["id"]: drawings_of(check["id"], check["plots"], folder)
            for claim in claims
            for check in claim["checks"]
        }
        plots = {claim["id"]: self._plots(claim) for claim in claims}
        self.key = {claim_id: _key(own) for claim_id, own in plots.items()}
        self.of_paper = _paper_figures([plot for own in plots.values() for plot in own])

    @property
    def files(self) -> dict[str, str]:
        drawings = [each for drawn in self.of_check.values() for each in drawn]
        return {each.file: each.svg for each in drawings} | {each.file: each.svg for each in self.of_paper}

    def _plots(self, claim: Entry) -> list[Entry]:
        return [
            {"key": False, "figure": ""} | plot | {"drawing": drawn, "small": check["role"] == "preview"}
            for check in claim["checks"]
            for plot, drawn in zip(check["plots"], self.of_check[check["id"]], strict=True)
        ]


def _full_scale(plots: list[Entry]) -> list[Entry]:
    """A small version's plots stand in only where there are no others."""
    return [plot for plot in plots if not plot["small"]] or plots


def _key(plots: list[Entry]) -> list[Entry]:
    shown = _full_scale(plots)
    return [plot for plot in shown if plot["key"]] or shown[:1]


def _paper_figures(plots: list[Entry]) -> list[PaperFigure]:
    figures: dict[str, PaperFigure] = {}
    names = dict.fromkeys(plot["figure"] for plot in plots if plot["figure"])
    for name in sorted(names, key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)):
        panels = _full_scale([plot for plot in plots if plot["figure"] == name])
        slug = "-".join(re.findall(r"[a-z0-9]+", name.lower()))[:60] or "figure"
        while slug in figures:
            slug += "-again"
        distinct = {json.dumps([plot["title"], plot["series"]]): plot["drawing"] for plot in panels}
        figures[slug] = PaperFigure(
            name, f"figures/paper.{slug}.svg", [*distinct.values()], panels[0]["small"]
        )
    return list(figures.values())
