"""Running checks, or the probe, on one mutant, in a forked process with limits on its time and memory."""

import multiprocessing
import os
import resource
import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from tools.mutants.loading import replace_files
from tools.mutants.mutant import Mutant
from tools.mutants.reach import Reach
from tools.quick import checks_in, judge

PRELOAD_VARIABLE = "MUTANTS_CLEAN_PASS"

_FORKS = multiprocessing.get_context("forkserver")
# Starting a process polls all the others, and a status that two threads read at once is lost.
_POLLING = threading.Lock()
_SLOWDOWN, _SPARE_SECONDS = 10, 15  # of CPU time, so that a busy machine catches no mutant
_DOUBTS = ("a control got through", "violated in float64", "a condition on rounded numbers is false")
_MOST_BYTES = 4 * 2**30


@dataclass(frozen=True)
class Catch:
    check: str
    kind: str  # verdict, exception or limit
    detail: str


def preload(clean_pass: Path) -> None:
    """Have the other packages that a stored clean pass used imported once, and not for each mutant."""
    os.environ[PRELOAD_VARIABLE] = str(clean_pass)
    _FORKS.set_forkserver_preload(["tools.mutants.preload"])


def first_failure(mutant: Mutant | None, checks: Sequence[Reach]) -> Catch | None:
    """The first of `checks` that fails on `mutant`, or on the library as it is."""
    results, death = _in_fork(mutant, _failures, checks)
    if death:
        return Catch(checks[len(results)].id, "limit", death)
    return results[-1] if results else None


def probe(mutant: Mutant | None) -> dict[str, Any]:
    """The outcome of each of the battery's calls, as far as the process got."""
    return dict(_in_fork(mutant, _outcomes)[0])


def _failures(checks: Sequence[Reach]) -> Iterator[Catch | None]:
    shards: dict[str, Any] = {}
    for reach in checks:
        signal.setitimer(signal.ITIMER_PROF, _SLOWDOWN * reach.seconds + _SPARE_SECONDS)
        check = checks_in(reach.source).get(reach.id)
        if check is None:
            yield Catch(reach.id, "exception", "on import")
            return
        result = judge(check, 0, shards)
        if result["verdict"] != check.expect:
            yield _catch(reach.id, result)
            return
        yield None


def _catch(check: str, result: dict[str, Any]) -> Catch:
    if result["verdict"] != "error":
        doubt = next((words for words in _DOUBTS if result["reason"].startswith(words)), None)
        return Catch(check, "verdict", result["verdict"] + (f" ({doubt})" if doubt else ""))
    cause = result["reason"].partition(":")[0]
    return Catch(check, "limit" if "MemoryError" in cause or "time limit" in cause else "exception", cause)


def _outcomes() -> Iterator[tuple[str, Any]]:
    signal.setitimer(signal.ITIMER_PROF, 4 * _SPARE_SECONDS)
    from tools.mutants.battery import outcomes  # imports the library, so only once the mutant is in place

    yield from outcomes()


def _in_fork(
    mutant: Mutant | None, work: Callable[..., Iterator[Any]], *arguments: Any
) -> tuple[list[Any], str]:
    """What `work` yielded, and why its process died, if it did."""
    receiver, sender = _FORKS.Pipe(duplex=False)
    sources = {mutant.file: mutant.planted()} if mutant else {}
    process = _FORKS.Process(target=_serve, args=(sender, sources, work, arguments), daemon=True)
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
    raise RuntimeError(
        f"the process for {mutant.name if mutant else 'no bug'!r} ended with {process.exitcode}"
    )


def _serve(
    sender: Connection, sources: dict[str, str], work: Callable[..., Iterator[Any]], arguments: Sequence[Any]
) -> None:
    warnings.simplefilter("ignore")
    with suppress(ValueError):  # macOS, or a lower limit already
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    replace_files(sources)
    for result in work(*arguments):
        sender.send(result)
    os._exit(0)  # without waiting for threads that a broken check left behind
