"""`gapfree transform`."""

import sys
from argparse import Namespace
from contextlib import nullcontext
from dataclasses import replace

import pyarrow as pa
import pyarrow.csv

import gapfree
from gapfree._cli.arguments import read_options
from gapfree._cli.outputs import require_writable
from gapfree._cli.results import component_names
from gapfree._cli.terminal import chunks_with_progress, report_dropped
from gapfree._estimators.archive import read_archive
from gapfree._estimators.projection import Projection
from gapfree._files.tables import open_table
from gapfree._files.writing import atomic_write


def run(args: Namespace) -> None:
    require_writable([args.file, args.model], [args.out])
    is_private = read_archive(args.model)[0].get("estimator") == "PrivatePCA"
    model: Projection = (gapfree.PrivatePCA if is_private else gapfree.StreamingPCA).load(args.model)
    columns = list(model.feature_names_in_) if hasattr(model, "feature_names_in_") else None
    model._set_columns(model.n_features_in_, None)  # the reader matches the names
    names, dropped = component_names(model), 0
    with open_table(args.file, replace(read_options(args), columns=columns, by_position=True)) as reader:
        if len(reader.columns) != model.n_features_in_:
            raise ValueError(
                f"the model has {model.n_features_in_} columns, but the file has {len(reader.columns)}"
            )
        with atomic_write(args.out) if args.out else nullcontext(sys.stdout.buffer) as out:
            out.write(f"{','.join(names)}\n".encode())
            for chunk in chunks_with_progress(reader):
                rows, bad = chunk.parse()
                dropped += bad
                text = pa.BufferOutputStream()
                scores = pa.table(list(model.transform(rows).T), names=names)
                pyarrow.csv.write_csv(scores, text, pyarrow.csv.WriteOptions(include_header=False))
                out.write(text.getvalue())
    report_dropped(dropped)
