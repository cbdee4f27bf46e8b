"""What a check or a shard receives."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from claimkit._exhibits import Exhibits
from claimkit._model import Study
from claimkit._plain import plain
from claimkit._terms import CHECK_LEVEL

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class Context(Exhibits):
    """The profile, the randomness and the statistical level of one check.

    A control gets the same random numbers as its check, so only its overrides can change the outcome.

    Attributes:
        profile: `quick` or `full`.
        confirming: whether this is the second pass over a violation. A check that reads a study must then
            use trials that the first pass did not; for any other sampled check `rng` is already fresh.
    """

    def __init__(
        self,
        stream: str,
        *,
        seed: int,
        profile: str,
        confirming: bool = False,
        shards: Mapping[str, Any] | None = None,
        memo: dict[str, Any] | None = None,
    ) -> None:
        super().__init__()
        self.profile, self.confirming = profile, confirming
        self._stream, self._seed = stream, seed
        self._shards = shards or {}
        self._memo = {} if memo is None else memo
        self._keys: list[str] = []  # of the calls to `once`, in order
        self._earlier_keys: Iterator[str] = iter(())

    @cached_property
    def rng(self) -> np.random.Generator:
        """Derived from the root seed and the check's id alone."""
        return self._generator(self._stream)

    def pick(self, *, quick: Value, full: Value) -> Value:
        return quick if self.profile == "quick" else full

    def level(self, cases: int = 1) -> float:
        """The error probability for each of `cases` sampled cases. A check that spends more is an error."""
        return CHECK_LEVEL / cases

    def once(
        self,
        function: Callable[Concatenate[np.random.Generator, Arguments], Value],
        /,
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Value:
        """`function(rng, …)` on a generator of its own, computed once for a check and all its controls.

        For simulations that a control leaves as they are. Calls are told apart by their arguments, so
        `function` must be at module level, and the arguments plain data, arrays or module-level functions.
        """
        call = json.dumps([function, arguments, keywords], default=_argument_key, sort_keys=True)
        key = next(self._earlier_keys, self._stream + call)
        self._keys.append(key)
        if key not in self._memo:
            self._memo[key] = function(self._generator(key), *arguments, **keywords)
        return self._memo[key]

    def results(self, study: Study) -> list[Any]:
        """What each shard of `study` returned, in the order of its shards."""
        if not all(shard in self._shards for shard in study.shard_ids):
            raise ValueError(f"study {study.name!r} is not among this check's studies")
        return [self._shards[shard] for shard in study.shard_ids]

    def _again(self, *, confirming: bool) -> "Context":
        """For a pass with other rounding. It changes the arguments' last bits, so calls are matched by order."""
        context = Context(
            self._stream,
            seed=self._seed,
            profile=self.profile,
            confirming=confirming,
            shards=self._shards,
            memo={} if confirming else dict(self._memo),
        )
        context._earlier_keys = iter(self._keys)
        return context

    def _generator(self, stream: str) -> np.random.Generator:
        return np.random.default_rng([self._seed, int.from_bytes(hashlib.sha256(stream.encode()).digest())])


def _argument_key(argument: Any) -> Any:
    """What identifies an argument in every process alike, as an address in a repr would not."""
    name = getattr(argument, "__qualname__", None)
    if name is None:
        key = plain(argument)
        if " at 0x" not in str(key):
            return key
    elif "<" not in name:
        return f"{argument.__module__}.{name}"
    raise TypeError(f"once() takes plain data, arrays and module-level functions, got {argument!r}")
