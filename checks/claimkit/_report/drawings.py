"""Plots as SVG files. One that an earlier report drew from the same numbers is not drawn again."""

import hashlib
import json
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path

from markupsafe import Markup

from claimkit._record import Entry

_INK = "#1f2328"
_COLUMNS = 2  # more would make the labels too small to read


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    file: str
    svg: str

    @property
    def inline(self) -> Markup:
        """Without its white background, and in the page's own ink."""
        return Markup(self.svg.replace("fill: #ffffff", "fill: none").replace(_INK, "currentColor"))


def drawings_of(check_id: str, plots: Sequence[Entry], folder: Path | None) -> list[Drawing]:
    """`folder` may hold an earlier report."""
    drawings = []
    for number, plot in enumerate(plots, 1):
        file = f"figures/{check_id.replace('/', '.')}.{number}.svg"
        source = json.dumps(plot, sort_keys=True)
        svg = (folder and _kept(folder, file, source)) or _drawn(file, source)
        drawings.append(Drawing(plot["title"], file, svg))
    return drawings


def side_by_side(svgs: Sequence[str]) -> str:
    """One picture of several plots."""
    parts, width, top = [], 0.0, 0.0
    for first in range(0, len(svgs), _COLUMNS):
        left = tallest = 0.0
        for svg in svgs[first : first + _COLUMNS]:
            opening, _, body = svg.partition(">")
            wide, tall = map(float, re.findall(r'viewBox="0 0 (\S+) (\S+)"', opening)[0])
            parts.append(f'<svg x="{left:g}" y="{top:g}" width="{wide:g}" height="{tall:g}">{body}')
            left, tallest = left + wide, max(tallest, tall)
        width, top = max(width, left), top + tallest
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' width="{width:g}pt" height="{top:g}pt" viewBox="0 0 {width:g} {top:g}">\n'
        f'<rect width="100%" height="100%" fill="#fff"/>\n{"".join(parts)}</svg>\n'
    )


def _kept(folder: Path, file: str, source: str) -> str:
    with suppress(OSError, UnicodeError):
        svg = (folder / file).read_text("utf-8")
        if svg == _stamped(svg.rpartition("<!--")[0], file, source):
            return svg
    return ""


@lru_cache(maxsize=1024)
def _drawn(file: str, source: str) -> str:
    from claimkit._report.plots import draw  # importing matplotlib takes as long as the rest of a report

    return _stamped(draw(json.loads(source), file, _INK), file, source)


def _stamped(picture: str, file: str, source: str) -> str:
    """Ends with a hash of all that it was drawn from, and of the picture, so that an edited file is not kept."""
    digest = hashlib.sha256(json.dumps([_drawing_code(), file, source, picture]).encode())
    return f"{picture}<!-- {digest.hexdigest()[:16]} -->\n"


@cache
def _drawing_code() -> str:
    files = (Path(__file__).with_name(name) for name in ("drawings.py", "plots.py", "text.py"))
    code = b"".join(file.read_bytes() for file in files)
    return f"{version('matplotlib')} {hashlib.sha256(code).hexdigest()}"
