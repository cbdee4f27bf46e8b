"""Reading and parsing chunks on other threads, ahead of whoever takes the rows."""

import os
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from queue import SimpleQueue

from gapfree._files.reading import Chunk
from gapfree._files.tables import Table

_MOST_BYTES_AHEAD = 2**27  # enough to keep busy while scikit-learn is imported
_MOST_THREADS = 6  # one thread cuts the chunks, and cannot feed more


@contextmanager
def chunks_ahead(table: Table, unparsed: int = 0) -> Iterator[Iterable[Chunk]]:
    """The table's chunks in order, each error in its place. The first `unparsed` are parsed only on demand.

    The work starts at once. A pipe is read in step instead, since a thread that waits on one cannot be stopped.
    """
    if not table.rereadable:
        yield table.chunks()
        return
    ahead = _Ahead(table.chunks(), unparsed)
    try:
        yield ahead
    finally:
        ahead.stop()


class _Ahead:
    def __init__(self, chunks: Iterator[Chunk], unparsed: int) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._parsers = ThreadPoolExecutor(min(cores, _MOST_THREADS))
        self._queue: SimpleQueue[Chunk | BaseException | None] = SimpleQueue()
        self._room, self._held, self._stopped = threading.Condition(), 0, False
        self._cutter = threading.Thread(target=self._cut, args=(chunks, unparsed), daemon=True)
        self._cutter.start()

    def __iter__(self) -> Iterator[Chunk]:
        while (item := self._queue.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            yield item
            with self._room:
                self._held -= _bytes(item)
                self._room.notify()

    def stop(self) -> None:
        with self._room:
            self._stopped = True
            self._room.notify()
        self._cutter.join()
        self._parsers.shutdown(cancel_futures=True)

    def _cut(self, chunks: Iterator[Chunk], unparsed: int) -> None:
        try:
            for number, chunk in enumerate(chunks):
                if number >= unparsed:
                    chunk = replace(chunk, parse=self._parsers.submit(chunk.parse).result)
                self._queue.put(chunk)
                with self._room:
                    self._held += _bytes(chunk)
                    self._room.wait_for(lambda: self._stopped or self._held < _MOST_BYTES_AHEAD)
                    if self._stopped:
                        return
            self._queue.put(None)
        except BaseException as error:
            self._queue.put(error)


def _bytes(chunk: Chunk) -> int:
    return memoryview(chunk.content).nbytes + 8 * chunk.cells
