"""Evidence from a search for a violation, steered toward the instance whose sides are closest.

Both searches are for deterministic inequalities. `judge` turns one instance into a case, usually with `at_most`.
A search ends at its first real violation or when its budget is spent, and its case says which.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

import mpmath
import numpy as np
from numpy.typing import NDArray

from claimkit import _rounding
from claimkit._cases import Case, vacuous
from claimkit._context import Context
from claimkit._miss import size_in_words
from claimkit._other_rounding import watched
from claimkit._terms import Arithmetic, Evidence, Verdict

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["explore", "maximise"]

Instance = TypeVar("Instance")

_TIER = 4096.0  # separates the kinds of score in `_closeness`; each is a logarithm smaller than this
_USELESS = -3 * _TIER


def explore(
    context: Context,
    instances: "SearchStrategy[Instance]",
    judge: Callable[[Instance], Case],
    *,
    examples: int,
) -> Case:
    """Search for a violation among instances that the hypothesis library draws.

    Args:
        context: the check's context, which seeds the search.
        instances: a hypothesis strategy.
        judge: turns one instance into a case, usually with `claimkit.at_most`.
        examples: how many instances to try, if the strategy has so many.

    Returns:
        The first violation, or else a case that was undecided, or else the one whose sides were closest.
    """
    import hypothesis

    tracker = _Tracker(judge, examples)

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
        hypothesis.target(tracker.score(instance))

    with _without_local_literals(), suppress(_Violation, hypothesis.errors.Unsatisfiable):
        attempt()
    return tracker.result("hypothesis")


def maximise(
    context: Context,
    bounds: Sequence[tuple[float, float]],
    judge: Callable[[NDArray[np.float64]], Case],
    *,
    evaluations: int,
) -> Case:
    """Search for a violation in a box, by differential evolution toward the point where the sides are closest.

    A population that stops improving is replaced by a new one, until the budget is spent.

    Args:
        context: the check's context, which seeds the search.
        bounds: `(low, high)` for each of k coordinates.
        judge: turns a point, shape (k,), into a case, usually with `claimkit.at_most`.
        evaluations: how many points to try, rounded up to whole generations.

    Returns:
        The first violation, or else a case that was undecided, or else the one whose sides were closest.

    Example:
        >>> from claimkit import Context, at_most
        >>> from claimkit.search import maximise
        >>> context = Context("example", seed=0, profile="quick")
        >>> case = maximise(context, [(0, 1)], lambda x: at_most(x[0] * (1 - x[0]), 0.5), evaluations=200)
        >>> print(case.verdict, round(case.ratio, 2))
        supported 0.5
    """
    from scipy.optimize import differential_evolution

    tracker = _Tracker(judge, evaluations)
    population = max(20, min(8 * len(bounds), 60))
    low, high = np.transpose(bounds)
    with suppress(_Violation):
        while tracker.tried < evaluations:
            differential_evolution(
                lambda point: -tracker.score(point),
                bounds,
                init=context.rng.uniform(low, high, (population, len(bounds))),
                maxiter=math.ceil((evaluations - tracker.tried) / population) - 1,
                recombination=0.9,
                tol=0,
                polish=False,
                rng=context.rng,
            )
    return tracker.result("differential evolution")


def _without_local_literals() -> AbstractContextManager[Any]:
    """Hypothesis also draws the literals of whatever modules are loaded, which differ from worker to worker.

    Only a private hook turns that off. Without it a search is as sound, but may not repeat exactly.
    """
    from unittest import mock

    try:
        providers = import_module("hypothesis.internal.conjecture.providers")
        replaced = {"_get_local_constants": providers.Constants, "CONSTANTS_CACHE": {}}
    except (ImportError, AttributeError):
        return nullcontext()
    present = all(hasattr(providers, name) for name in replaced)
    return mock.patch.multiple(providers, **replaced) if present else nullcontext()


class _Violation(BaseException):
    """Ends a search at its first witness. Not an Exception, which both libraries would catch."""


class _Tracker:
    """Scores each instance of a search, and keeps the case to report."""

    def __init__(self, judge: Callable[[Any], Case], budget: int) -> None:
        if budget < 1:
            raise ValueError(f"a search needs a budget of 1 or more, got {budget}")
        self.judge, self.budget = judge, budget
        self.tried = self.count = 0
        self.worst: Case | None = None
        self.undecided: Case | None = None
        self.best_score = -math.inf

    def score(self, instance: Any) -> float:
        case, rounded = watched(partial(self._case_at, instance))
        if not isinstance(case, Case) or case.evidence.sampled:
            raise TypeError(f"a search takes deterministic cases, such as at_most(left, right); got {case!r}")
        self.tried += 1
        if case.verdict is Verdict.VACUOUS:
            return _USELESS
        self.count += 1
        if case.verdict is Verdict.REFUTED:
            case = self._examined(case.after_rounding() if rounded else case, instance)
        if case.verdict is Verdict.REFUTED:
            self.worst, self.undecided = case, None
            raise _Violation
        if case.verdict is not Verdict.SUPPORTED:
            self.undecided = self.undecided or case
            return _USELESS
        score = _closeness(case)
        if score > self.best_score:
            self.worst, self.best_score = case, score
        return score

    def _case_at(self, instance: Any) -> Case:
        """A judge may change the array that it is given."""
        return self.judge(instance.copy() if isinstance(instance, np.ndarray) else instance)

    def _examined(self, violation: Case, instance: Any) -> Case:
        """A violation that rounding can explain must not end the search, since a real one may follow."""
        if not _rounding.may_be_rounding(violation):
            return violation
        doubled = violation.arithmetic is Arithmetic.DIGITS
        if _rounding.stays(
            violation,
            _rounding.under_each_direction(partial(self._case_at, instance), self.judge, doubled=doubled),
        ):
            return replace(violation, steady=True)
        advice = "" if doubled else "; pass `precise=` to settle such instances"
        reason = f"violated {size_in_words(violation)}, which rounding can explain{advice}"
        return replace(violation, verdict=Verdict.INCONCLUSIVE, reason=reason)

    def result(self, searcher: str) -> Case:
        case = self.undecided or self.worst
        if case is None:
            return vacuous(f"none of the {self.tried:,} instances that {searcher} tried met the hypotheses")
        effort = f"{searcher} tried {self.tried:,} instances"
        if case.verdict is Verdict.REFUTED:
            effort += " and stopped at this violation"
        elif self.tried < self.budget:
            effort += f" of {self.budget:,} and stopped, as it could draw no new one"
        if case.sides is None and case.ratio is None:
            effort += ", unsteered, as the case has no sides"
        return replace(case, evidence=Evidence.SEARCH, count=self.count, method=f"{case.method}; {effort}")


def _closeness(case: Case) -> float:
    """Grows as a case nears a violation, in whatever form it was written.

    Sides of one sign score by their ratio, above zero. Where that says nothing, as with a bound of 0, they
    score by their gap, below zero.
    """
    if case.sides is None:
        return case.ratio or 0.0
    smaller, larger = case.sides
    gap, size = larger - smaller, max(abs(smaller), abs(larger))
    if not size < math.inf:
        return -2 * _TIER
    if case.relation == "=":
        return _log(abs(gap)) - _log(size) if gap else -2 * _TIER
    if smaller > 0 or larger < 0:
        return _TIER + (_log(min(abs(smaller), abs(larger)) / gap) if gap > 0 else _TIER)
    return -_TIER - _log(gap)


def _log(number: Any) -> float:
    """The logarithm of a number of any scale, clamped to less than `_TIER` in size."""
    if 1e-300 < number < 1e300:
        return math.log(number)
    logarithm = float(mpmath.log(mpmath.mpmathify(number))) if number > 0 else -math.inf
    return max(1 - _TIER, min(logarithm, _TIER - 1))
