"""Work in a process of its own, forked from one that has the other packages imported."""

import multiprocessing
import os
import resource
import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

FORKS = multiprocessing.get_context("forkserver")
# Starting a process polls all the others, and a status that two threads read at once is lost.
_POLLING = threading.Lock()
_MOST_BYTES = 4 * 2**30


def in_fork(name: str, work: Callable[..., Iterator[Any]], *arguments: Any) -> tuple[list[Any], str]:
    """What `work` yielded, and why its process died, if it did."""
    receiver, sender = FORKS.Pipe(duplex=False)
    process = FORKS.Process(target=_serve, args=(sender, work, arguments), daemon=True)
    with _POLLING:
        process.start()
    sender.close()
    results = []
    with receiver, suppress(EOFError):
        while True:
            results.append(receiver.recv())
    with _POLLING:
        process.join()
    if process.exitcode in (0, -signal.SIGPROF):
        return results, "CPU time" if process.exitcode else ""
    # An interrupt, a kill from outside or a fault of this tool must not pass for a catch.
    raise RuntimeError(f"the process for {name!r} ended with {process.exitcode}")


def _serve(sender: Connection, work: Callable[..., Iterator[Any]], arguments: Sequence[Any]) -> None:
    warnings.simplefilter("ignore")
    with suppress(ValueError):  # macOS, or a lower limit already
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    for result in work(*arguments):
        sender.send(result)
    os._exit(0)  # without waiting for threads that a broken check left behind
