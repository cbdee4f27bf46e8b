"""`gapfree fit`."""

import json
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from gapfree._cli import private
from gapfree._cli.arguments import require_enough_columns
from gapfree._cli.checkpoint import Position, Progress, saved_position
from gapfree._cli.inputs import checked_parts
from gapfree._cli.private_fit import fit_privately
from gapfree._cli.results import loadings_table, plot_format, result_json, save_plot
from gapfree._cli.terminal import Notices, advice_as_options, notice, report_dropped, with_progress
from gapfree._files.ahead import chunks_ahead
from gapfree._files.parts import Part, is_rereadable
from gapfree._files.reading import ReadOptions, listed
from gapfree._files.tables import open_table
from gapfree.typing import Array

_DOMINANT_SHARE = 0.9
_FEW_COLUMNS = 500


def run(args: Namespace) -> None:
    is_private = private.requested(args)
    outputs = [args.out, args.plot, args.checkpoint]
    parts = checked_parts(args.files, outputs, once_each=is_private, by_name=bool(args.public_width))
    if args.plot:
        plot_format(args.plot)
    model, facts = fit_privately(args, parts, **args.audit) if is_private else _fit(args, parts)
    if args.out:
        model.save(args.out)
    if args.json:
        print(json.dumps(result_json(model) | facts, allow_nan=False))
    else:
        print(loadings_table(model, facts["n_samples"], facts.get("passes", 1)))
        if is_private:
            print(f"\n{private.ledger_text(model)}")
    if args.plot:
        save_plot(model, args.plot)
    if args.checkpoint:
        Path(args.checkpoint).unlink(missing_ok=True)


@dataclass(frozen=True)
class _Source:
    """A table's batches, read anew for each pass."""

    parts: list[Part]
    options: ReadOptions

    def __iter__(self) -> Iterator[Array]:
        with open_table(self.parts, self.options) as table, chunks_ahead(table) as chunks:
            batches = (chunk.parse().rows for chunk in with_progress(chunks, table.size))
            yield from (rows for rows in batches if len(rows))


def _fit(args: Namespace, parts: list[Part]) -> tuple[Any, dict[str, Any]]:
    if args.passes > 1 and not is_rereadable(parts):
        raise ValueError(f"--passes {args.passes} reads the input again, but a pipe can be read only once")
    position, notices = saved_position(args.checkpoint), Notices()
    while True:
        options = position.read_options(args)
        source = _Source(parts, options) if is_rereadable(parts) else None
        with (
            open_table(parts, options) as table,
            chunks_ahead(
                table, is_needed=position.lies_ahead(), with_content=bool(args.checkpoint)
            ) as chunks,
        ):
            require_enough_columns(args.components, table.columns)
            notices.show(table.notices)
            progress = Progress(args, table.columns, position, source)
            # Where parsing is most of the work, idle BLAS threads would spin and slow it.
            with threadpool_limits(1 if table.is_text and len(table.columns) < _FEW_COLUMNS else None):
                for chunk in with_progress(chunks, table.size):
                    progress.take(chunk)
        progress.require_resumed()
        if not position.late_columns():
            break
        position = _start_again(position, args.checkpoint, rereadable=source is not None)
    notices.show(table.notices + position.notices + table.closing_notices)
    report_dropped(position.dropped)
    model = progress.model
    if not getattr(model, "n_samples_seen_", 0):
        raise ValueError("there are no rows of numbers")
    with advice_as_options():
        model._finish(source)
    model._set_columns(len(table.columns), table.columns)
    if not args.scale:
        _suggest_scaling(model.var_, table.columns)
    return model, {
        "n_samples": model.n_samples_seen_,
        "dropped_rows": position.dropped,
        "passes": model.n_passes_,
    }


def _start_again(position: Position, checkpoint: str | None, *, rereadable: bool) -> Position:
    late = position.late_columns()
    finding = f"column {listed(late)} starts with blanks or text, but holds numbers further down"
    if checkpoint:
        Path(checkpoint).unlink(missing_ok=True)
    if not rereadable:
        raise ValueError(
            f"{finding}, and a pipe cannot be read again; name it in --exclude, "
            "or with the others in --columns and use --drop-bad-rows"
        )
    notice(f"{finding}, so the table is read again with it; --exclude leaves it out")
    return Position(include=position.include + late)


def _suggest_scaling(variances: Array | None, columns: list[str]) -> None:
    if variances is not None and len(columns) > 1 and variances.max() > _DOMINANT_SHARE * variances.sum():
        notice(
            f"column {listed([columns[variances.argmax()]])} alone holds {variances.max() / variances.sum():.1%} "
            "of the variance; if the columns' units differ, use --scale"
        )
