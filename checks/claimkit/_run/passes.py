"""One pass over a check's cases, and the further passes that show whether a violation is real."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from claimkit import _rounding
from claimkit._cases import Case
from claimkit._context import Context
from claimkit._model import Check
from claimkit._other_rounding import watched
from claimkit._terms import CHECK_LEVEL, Arithmetic, Verdict


@dataclass
class Tally:
    """The cases of one pass. `violations` are those that it refuted, by their place in it."""

    context: Context
    decisive: Case | None = None
    tightness: float | None = None
    cases: int = 0
    vacuous: list[str] = field(default_factory=list)
    violations: dict[int, Case] = field(default_factory=dict)
    received: list[dict[str, Any]] = field(default_factory=list)  # by a prover, each goal once

    @property
    def verdict(self) -> Verdict:
        return self.decisive.verdict if self.decisive else Verdict.VACUOUS

    def add(self, place: int, case: Case) -> None:
        if case.conclusion:
            goal = {"given": list(case.given), "conclusion": case.conclusion, "trivial": case.trivial}
            if goal not in self.received:
                self.received.append(goal)
        if case.verdict is Verdict.VACUOUS:
            self.vacuous.append(case.method)
            return
        self.cases += case.count
        if case.verdict is Verdict.REFUTED:
            self.violations[place] = case
        if case.ratio is not None:
            self.tightness = max(case.ratio, self.tightness or 0.0)
        if self.decisive is None or gravity(case) > gravity(self.decisive):
            self.decisive = case


_RANK = {verdict: -place for place, verdict in enumerate(Verdict)}


def gravity(case: Case) -> tuple[int, float, bool]:
    return _RANK[case.verdict], -math.inf if case.ratio is None else case.ratio, case.level > 0


@dataclass
class Passes:
    """Of one check, under its own arguments or a control's."""

    check: Check
    new_context: Callable[..., Context]
    overrides: Mapping[str, Any]

    def run(self, *, to_the_end: bool, **options: Any) -> Tally:
        """Unless `to_the_end`, it stops at the first violation."""
        tally, level = Tally(self.new_context(**options)), 0.0
        for place, case in enumerate(self._cases(tally.context)):
            tally.add(place, case)
            level += case.level
            if tally.violations and not to_the_end:
                break
        if level > CHECK_LEVEL * (1 + 1e-9):
            raise ValueError(f"its cases spend a level of {level:.3g}, over the {CHECK_LEVEL:g} that it has")
        return tally

    def steady(self, tally: Tally, violations: Mapping[int, Case], *, confirming: bool = False) -> list[Case]:
        """Those of `violations` that rounding cannot explain, the gravest first.

        When `confirming`, mpmath has twice the digits and shared simulations are computed again.
        """
        if not violations:
            return []

        def again() -> list[Case]:
            context = tally.context._again(confirming=confirming)
            return list(islice(self._cases(context), max(violations) + 1))

        passes = [
            cases or []
            for cases in _rounding.under_each_direction(again, self.check.function, doubled=confirming)
        ]
        staying = [
            case
            for place, case in violations.items()
            if _rounding.stays(case, [cases[place] for cases in passes if place < len(cases)])
        ]
        return sorted(staying, key=gravity, reverse=True)

    def _cases(self, context: Context) -> Iterator[Case]:
        cases, rounded = watched(lambda: iter(self.check.function(context, **self.overrides)))
        following = partial(next, cases, _END)
        while True:
            case, rounded_now = watched(following)
            if case is _END:
                return
            self._admit(case)
            # A comparison rounds its own ratio, which says nothing of a later condition.
            rounded |= rounded_now and case.arithmetic is Arithmetic.CONDITION
            yield case.after_rounding() if rounded else case

    def _admit(self, case: Case) -> None:
        if not isinstance(case, Case):
            raise TypeError(f"a check must yield cases, such as at_most(left, right); got {case!r}")
        declared = self.check.evidence
        if case.evidence is declared or case.verdict is Verdict.VACUOUS:
            return
        if declared.stronger_than(case.evidence) and not (declared.sampled and case.evidence.sampled):
            raise TypeError(f"it declares {declared} evidence but yields a case that is only {case.evidence}")


_END = object()
