"""Running checks, or the probe, on one mutant, in a forked process with limits on its time and memory."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tools.mutants.forking import FORKS, in_fork
from tools.mutants.loading import replace_files
from tools.mutants.mutant import Mutant
from tools.mutants.reach import Reach
from tools.quick import checks_in, judge

PRELOAD_VARIABLE = "MUTANTS_CLEAN_PASS"

_SLOWDOWN, _SPARE_SECONDS = 10, 15  # of CPU time, so that a busy machine catches no mutant
_DOUBTS = ("a control got through", "violated in float64", "a condition on rounded numbers is false")


@dataclass(frozen=True)
class Catch:
    check: str
    kind: str  # verdict, exception or limit
    detail: str


def preload(clean_pass: Path) -> None:
    """Have the other packages that a stored clean pass used imported once, and not for each mutant."""
    os.environ[PRELOAD_VARIABLE] = str(clean_pass)
    FORKS.set_forkserver_preload(["tools.mutants.preload"])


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
    sources = {mutant.file: mutant.planted()} if mutant else {}
    return in_fork(mutant.name if mutant else "no bug", _on_sources, sources, work, *arguments)


def _on_sources(
    sources: dict[str, str], work: Callable[..., Iterator[Any]], *arguments: Any
) -> Iterator[Any]:
    replace_files(sources)
    yield from work(*arguments)
