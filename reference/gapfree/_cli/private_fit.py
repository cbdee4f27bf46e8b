"""`gapfree fit --epsilon`."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from gapfree._cli import private
from gapfree._cli.arguments import read_options, require_enough_columns
from gapfree._cli.terminal import advice_as_options, notice
from gapfree._files.parts import Part, is_rereadable
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table
from gapfree.typing import Array


def fit_privately(args: Namespace, parts: list[Part]) -> tuple[Any, dict[str, Any]]:
    model = private.estimator(args)
    if args.checkpoint or args.drop_bad_rows:
        raise ValueError(
            "--checkpoint and --drop-bad-rows would reveal exact facts, so a private fit takes neither"
        )
    if not is_rereadable(parts) and model._plan().needs_for_one_pass():
        raise ValueError(
            "this fit takes several passes, but a pipe can be read only once. Name a file; or, for a fit in one "
            "pass, give --method analyze_gauss, --norm-clip, and --mean or --no-center"
            + (", and leave out --scale" if args.scale else "")
        )
    source = _BlindSource(parts, read_options(args, blind=True), args.components)
    with advice_as_options():
        model.fit(source if is_rereadable(parts) else iter(source))
    if not model.explained_variance_.any():  # a released value
        notice(
            "warning: no variance was found; check that the header is the first line and names every column"
        )
    model._set_columns(len(source.columns), source.columns)
    return model, {"n_samples": source.n_samples, "privacy": private.ledger_json(model)}


class _BlindSource:
    """A table's batches, read anew for each pass. It has no progress bar, which would show the lines' lengths."""

    def __init__(self, parts: list[Part], options: ReadOptions, components: int) -> None:
        self._parts, self._options, self._components = parts, options, components
        self.columns: list[str] = []
        self.n_samples = 0

    def __iter__(self) -> Iterator[Array]:
        with open_table(self._parts, self._options) as table:
            require_enough_columns(self._components, table.columns)
            for message in () if self.columns else table.notices + table.closing_notices:
                notice(message)
            self.columns, self.n_samples = table.columns, 0
            for chunk in table.chunks():
                rows = chunk.parse().rows
                self.n_samples += len(rows)
                yield rows
        if not self.n_samples:
            raise ValueError("there are no rows below the header")
