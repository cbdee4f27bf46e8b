"""Reading and parsing chunks on other threads, ahead of whoever takes the rows."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from queue import SimpleQueue

from gapfree._cores import usable_cores
from gapfree._files.reading import Chunk
from gapfree._files.tables import Table
from gapfree._files.text import parser

_MOST_BYTES_AHEAD = 2**27
_MOST_THREADS = 6  # one thread cuts the chunks, and cannot feed more


@contextmanager
def chunks_ahead(
    table: Table,
    *,
    is_needed: Callable[[Chunk], bool] = lambda _: True,
    with_content: bool = False,
    spare_cores: int = 1,
) -> Iterator[Iterable[Chunk]]:
    """The table's chunks in order, each error in its place. Those that are not needed are parsed only on demand.

    Their content may be let go, unless `with_content`. The work starts at once. A pipe is read in step
    instead, since a thread that waits on one cannot be stopped.
    """
    chunks = _loading_scanner(table.chunks())
    if not table.rereadable:
        yield chunks
        return
    ahead = _Ahead(chunks, is_needed, with_content, spare_cores)
    try:
        yield ahead
    finally:
        ahead.stop()


def _loading_scanner(chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    """For text that proves long, though no file's size said so: a pipe, gzip, or many parts."""
    text_bytes = 0
    for chunk in chunks:
        text_bytes += len(chunk.content) if chunk.parse_from else 0
        if text_bytes >= parser.LONG_TEXT:
            parser.load_scanner()
        yield chunk


class _Ahead:
    def __init__(
        self,
        chunks: Iterator[Chunk],
        is_needed: Callable[[Chunk], bool],
        with_content: bool,
        spare_cores: int,
    ) -> None:
        threads = min(max(1, usable_cores() - spare_cores), _MOST_THREADS)
        self._parsers, self._turns = ThreadPoolExecutor(threads), threading.Semaphore(2 * threads)
        self._with_content = with_content
        self._queue: SimpleQueue[Chunk | BaseException | None] = SimpleQueue()
        self._room, self._held, self._stopped = threading.Condition(), 0, False
        self._cutter = threading.Thread(target=self._cut, args=(chunks, is_needed), daemon=True)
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

    def _cut(self, chunks: Iterator[Chunk], is_needed: Callable[[Chunk], bool]) -> None:
        try:
            for chunk in chunks:
                if is_needed(chunk):
                    chunk = self._submitted(chunk)
                self._queue.put(chunk)
                with self._room:
                    self._held += _bytes(chunk)
                    self._room.wait_for(lambda: self._stopped or self._held < _MOST_BYTES_AHEAD)
                    if self._stopped:
                        return
            self._queue.put(None)
        except BaseException as error:
            self._queue.put(error)

    def _submitted(self, chunk: Chunk) -> Chunk:
        self._turns.acquire()  # so that the room goes to parsed rows, not to text that waits
        parsed = self._parsers.submit(chunk.parse)
        parsed.add_done_callback(lambda _: self._turns.release())
        content = chunk.content if self._with_content else b""
        return replace(chunk, content=content, parse=parsed.result, parse_from=None)


def _bytes(chunk: Chunk) -> int:
    return memoryview(chunk.content).nbytes + chunk.weight
