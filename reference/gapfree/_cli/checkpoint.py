"""A fit's progress on disk: the model so far, and a checksum of the input that made it."""

import json
import time
import zlib
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path

from gapfree._cli.terminal import notice
from gapfree._estimators.archive import read_archive
from gapfree._files.cells import mostly_numbers
from gapfree._files.reading import Chunk
from gapfree._streaming.stream import Stream
from gapfree.typing import Array

_READING = ("columns", "exclude", "delimiter", "decimal", "encoding", "header", "skip_lines", "drop_bad_rows")
_LATER_DEFAULTS = {"scale": False, "passes": 1, "sheet": None}


@dataclass
class Position:
    """How far the reading got, and what it found on the way."""

    chunks: int = 0
    checksum: int = 0
    dropped: int = 0
    tallies: dict[str, tuple[int, int]] = field(default_factory=dict)
    include: list[str] = field(default_factory=list)  # this and the next are those of ReadOptions
    first_rules: bool = False

    def late_columns(self) -> list[str]:
        """Those that were skipped for their first rows, but hold mostly numbers."""
        return [name for name, counts in self.tallies.items() if mostly_numbers(*counts)]


def saved_position(path: str | None) -> Position:
    if not (path and Path(path).exists()):
        return Position()
    saved = read_archive(path)[0].get("checkpoint")
    if saved is None:
        raise ValueError(f"{path} is a finished model, not a checkpoint; choose another name")
    try:
        position = Position(**{"first_rules": True} | saved)
        position.late_columns()
        is_whole = saved["chunks"] > 0 and all(isinstance(saved[key], int) for key in ("checksum", "dropped"))
    except (AttributeError, KeyError, TypeError):
        is_whole = False
    if not is_whole:
        raise ValueError(f"{path} is a damaged checkpoint; delete it to start afresh")
    return position


class Progress:
    """The model and the position, saved now and then if the command names a checkpoint."""

    def __init__(
        self, args: Namespace, columns: list[str], position: Position, source: Iterable[Array] | None
    ) -> None:
        self.position = position
        self._path, self._interval, self._saved_at = args.checkpoint, args.checkpoint_every, time.monotonic()
        self._resume_at, self._expected = position.chunks, position.checksum
        position.chunks, position.checksum = 0, _checksum_of_settings(args, columns)
        if self._resume_at:
            self.model = Stream.load(self._path)
            return
        self.model = Stream(
            args.components,
            center=args.center,
            whiten=args.whiten,
            scale=args.scale,
            passes=args.passes,
            random_state=args.seed or 0,
        )
        if source is not None and self.model._needs_scales(len(columns)):
            self.model._find_scales(self.model._read(source))

    def take(self, chunk: Chunk) -> None:
        position = self.position
        position.chunks += 1
        if self._path:
            position.checksum = zlib.crc32(chunk.content, position.checksum)
        if position.chunks == self._resume_at:
            self.require_same_input()
            notice(f"resuming after {self.model.n_samples_seen_:,} rows")
        if position.chunks <= self._resume_at:
            return
        parsed = chunk.parse()
        position.dropped += parsed.dropped
        for name, (numbers, texts) in parsed.tallies.items():
            before = position.tallies.get(name, (0, 0))
            position.tallies[name] = before[0] + numbers, before[1] + texts
        if len(parsed.rows):
            self.model.partial_fit(parsed.rows)
            if self._path and time.monotonic() - self._saved_at >= self._interval:
                self.model._save(self._path, checkpoint=asdict(position))
                self._saved_at = time.monotonic()

    def require_same_input(self) -> None:
        if self.position.chunks <= self._resume_at > 0 and self.position.checksum != self._expected:
            raise ValueError(f"{self._path} was made from other data or options; delete it to start afresh")


def _checksum_of_settings(args: Namespace, columns: list[str]) -> int:
    """Stored checkpoints hold this, so it is spelled as in 0.1.0, and a later option counts only if it is given."""
    model = {
        "n_components": args.components,
        "center": args.center,
        "whiten": args.whiten,
        "random_state": args.seed or 0,
    }
    reading = {name: getattr(args, name) for name in _READING} | {"by_position": False, "blind": False}
    later = {
        name: value for name, usual in _LATER_DEFAULTS.items() if (value := getattr(args, name)) != usual
    }
    return zlib.crc32(json.dumps([model | later, reading, columns], sort_keys=True).encode())
