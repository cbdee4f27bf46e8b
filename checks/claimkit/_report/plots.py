"""A recorded plot as SVG."""

import io
import re
import textwrap
import warnings
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from claimkit._report.text import shown, writable

# These read on both light and dark.
_COLOURS = ("#2b83d6", "#e06c00", "#1a9e77", "#cc5fa0", "#8f78e0", "#b09000", "#e5484d", "#7d8590")
_MARKERS = "os^Dv<>PX"
_DASHES = ("-", "--", "-.", ":")
_STYLE = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.size": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.alpha": 0.15,
}
_INKED = ("text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color", "grid.color")
# In inches. A fixed layout takes a fraction of the time that a computed one does.
_LINE, _LEFT, _RIGHT = 0.21, 1.02, 0.25
_ALONE, _AMONG_OTHERS = (5.1, 2.5), (4.0, 2.0)  # the width of a plot, and the height of its axes
_LETTERS_AN_INCH = 11.5
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def draw(plot: dict[str, Any], name: str, ink: str) -> str:
    """`name` keeps the ids in it apart from those of the page's other plots."""
    width, panel = _AMONG_OTHERS if plot.get("figure") else _ALONE
    letters = int(width * _LETTERS_AN_INCH)
    title = _wrapped(plot["title"], letters - 2)
    labels = [_wrapped(series["label"], letters) for series in plot["series"]]
    columns = 2 if len(labels) > 1 and max(map(len, labels)) <= letters // 2 - 4 else 1
    legend_lines = -(-sum(label.count("\n") + 1 for label in labels) // columns)
    above, below = _LINE * (title.count("\n") + 2), 0.72 + _LINE * legend_lines
    height = above + panel + below
    style = {**_STYLE, **dict.fromkeys(_INKED, ink), "svg.hashsalt": name}
    with matplotlib.style.context(["default", style]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of glyphs that only the viewer's fonts need to have
        figure = Figure(figsize=(width, height))
        axes = figure.add_axes((_LEFT / width, below / height, 1 - (_LEFT + _RIGHT) / width, panel / height))
        figure.text(0.02, 1 - 0.08 / height, title, va="top", weight="bold")
        lines = [_curve(axes, series, index) for index, series in enumerate(plot["series"])]
        _scales(axes, plot)
        axes.set_xlabel(_wrapped(plot["x_label"], letters))
        axes.set_ylabel(_wrapped(plot["y_label"], int(12 * panel) + 9))
        axes.xaxis.set_label_coords(0.5, -0.33 / panel)
        axes.yaxis.set_label_coords(-0.62 / (width - _LEFT - _RIGHT), 0.5)
        figure.legend(lines, labels, loc="lower left", frameon=False, ncols=columns, labelspacing=0.3)
        svg = io.StringIO()
        figure.savefig(svg, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return _trimmed(svg.getvalue())


def _wrapped(text: str, width: int) -> str:
    return textwrap.fill(writable(text), width)


def _curve(axes: Axes, series: dict[str, Any], index: int) -> Any:
    colour, style = _COLOURS[index % len(_COLOURS)], series["style"]
    x, y = np.array(series["x"], dtype=float), np.array(series["y"], dtype=float)
    if series["low"] is not None or series["high"] is not None:
        low, high = (y if series[end] is None else series[end] for end in ("low", "high"))
        if style == "line":
            axes.fill_between(x, low, high, color=colour, alpha=0.2, linewidth=0)
        else:
            axes.vlines(x, low, high, color=colour, linewidth=1.2)
    return axes.plot(
        x,
        y,
        color=colour,
        marker="" if style == "line" else _MARKERS[index % len(_MARKERS)],
        markersize=4.5 if len(x) < 40 else 2,
        linestyle="" if style == "points" else _DASHES[index % len(_DASHES)],
        linewidth=1.4,
    )[0]


def _scales(axes: Axes, plot: dict[str, Any]) -> None:
    for letter, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        if letter in plot["log"] and any(value > 0 for series in plot["series"] for value in series[letter]):
            axes.set(**{f"{letter}scale": "log"})
            _log_ticks(axis, *getattr(axes, f"get_{letter}lim")())
        else:
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(_tick))


def _log_ticks(axis: Axis, low: float, high: float) -> None:
    axis.set_minor_locator(NullLocator())
    if high < 6 * low:
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    else:
        multiples = (1, 2, 5) if high < 50 * low else (1, 3) if high < 300 * low else (1,)
        axis.set_major_locator(LogLocator(subs=multiples, numticks=6))


def _tick(value: float, _position: int) -> str:
    mantissa, _, exponent = shown(float(value)).partition("e")
    power = f"10{exponent.translate(_SUPERSCRIPTS)}"
    return (mantissa if not exponent else power if mantissa == "1" else f"{mantissa}·{power}").replace(
        "-", "−"
    )


def _trimmed(svg: str) -> str:
    """Without what would clash or repeat when many plots share one page."""
    svg = re.sub(r"<defs>\s*<style.*?</style>\s*</defs>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r"'DejaVu Sans'[^;\"]*sans-serif", "Helvetica, Arial, sans-serif", svg)
    svg = re.sub(r"\s*\n\s*", " ", svg).strip()
    return re.sub(r"<(?:path|use|text|rect) [^>]*>", _shortened, svg).replace("> <", "><") + "\n"


def _shortened(tag: re.Match[str]) -> str:
    """To a hundredth of a point."""
    return re.sub(r'(?<=\.\d\d)\d+| transform="rotate\(-0 [^"]*"', "", tag[0])
