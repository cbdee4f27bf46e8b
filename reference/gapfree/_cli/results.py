"""A fitted model as a table, as JSON and as a plot."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from gapfree._cli.terminal import counted, printable
from gapfree._files.reading import shortened
from gapfree._files.writing import atomic_write

if TYPE_CHECKING:
    from gapfree._estimators.projection import Projection

_PLOTTED_COLUMNS = 25
_PLOTTED_COMPONENTS = 6


def component_names(model: "Projection") -> list[str]:
    return [f"PC{number}" for number in range(1, len(model.components_) + 1)]


def loadings_table(model: "Projection", n_samples: int, passes: int) -> str:
    loadings = zip(model.feature_names_in_, model.components_.T, strict=True)
    rows = [
        ["column", *component_names(model)],
        *([shortened(printable(name)), *(f"{value:z.4f}" for value in values)] for name, values in loadings),
        [""],
        ["variance", *(f"{value:.5g}" for value in model.explained_variance_)],
        ["share", *(f"{value:.1%}" for value in model.explained_variance_ratio_)],
    ]
    width = max(len(row[0]) for row in rows)
    lines = [(row[0].ljust(width) + "".join(f" {cell:>11}" for cell in row[1:])).rstrip() for row in rows]
    title = f"{counted(n_samples, 'row')}, {counted(model.n_features_in_, 'column')}"
    title += " scaled to unit variance" * (model.scale_ is not None) + f", {passes} passes" * (passes > 1)
    return "\n".join([title, "", *lines])


def result_json(model: "Projection") -> dict[str, Any]:
    return {
        "columns": model.feature_names_in_.tolist(),
        "components": model.components_.tolist(),
        "explained_variance": model.explained_variance_.tolist(),
        "explained_variance_ratio": model.explained_variance_ratio_.tolist(),
        "mean": model.mean_.tolist(),
        "scale": None if model.scale_ is None else model.scale_.tolist(),
    }


def plot_format(path: str) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in (".png", ".svg", ".pdf"):
        raise ValueError(f"--plot must name a .png, .svg or .pdf file, got {path}")
    return suffix[1:]


def save_plot(model: "Projection", path: str) -> None:
    """The leading components' loadings, on the columns that weigh most in them."""
    from matplotlib.figure import Figure

    components = model.components_[:_PLOTTED_COMPONENTS]
    shown = np.sort(np.argsort(-np.abs(components).max(axis=0))[:_PLOTTED_COLUMNS])
    figure = Figure(figsize=(2.5 + 2.2 * len(components), 1.6 + 0.25 * len(shown)), layout="constrained")
    panels = figure.subplots(1, len(components), sharex=True, sharey=True, squeeze=False)[0]
    shares = model.explained_variance_ratio_
    for panel, loadings, name, share in zip(panels, components, component_names(model), shares, strict=False):
        panel.barh(range(len(shown)), loadings[shown])
        panel.axvline(0, color="black", linewidth=0.6)
        panel.set(title=f"{name}: {share:.1%} of variance", xlabel="loading")
    labels = [shortened(printable(name), 30) for name in model.feature_names_in_[shown]]
    panels[0].set_yticks(range(len(shown)), labels, parse_math=False)
    panels[0].invert_yaxis()
    if len(shown) < model.n_features_in_:
        figure.suptitle(f"The {len(shown)} heaviest of {model.n_features_in_:,} columns")
    with atomic_write(path) as file:
        figure.savefig(file, format=plot_format(path), dpi=150)
