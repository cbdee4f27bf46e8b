"""Several calls of the library's Algorithm 3 on one Σ̂, sharing each round's product."""

import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from typing import TypeVar

from gapfree.simulation import Query
from gapfree.typing import Array

Result = TypeVar("Result")


def in_lockstep(calls: Mapping[str, Callable[[Query], Result]], query: Query) -> dict[str, Result]:
    """`call(query)` for each call, with one round of all that are still running put to `query` together.

    The library's loop has no way to pause, so each call gets a thread. Only one thread runs at a time, and
    always in the same order, so results repeat and a worker still takes one core.
    """
    if len(calls) <= 1:
        return {name: call(query) for name, call in calls.items()}
    questions: SimpleQueue[Sequence[Array] | None] = SimpleQueue()
    answers: dict[str, SimpleQueue[Sequence[Array]]] = {name: SimpleQueue() for name in calls}
    abandoned = threading.Event()

    def run(name: str) -> Result:
        def ask(bases: Sequence[Array]) -> Sequence[Array]:
            questions.put(bases)
            answer = answers[name].get()
            if abandoned.is_set():
                raise RuntimeError("the shared query was abandoned")
            return answer

        try:
            return calls[name](ask)
        finally:
            questions.put(None)

    futures, asked = {}, {}
    with ThreadPoolExecutor(len(calls)) as pool:
        try:
            for name in calls:
                futures[name] = pool.submit(run, name)
                asked[name] = questions.get()
            while waiting := {name: bases for name, bases in asked.items() if bases is not None}:
                products = iter(query([basis for bases in waiting.values() for basis in bases]))
                for name, bases in waiting.items():
                    answers[name].put([next(products) for _ in bases])
                    asked[name] = questions.get()
        finally:  # a time limit or an error must not leave a thread waiting
            abandoned.set()
            for queue in answers.values():
                queue.put([])
    return {name: future.result() for name, future in futures.items()}
