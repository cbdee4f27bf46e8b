"""Evidence from a search for a violation, steered toward the largest left side / bound.

Both searches are for deterministic inequalities. `judge` turns one instance into a case, usually with `at_most`.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar
from unittest import mock

import hypothesis
import numpy as np
from hypothesis.internal.conjecture import providers
from hypothesis.strategies import SearchStrategy
from numpy.typing import NDArray
from scipy.optimize import differential_evolution

from claimkit._cases import Case, vacuous
from claimkit._context import Context
from claimkit._terms import Evidence, Verdict

__all__ = ["explore", "maximise"]

Instance = TypeVar("Instance")


def explore(
    context: Context, instances: SearchStrategy[Instance], judge: Callable[[Instance], Case], *, examples: int
) -> Case:
    """The worst of about `examples` instances that hypothesis draws."""
    tracker = _Tracker()

    @hypothesis.seed(int(context.rng.integers(2**63)))
    @hypothesis.settings(
        max_examples=examples,
        deadline=None,
        database=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(instances)
    def attempt(instance: Instance) -> None:
        hypothesis.target(tracker.score(judge(instance)))

    # Hypothesis also draws the literals of whatever modules are loaded, which differ from worker to worker.
    no_literals = mock.patch.multiple(providers, _get_local_constants=providers.Constants, CONSTANTS_CACHE={})
    with no_literals, suppress(_Violation):
        attempt()
    return tracker.result("hypothesis")


def maximise(
    context: Context,
    bounds: Sequence[tuple[float, float]],
    judge: Callable[[NDArray[np.float64]], Case],
    *,
    evaluations: int,
) -> Case:
    """The worst of about `evaluations` points that differential evolution tries within `bounds`."""
    tracker = _Tracker()
    population = max(20, min(8 * len(bounds), 60))
    low, high = np.transpose(bounds)
    with suppress(_Violation):
        differential_evolution(
            lambda point: -tracker.score(judge(point.copy())),
            bounds,
            init=context.rng.uniform(low, high, (population, len(bounds))),
            maxiter=max(1, evaluations // population - 1),
            recombination=0.9,
            tol=0,
            polish=False,
            rng=context.rng,
        )
    return tracker.result("differential evolution")


class _Violation(BaseException):
    """Ends a search at its first witness. Not an Exception, which both libraries would catch."""


class _Tracker:
    def __init__(self) -> None:
        self.worst: Case | None = None
        self.count = 0

    def score(self, case: Case) -> float:
        if case.evidence.sampled:
            raise TypeError("a search takes deterministic cases only")
        if case.verdict is Verdict.VACUOUS:
            return -1.0
        self.count += 1
        if case.verdict is not Verdict.SUPPORTED:
            self.worst = case
            raise _Violation
        if self.worst is None or (case.ratio or 0) > (self.worst.ratio or 0):
            self.worst = case
        return case.ratio or 0.0

    def result(self, searcher: str) -> Case:
        if self.worst is None:
            return vacuous(f"no instance that {searcher} tried met the hypotheses")
        return replace(self.worst, evidence=Evidence.SEARCH, count=self.count)
