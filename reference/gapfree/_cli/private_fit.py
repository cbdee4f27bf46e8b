"""`gapfree fit --epsilon`."""

import math
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any

import numpy as np
from tqdm import tqdm

from gapfree._cli import private
from gapfree._cli.arguments import read_options, require_enough_columns
from gapfree._cli.terminal import Notices, advice_as_options, notice
from gapfree._estimators.warn import only_own_warnings
from gapfree._files.ahead import chunks_ahead
from gapfree._files.parts import Part
from gapfree._files.reading import InputError, ReadOptions
from gapfree._files.tables import open_table
from gapfree._private.guard import guarded
from gapfree._private.mechanism import Answer, Curator, Frame, Request
from gapfree.typing import Array

Reading = tuple[list[str], Iterator[Array]]  # the columns' names, and batches of rows
Read = Callable[[list[Part], ReadOptions], AbstractContextManager[Reading]]

_ROWS_A_STEP = 1000


@contextmanager
def read_privately(parts: list[Part], options: ReadOptions) -> Iterator[Reading]:
    notices = Notices()
    with only_own_warnings(), ExitStack() as stack:  # also for the threads that read ahead
        table = guarded(stack.enter_context)(open_table(parts, options))
        notices.show(table.notices + table.closing_notices)
        chunks = stack.enter_context(chunks_ahead(table, spare_cores=0))
        yield table.columns, (chunk.parse().rows for chunk in chunks)  # the estimator guards these itself
    notices.show(table.notices)


def fit_privately(
    args: Namespace, parts: list[Part], *, read: Read = read_privately, add_noise: Any = None
) -> tuple[Any, dict[str, Any]]:
    """An audit passes a reader with a planted bug, and a sampler that records and repeats answers."""
    private.check_arguments(args)
    if args.checkpoint or args.drop_bad_rows:
        raise ValueError(
            "--checkpoint and --drop-bad-rows would reveal exact facts, so a private fit takes neither"
        )
    with (
        advice_as_options(),
        read(parts, read_options(args, private=True)) as (columns, batches),
        tqdm(bar_format="{desc}", leave=False, disable=None) as line,
    ):
        require_enough_columns(args.components, columns)
        model = private.estimator(args)
        source = _Source(batches, line)
        rows = source if model._plan().needs_for_one_pass() else iter(source)
        model._fit(rows, names=columns, curator_type=_showing_passes(source), add_noise=add_noise)
    if not model.explained_variance_.any():  # a released value
        notice(
            "warning: no variance was found; check that the header is the first line and names every column"
        )
    mean_noise = [None if math.isnan(noise) else noise for noise in np.asarray(model.mean_noise_).tolist()]
    return model, {
        "n_samples": source.n_samples,
        "mean_noise": mean_noise,
        "privacy": private.ledger_json(model),
    }


class _Source:
    """Batches for the estimator, which reads them once and keeps them. Progress is shown in rows and passes."""

    def __init__(self, batches: Iterator[Array], line: tqdm) -> None:
        self._batches, self._line = batches, line
        self.n_samples = 0

    def __iter__(self) -> Iterator[Array]:
        step, shown = _ROWS_A_STEP, 0
        for rows in self._batches:
            self.n_samples += len(rows)
            while (
                shown + step <= self.n_samples
            ):  # in fixed steps, as a batch's size reveals its lines' lengths
                shown += step
                step = max(step, 10 ** (len(str(shown)) - 2))
                self._line.set_description_str(f"read {shown:,} rows")
            yield rows
        if not self.n_samples:
            raise InputError("there are no rows below the header")

    def show_pass(self, number: int, purpose: str) -> None:
        if self.n_samples:
            self._line.set_description_str(f"pass {number}: {purpose}")


def _showing_passes(source: _Source) -> type[Curator]:
    class ShowingPasses(Curator):
        passes = 0

        def ask(self, frame: Frame, *requests: Request) -> list[Answer]:
            self.passes += 1
            source.show_pass(self.passes, requests[0].purpose)
            return super().ask(frame, *requests)

    return ShowingPasses
