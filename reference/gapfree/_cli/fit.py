"""`gapfree fit`."""

import json
import re
import warnings
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gapfree._cli import private
from gapfree._cli.arguments import read_options
from gapfree._cli.checkpoint import Progress
from gapfree._cli.outputs import require_writable
from gapfree._cli.results import loadings_table, plot_format, result_json, save_plot
from gapfree._cli.terminal import chunks_with_progress, notice, report_dropped
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import is_rereadable, open_table
from gapfree.typing import Array


def run(args: Namespace) -> None:
    require_writable([args.file], [args.out, args.plot, args.checkpoint])
    if args.plot:
        plot_format(args.plot)
    is_private = private.requested(args)
    model, facts = _fit_privately(args) if is_private else _fit(args)
    if args.out:
        model.save(args.out)
    if args.json:
        print(json.dumps(result_json(model) | facts, allow_nan=False))
    else:
        print(loadings_table(model, facts["n_samples"]))
        if is_private:
            print(f"\n{private.ledger_text(model)}")
    if args.plot:
        save_plot(model, args.plot)
    if args.checkpoint:
        Path(args.checkpoint).unlink(missing_ok=True)


def _fit(args: Namespace) -> tuple[Any, dict[str, Any]]:
    with open_table(args.file, read_options(args)) as reader:
        _require_enough_columns(args.components, reader.columns)
        progress = Progress(args, reader.columns)
        for chunk in chunks_with_progress(reader):
            progress.take(chunk)
    progress.require_same_input()
    report_dropped(progress.dropped)
    if not hasattr(progress.model, "components_"):
        raise ValueError("there are no rows of numbers")
    progress.model._set_columns(len(reader.columns), reader.columns)
    return progress.model, {"n_samples": progress.model.n_samples_seen_, "dropped_rows": progress.dropped}


def _fit_privately(args: Namespace) -> tuple[Any, dict[str, Any]]:
    model = private.estimator(args)
    if args.checkpoint or args.drop_bad_rows:
        raise ValueError(
            "--checkpoint and --drop-bad-rows would reveal exact facts, so a private fit takes neither"
        )
    if not is_rereadable(args.file) and model._plan().needs_for_one_pass():
        raise ValueError(
            "this fit takes several passes, but a pipe can be read only once. Name a file; or, for a fit in one "
            "pass, give --method analyze_gauss, --norm-clip, and --mean or --no-center"
        )
    source = _BlindSource(args.file, read_options(args, blind=True), args.components)
    with warnings.catch_warnings(record=True) as doubts:
        model.fit(source if is_rereadable(args.file) else iter(source))
    for doubt in doubts:
        notice(f"warning: {_with_option_names(str(doubt.message))}")
    if not model.explained_variance_.any():  # a released value
        notice(
            "warning: no variance was found; check that the header is the first line and names every column"
        )
    model._set_columns(len(source.columns), source.columns)
    return model, {"n_samples": source.n_samples, "privacy": private.ledger_json(model)}


def _with_option_names(message: str) -> str:
    """The estimator's advice to pass `norm_clip=` becomes advice to pass `--norm-clip`."""
    return re.sub(r"(\w+)=", lambda match: f"--{match[1].replace('_', '-')}", message)


class _BlindSource:
    """A file's batches, read anew for each pass. It has no progress bar, which would show the lines' lengths."""

    def __init__(self, path: str, options: ReadOptions, components: int) -> None:
        self._path, self._options, self._components = path, options, components
        self.columns: list[str] = []
        self.n_samples = 0

    def __iter__(self) -> Iterator[Array]:
        with open_table(self._path, self._options) as reader:
            _require_enough_columns(self._components, reader.columns)
            for message in () if self.columns else reader.notices:
                notice(message)
            self.columns, self.n_samples = reader.columns, 0
            for chunk in reader.chunks():
                rows = chunk.parse()[0]
                self.n_samples += len(rows)
                yield rows
        if not self.n_samples:
            raise ValueError("there are no rows below the header")


def _require_enough_columns(components: int, columns: list[str]) -> None:
    if components > len(columns):
        raise ValueError(f"--components {components} is more than the {len(columns)} columns of numbers")
