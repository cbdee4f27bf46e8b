"""The argument that the harness passes to each check, and to each shard of a study."""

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
    """What a check receives: its profile, its random numbers, and ways to add to the report.

    A control gets the same random numbers as its check, so only its overrides can change the outcome. The harness
    makes each context; make one yourself only to call a check directly.

    Args:
        stream: a name, usually the check's id, from which the random numbers derive.
        seed: the run's root seed.
        profile: `quick` or `full`.
        confirming: whether this is the second pass over a violation. A check that reads a study must then
            use trials that the first pass did not; for any other sampled check `rng` is already fresh.
        shards: the results of studies, by shard id.
        memo: where `once` keeps its results, shared by a check and its controls.

    Example:
        >>> from claimkit import Context
        >>> context = Context("lemma-1/sampled", seed=0, profile="quick")
        >>> context.pick(quick=100, full=10_000), context.level()
        (100, 5e-06)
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
        """The check's own generator, derived from the root seed and the check's id alone."""
        return self._generator(self._stream)

    def pick(self, *, quick: Value, full: Value) -> Value:
        """Choose a value, such as a number of trials, by the run's profile.

        Args:
            quick, full: the value for each profile.

        Returns:
            The one for this run.
        """
        return quick if self.profile == "quick" else full

    def level(self, cases: int = 1) -> float:
        """Divide the check's share of the false-alarm budget. A check that spends more than its share is an error.

        Args:
            cases: the number of estimates that the check makes.

        Returns:
            The error probability for each of them.
        """
        return CHECK_LEVEL / cases

    def once(
        self,
        function: Callable[Concatenate[np.random.Generator, Arguments], Value],
        /,
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Value:
        """Compute a simulation once for a check and all its controls, where they leave it as it is.

        Args:
            function: called as `function(rng, *arguments, **keywords)`. It must be at module level, since its module,
                its name and the arguments identify the call and seed `rng`.
            arguments, keywords: plain data, arrays or module-level functions.

        Returns:
            What `function` returned.
        """
        call = json.dumps([function, arguments, keywords], default=_argument_key, sort_keys=True)
        key = next(self._earlier_keys, self._stream + call)
        self._keys.append(key)
        if key not in self._memo:
            self._memo[key] = function(self._generator(key), *arguments, **keywords)
        return self._memo[key]

    def results(self, study: Study) -> list[Any]:
        """Read the results of a study.

        Args:
            study: one of those that the check lists in `studies=`.

        Returns:
            What each shard returned, in the order of the study's shards.
        """
        if not all(shard in self._shards for shard in study.shard_ids):
            raise ValueError(f"study {study.name!r} is not among this check's studies")
        return [self._shards[shard] for shard in study.shard_ids]

    def _again(self, *, confirming: bool) -> "Context":
        """A context for repeating the check with other rounding.

        That changes the last bits of the arguments of `once`, so its calls are matched to the earlier ones by order.
        """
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
