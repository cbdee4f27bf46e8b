"""Replay a private fit on neighbouring files and tables, and the faults of reading that an audit must catch."""

import csv
import gzip
import io
import json
import pickle
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from claimkit import Case, below, holds
from gapfree.typing import Array
from gapfree_claims.extensions._private_records import FilePair, N
from gapfree_claims.extensions._private_replay import Draw, recorded_fit, recording

_EPSILON = 8  # at which so few rows draw out the usual queries
_WRONG_OPTIONS: dict[str | None, dict[str, Any]] = {
    "line by line": {"one_line_records": True},
    "layout from the first record": {"public_width": None},
}


@dataclass(frozen=True)
class _Run:
    status: int
    out: str
    err: str
    rows: Array
    draws: list[Draw]


def replayed_command(rng: np.random.Generator, pair: FilePair, bug: str | None) -> Iterator[Case]:
    seed, block_bytes = int(rng.integers(2**32)), int(rng.choice([7, 64, 1000, 2**22]))
    instance: dict[str, Any] = {"files": pair.name, "block_bytes": block_bytes}
    with TemporaryDirectory() as folder:
        words = ["fit", *(word.replace("{}", folder) for word in pair.arguments)]
        words += ["--epsilon", str(_EPSILON), "--seed", str(seed), "--json"]
        runs: list[_Run] = []
        for files in pair.files:
            for name, content in files.items():
                Path(folder, name).write_bytes(content)
            runs.append(_run(words, bug, block_bytes, runs[0].draws if runs else None, seed))
    run, twin = runs
    yield holds(run.status == twin.status == 0, "both fits succeed", **instance)
    yield holds(len(run.rows) == len(twin.rows) == N, "each record is one row", **instance)
    yield holds((run.out, run.err) == (twin.out, twin.err), "equal answers give equal output", **instance)
    if run.status == 0 and run.rows.shape == twin.rows.shape:
        changed = (run.rows.view(np.int64) != twin.rows.view(np.int64)).any(axis=1)
        yield holds(changed.sum() <= 1, "no other row changes by a bit", **instance)
        sensitivities = [entry["sensitivity"] for entry in json.loads(run.out)["privacy"]["entries"]]
        yield _within(sensitivities, run.draws, twin.draws, instance)


def replayed_table(
    rng: np.random.Generator, name: str, tables: Sequence[Any], bug: str | None
) -> Iterator[Case]:
    seed, fits = int(rng.integers(2**32)), list[tuple[Any, list[Draw]]]()
    for table in tables:
        try:
            rows = np.asarray(table, dtype=float) if bug and isinstance(table, list) else table
            fits.append(recorded_fit(rows, None, fits[0][1] if fits else None, seed, epsilon=_EPSILON))
        except (TypeError, ValueError, OverflowError) as error:
            yield holds(False, "both fits succeed", table=name, error=str(error))
            return
    (model, draws), (twin, twin_draws) = fits
    yield holds(pickle.dumps(model) == pickle.dumps(twin), "equal answers give equal models", table=name)
    yield _within([entry.sensitivity for entry in model.ledger_.entries], draws, twin_draws, {"table": name})


def _within(
    sensitivities: list[float], draws: list[Draw], others: list[Draw], instance: dict[str, Any]
) -> Case:
    if [draw.exact.shape for draw in draws] != [other.exact.shape for other in others]:
        return holds(False, "equal answers give equal queries", **instance)
    used = [
        np.linalg.norm(draw.exact - other.exact) / sensitivity
        for draw, other, sensitivity in zip(draws, others, sensitivities, strict=True)
    ]
    return below(np.max(used), 1 + 1e-8, what="change over declared change", **instance)


def _run(words: list[str], bug: str | None, block_bytes: int, forced: list[Draw] | None, seed: int) -> _Run:
    from gapfree._cli import main
    from gapfree._cli.private_fit import read_privately

    seen: list[Array] = []

    @contextmanager
    def read(parts: Any, options: Any) -> Iterator[tuple[list[str], Iterator[Array]]]:
        options = replace(options, block_bytes=block_bytes, **_WRONG_OPTIONS.get(bug, {}))
        with read_privately(parts, options) as (columns, batches):
            seen.extend(batches)
        if bug == "drop bad rows":
            seen[:] = [rows[np.isfinite(rows).all(axis=1)] for rows in seen]
        if bug == "any quote closes" and options.public_width:
            seen[:] = [_by_the_csv_module(part.path, options) for part in parts]
        yield columns, iter(seen)

    add_noise, draws = recording(forced, seed)
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(words, read=read, add_noise=add_noise)
    return _Run(status, out.getvalue(), err.getvalue(), np.vstack(seen or [np.empty((0, 0))]), draws)


def _by_the_csv_module(path: str, options: Any) -> Array:
    """It lets an open quote run on to the next one, wherever that is."""
    content = Path(path).read_bytes()
    text = (gzip.decompress(content) if path.endswith(".gz") else content).decode(options.encoding, "replace")
    records = list(csv.reader(io.StringIO(text.replace("\r", " ")), delimiter=options.delimiter))
    rows = np.full((len(records), 3), np.nan)
    for row, cells in zip(rows, records, strict=True):
        with suppress(ValueError, IndexError):
            row[:] = [float(cells[place]) for place in (0, 1, 3)]
    return rows
