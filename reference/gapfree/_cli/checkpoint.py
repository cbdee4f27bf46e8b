"""A fit's progress on disk: the model so far, and the length and checksum of the input that made it."""

import json
import time
import zlib
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from gapfree._cli import old_checkpoints
from gapfree._cli.arguments import read_options
from gapfree._cli.terminal import notice
from gapfree._estimators.archive import read_archive
from gapfree._files.cells import mostly_numbers
from gapfree._files.reading import Chunk, Parsed, ReadOptions
from gapfree._streaming.stream import Stream
from gapfree.typing import Array

_FORMAT = 3
_SETTINGS = (
    *("components", "center", "whiten", "scale", "passes", "drop_bad_rows"),
    *("delimiter", "decimal", "encoding", "header", "skip_lines", "quotes", "sheet"),
)


@dataclass
class Position:
    """How far the reading got, and what it found on the way."""

    format: int = _FORMAT
    done: int = 0  # bytes of the chunks' content; chunks, in the older formats
    checksum: int = 0
    dropped: int = 0
    tallies: dict[str, tuple[int, int]] = field(default_factory=dict)
    include: list[str] = field(default_factory=list)  # that of ReadOptions
    notices: list[str] = field(default_factory=list)

    def length(self, chunk: Chunk) -> int:
        return memoryview(chunk.content).nbytes if self.format == _FORMAT else 1

    def add(self, parsed: Parsed) -> None:
        self.dropped += parsed.dropped
        self.notices += [message for message in parsed.notices if message not in self.notices]
        for name, (numbers, texts) in parsed.tallies.items():
            before = self.tallies.get(name, (0, 0))
            self.tallies[name] = before[0] + numbers, before[1] + texts

    def late_columns(self) -> list[str]:
        """Those that were skipped for their first rows, but hold mostly numbers."""
        return [name for name, counts in self.tallies.items() if mostly_numbers(*counts)]

    def read_options(self, args: Namespace) -> ReadOptions:
        options = replace(read_options(args), include=self.include)
        if self.format == _FORMAT:
            return options
        return old_checkpoints.reading_options(
            options, self.format, Stream.load(args.checkpoint).n_features_in_
        )

    def lies_ahead(self) -> Callable[[Chunk], bool]:
        """A function that is given each chunk in turn, and says whether none of it is done yet."""
        left = self.done

        def is_new(chunk: Chunk) -> bool:
            nonlocal left
            before, left = left, left - self.length(chunk)
            return before <= 0

        return is_new


def saved_position(path: str | None) -> Position:
    if not (path and Path(path).exists()):
        return Position()
    saved = read_archive(path)[0].get("checkpoint")
    if saved is None:
        raise ValueError(f"{path} is a finished model, not a checkpoint; choose another name")
    try:
        saved = saved if "format" in saved else old_checkpoints.in_current_terms(saved)
        if saved["format"] > _FORMAT:
            raise ValueError(f"{path} is a checkpoint of a later release; upgrade gapfree-pca")
        position = Position(**saved)
        position.late_columns()
        is_whole = position.done > 0 and all(
            isinstance(saved[key], int) for key in ("done", "checksum", "dropped")
        )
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
        self._to_pass, self._expected = position.done, position.checksum
        settings = _settings_checksum if position.format == _FORMAT else old_checkpoints.settings_checksum
        position.done, position.checksum = 0, settings(args, columns)
        if self._to_pass:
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
        position, before = self.position, self.position.checksum
        if self._path:
            position.done += position.length(chunk)
            position.checksum = zlib.crc32(chunk.content, before)
        parsed = self._part_not_done(chunk, before) if self._to_pass else chunk.parse()
        if parsed is None:
            return
        position.add(parsed)
        if len(parsed.rows):
            self.model.partial_fit(parsed.rows)
            if self._path and time.monotonic() - self._saved_at >= self._interval:
                self.model._save(self._path, checkpoint=asdict(position))
                self._saved_at = time.monotonic()

    def require_resumed(self) -> None:
        if self._to_pass:
            raise self._other_input()

    def _part_not_done(self, chunk: Chunk, checksum_before: int) -> Parsed | None:
        """Where the saved position is reached, the input so far must be the same."""
        passed = min(self._to_pass, self.position.length(chunk))
        self._to_pass -= passed
        if self._to_pass:
            return None
        parse_from = chunk.parse_from if passed < self.position.length(chunk) else None
        checksum = (
            zlib.crc32(chunk.content[:passed], checksum_before) if parse_from else self.position.checksum
        )
        if checksum != self._expected:
            raise self._other_input()
        notice(f"resuming after {self.model.n_samples_seen_:,} rows")
        return parse_from(passed) if parse_from else None

    def _other_input(self) -> ValueError:
        return ValueError(f"{self._path} was made from other data or options; delete it to start afresh")


def _settings_checksum(args: Namespace, columns: list[str]) -> int:
    """Stored checkpoints hold this, so a new option may count only if it is given."""
    return zlib.crc32(
        json.dumps([[getattr(args, name) for name in _SETTINGS], args.seed or 0, columns]).encode()
    )
