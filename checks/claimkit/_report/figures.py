"""The plots of a record: by check, as each claim's key plots, and as panels of the paper's own figures."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from markupsafe import Markup

from claimkit._record import Entry

_ID = re.compile(r'(id="|url\(#|href="#)[mp][0-9a-f]{10}')  # of matplotlib's markers and clipping paths


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    file: str
    svg: str
    inline: Markup


@dataclass(frozen=True)
class PaperFigure:
    """`small` says that only a small version drew it."""

    name: str
    file: str
    panels: list[Drawing]
    claims: list[Entry]
    small: bool

    @property
    def columns(self) -> int:
        count = len(self.panels)
        return count if count <= 4 else 3 if count % 3 == 0 and count % 4 else 4

    @property
    def inline(self) -> list[tuple[str, Markup]]:
        """Each panel's title and a copy of it, whose ids differ from those of the one in its claim."""
        return [(panel.title, Markup(_ID.sub(r"\g<0>c", str(panel.inline)))) for panel in self.panels]

    @property
    def svg(self) -> str:
        from claimkit._report.plots import side_by_side

        return side_by_side([panel.svg for panel in self.panels], 3 if self.columns == 3 else 2)


class Figures:
    def __init__(self, claims: Sequence[Entry]) -> None:
        self.of_check = {
            check["id"]: [drawing(check["id"], number, plot) for number, plot in enumerate(check["plots"], 1)]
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
            {"key": False, "figure": ""}
            | plot
            | {"drawing": drawn, "claim": claim, "small": check["role"] == "preview"}
            for check in claim["checks"]
            for plot, drawn in zip(check["plots"], self.of_check[check["id"]], strict=True)
        ]


def drawing(check_id: str, number: int, plot: Entry) -> Drawing:
    return _drawing(f"figures/{check_id.replace('/', '.')}.{number}.svg", json.dumps(plot, sort_keys=True))


@lru_cache(maxsize=1024)
def _drawing(file: str, plot_as_json: str) -> Drawing:
    from claimkit._report.plots import draw, for_page  # a run without plots is spared matplotlib

    plot = json.loads(plot_as_json)
    svg = draw(plot, file)
    return Drawing(plot["title"], file, svg, Markup(for_page(svg)))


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
        claims = {plot["claim"]["id"]: plot["claim"] for plot in panels}
        figures[slug] = PaperFigure(
            name, f"figures/paper.{slug}.svg", [*distinct.values()], [*claims.values()], panels[0]["small"]
        )
    return list(figures.values())
