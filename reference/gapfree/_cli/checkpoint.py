"""A fit's progress on disk: the model so far, and a checksum of the input that made it."""

import json
import time
import zlib
from argparse import Namespace
from dataclasses import asdict
from operator import itemgetter
from pathlib import Path

from gapfree._cli.arguments import read_options
from gapfree._cli.terminal import notice
from gapfree._estimators.archive import read_archive
from gapfree._files.reading import Chunk
from gapfree._streaming import StreamingPCA


class Progress:
    """The model and the count of dropped rows, saved now and then if the command names a checkpoint."""

    def __init__(self, args: Namespace, columns: list[str]) -> None:
        self.model = StreamingPCA(
            args.components, center=args.center, whiten=args.whiten, random_state=args.seed or 0
        )
        self.dropped = 0
        self._path, self._interval, self._saved_at = args.checkpoint, args.checkpoint_every, time.monotonic()
        settings = [self.model.get_params(), asdict(read_options(args)), columns]
        self._chunks, self._checksum = 0, zlib.crc32(json.dumps(settings, sort_keys=True).encode())
        self._resume_at, self._expected = 0, 0
        if self._path and Path(self._path).exists():
            saved = read_archive(self._path)[0].get("checkpoint")
            if saved is None:
                raise ValueError(f"{self._path} is a finished model, not a checkpoint; choose another name")
            try:
                self._resume_at, self._expected, self.dropped = itemgetter("chunks", "checksum", "dropped")(
                    saved
                )
            except (KeyError, TypeError):
                raise ValueError(f"{self._path} is a damaged checkpoint; delete it to start afresh") from None
            self.model = StreamingPCA.load(self._path)

    def take(self, chunk: Chunk) -> None:
        self._chunks += 1
        if self._path:
            self._checksum = zlib.crc32(chunk.content, self._checksum)
        if self._chunks == self._resume_at:
            self.require_same_input()
            notice(f"resuming after {self.model.n_samples_seen_:,} rows")
        if self._chunks <= self._resume_at:
            return
        rows, dropped = chunk.parse()
        self.dropped += dropped
        if len(rows):
            self.model.partial_fit(rows)
            if self._path and time.monotonic() - self._saved_at >= self._interval:
                position = {"chunks": self._chunks, "checksum": self._checksum, "dropped": self.dropped}
                self.model._save(self._path, checkpoint=position)
                self._saved_at = time.monotonic()

    def require_same_input(self) -> None:
        if self._chunks <= self._resume_at > 0 and self._checksum != self._expected:
            raise ValueError(f"{self._path} was made from other data or options; delete it to start afresh")
