"""`gapfree transform`."""

import csv
import io
import math
import sys
from argparse import Namespace
from contextlib import nullcontext
from dataclasses import replace
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.csv

import gapfree
from gapfree._cli.arguments import read_options
from gapfree._cli.inputs import checked_parts
from gapfree._cli.results import component_names
from gapfree._cli.terminal import Notices, counted, notice, report_dropped, with_progress
from gapfree._estimators.archive import read_archive
from gapfree._estimators.projection import Projection
from gapfree._files.ahead import chunks_ahead
from gapfree._files.cells import number
from gapfree._files.reading import listed
from gapfree._files.tables import open_table
from gapfree._files.writing import atomic_write
from gapfree.typing import Array

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def run(args: Namespace) -> None:
    parts = checked_parts(args.files, [args.out], others=[args.model])
    is_private = read_archive(args.model)[0].get("estimator") == "PrivatePCA"
    model: Projection = (gapfree.PrivatePCA if is_private else gapfree.StreamingPCA).load(args.model)
    columns = list(model.feature_names_in_) if hasattr(model, "feature_names_in_") else None
    model._set_columns(model.n_features_in_, None)  # the reader matches the names
    names = [*args.keep, *component_names(model)]
    if repeated := [name for name in dict.fromkeys(args.keep) if names.count(name) > 1]:
        raise ValueError(f"with this --keep the output would have two columns named {listed(repeated)}")
    fills_gaps = is_private and not args.drop_bad_rows  # as its fit did
    options = replace(
        read_options(args), columns=columns, width=model.n_features_in_, keep_bad_rows=fills_gaps
    )
    dropped, filled, notices = 0, 0, Notices()
    with (
        open_table(parts, options) as table,
        chunks_ahead(table) as chunks,
        atomic_write(args.out) if args.out else nullcontext(sys.stdout.buffer) as out,
    ):
        notices.show(table.notices + table.closing_notices)
        writer = _ScoreWriter(out, names, verbatim=args.verbatim)
        for chunk in with_progress(chunks, table.size):
            parsed = chunk.parse()
            dropped += parsed.dropped
            filled += int((~np.isfinite(parsed.rows)).sum()) if fills_gaps else 0
            notices.show(parsed.notices)
            if len(parsed.rows):
                writer.write([parsed.kept[name] for name in args.keep], model.transform(parsed.rows))
    notices.show(table.notices)
    report_dropped(dropped)
    if filled:
        notice(f"took the mean for {counted(filled, 'bad cell')}, as a private fit does")
    if writer.defused:
        notice(
            f"put ' before {counted(writer.defused, 'cell')} that a spreadsheet would run as a formula; "
            "--verbatim leaves them as they are"
        )


class _ScoreWriter:
    def __init__(self, out: IO[bytes], names: list[str], *, verbatim: bool) -> None:
        self._out, self._names, self._verbatim, self.defused = out, names, verbatim, 0
        header = io.StringIO()
        csv.writer(header, lineterminator="\n").writerow(self._as_text(names))
        out.write(header.getvalue().encode())

    def write(self, kept: list[list[str]], scores: Array) -> None:
        texts = [pa.array(self._as_text(cells), pa.string()) for cells in kept]
        lines = pa.BufferOutputStream()
        table = pa.table([*texts, *scores.T], names=self._names)
        pyarrow.csv.write_csv(table, lines, pyarrow.csv.WriteOptions(include_header=False))
        self._out.write(lines.getvalue())

    def _as_text(self, cells: list[str]) -> list[str]:
        if self._verbatim:
            return cells
        safe = [f"'{cell}" if _is_formula(cell) else cell for cell in cells]
        self.defused += sum(map(str.__ne__, safe, cells))
        return safe


def _is_formula(cell: str) -> bool:
    """A signed number or a lone dash is none."""
    return cell.startswith(_FORMULA_STARTS) and cell != "-" and math.isnan(number(cell, ".,"))
