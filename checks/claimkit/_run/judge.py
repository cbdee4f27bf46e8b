"""From a check's cases and controls to its verdict."""

import math
import time
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import mpmath

from claimkit._cases import FLOAT, Case
from claimkit._context import Context
from claimkit._exhibits import no_exhibits
from claimkit._model import Check, Control, Study
from claimkit._plain import plain
from claimkit._run.limits import TimeLimitExceeded, limited
from claimkit._terms import CHECK_LEVEL, DIGITS, GUARD_DIGITS, Verdict


@dataclass(frozen=True)
class Outcome:
    """What a check or a shard produced. Only `result` enters the claims' record, and equal runs repeat it."""

    result: dict[str, Any]
    seconds: float = 0.0
    traceback: str = ""


def without_evidence(verdict: Verdict, reason: str) -> dict[str, Any]:
    """A check's result with every field present and nothing in it."""
    return {
        "verdict": verdict.value,
        "reason": reason,
        "cases": 0,
        "vacuous_cases": 0,
        "tightness": None,
        "worst": None,
        "confirmed_by": None,
        "level": None,
        "controls": [],
        **no_exhibits(),
    }


def run_check(check: Check, *, seed: int, profile: str, shards: Mapping[str, Any] | None = None) -> Outcome:
    return _guarded(_Trial(check, seed, profile, shards or {}).result, check.time_limit)


def run_shard(study: Study, index: int, *, seed: int, profile: str) -> Outcome:
    def compute() -> dict[str, Any]:
        context = Context(study.shard_ids[index], seed=seed, profile=profile)
        return {"value": plain(study.function(context, **study.shards[index]))}

    return _guarded(compute, study.time_limit)


def _guarded(compute: Callable[[], dict[str, Any]], time_limit: float) -> Outcome:
    started = time.perf_counter()
    try:
        with limited(time_limit), mpmath.workdps(DIGITS + GUARD_DIGITS):
            return Outcome(compute(), time.perf_counter() - started)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # sys.exit and pytest.skip must not pass for a verdict either
        reason = str(error) if isinstance(error, TimeLimitExceeded) else f"{type(error).__name__}: {error}"
        return Outcome(
            without_evidence(Verdict.ERROR, reason), time.perf_counter() - started, traceback.format_exc()
        )


@dataclass
class _Tally:
    """The cases of one pass."""

    exhibits: dict[str, list[Any]]
    decisive: Case | None = None
    tightness: float | None = None
    cases: int = 0
    vacuous: list[str] = field(default_factory=list)
    level: float = 0.0

    @property
    def verdict(self) -> Verdict:
        return self.decisive.verdict if self.decisive else Verdict.VACUOUS

    def add(self, case: Case) -> None:
        self.level += case.level
        if case.verdict is Verdict.VACUOUS:
            self.vacuous.append(case.method)
            return
        self.cases += case.count
        if case.ratio is not None:
            self.tightness = max(case.ratio, self.tightness or 0.0)
        if self.decisive is None or _gravity(case) > _gravity(self.decisive):
            self.decisive = case


def _gravity(case: Case) -> tuple[int, float, bool]:
    return -list(Verdict).index(case.verdict), -math.inf if case.ratio is None else case.ratio, case.level > 0


@dataclass
class _Trial:
    check: Check
    seed: int
    profile: str
    shards: Mapping[str, Any]
    memo: dict[str, Any] = field(default_factory=dict)

    def result(self) -> dict[str, Any]:
        tally = self._run({}, to_the_end=True)
        verdict, reason, confirmed_by = tally.verdict, "", None
        if verdict is Verdict.VACUOUS:
            reason = tally.vacuous[0] if tally.vacuous else "it yielded no case"
        elif verdict is Verdict.INCONCLUSIVE:
            reason = "a case was neither established nor refuted"
        elif verdict is Verdict.REFUTED and tally.decisive:
            confirmed_by = self._confirm(tally.decisive)
            if confirmed_by is None:
                verdict, reason = Verdict.INCONCLUSIVE, _UNCONFIRMED[tally.decisive.method == FLOAT]
        controls = [self._control(control) for control in self.check.controls]
        if verdict is self.check.expect and (doubt := self._doubt(controls)):
            verdict, reason = Verdict.INCONCLUSIVE, doubt
        return {
            "verdict": verdict.value,
            "reason": reason,
            "cases": tally.cases,
            "vacuous_cases": len(tally.vacuous),
            "tightness": tally.tightness,
            "worst": _described(tally.decisive),
            "confirmed_by": confirmed_by,
            "level": CHECK_LEVEL if self.check.evidence.sampled else None,
            "controls": controls,
            **tally.exhibits,
        }

    def _run(
        self,
        overrides: Mapping[str, Any],
        *,
        to_the_end: bool = False,
        confirming: bool = False,
        fresh: bool = False,
    ) -> _Tally:
        context = Context(
            self.check.id + ("/fresh" if fresh else ""),
            seed=self.seed,
            profile=self.profile,
            confirming=confirming,
            shards=self.shards,
            memo={} if confirming else self.memo,
        )
        tally = _Tally(context._exhibits)
        for case in self.check.function(context, **overrides):
            self._admit(case)
            tally.add(case)
            if case.verdict is Verdict.REFUTED and not to_the_end:
                break
        if tally.level > CHECK_LEVEL * (1 + 1e-9):
            raise ValueError(
                f"its cases spend a level of {tally.level:.3g}, over the {CHECK_LEVEL:g} that it has"
            )
        return tally

    def _admit(self, case: Case) -> None:
        if not isinstance(case, Case):
            raise TypeError(f"a check must yield cases, such as at_most(left, right); got {case!r}")
        declared = self.check.evidence
        alike = case.verdict is Verdict.VACUOUS or (declared.sampled and case.evidence.sampled)
        if declared.stronger_than(case.evidence) and not alike:
            raise TypeError(f"it declares {declared} evidence but yields a case that is only {case.evidence}")

    def _confirm(self, witness: Case) -> str | None:
        """How the violation was seen a second time, if it was."""
        if witness.evidence.sampled:
            again = self._run({}, to_the_end=True, confirming=True, fresh=True).decisive
            confirmed = again and again.verdict is Verdict.REFUTED
            # A check that reads a study and ignores `confirming` has only repeated itself.
            repeated = self.check.studies and _described(again) == _described(witness)
            return "fresh samples" if confirmed and not repeated else None
        if witness.method == FLOAT:
            return None
        if not witness.method.endswith("digits"):
            return "direct observation" if witness.method == "direct" else "exact or error-bounded arithmetic"
        with mpmath.workdps(2 * DIGITS + GUARD_DIGITS):
            confirmed = self._run({}, confirming=True).verdict is Verdict.REFUTED
        return f"{2 * DIGITS} digits" if confirmed else None

    def _control(self, control: Control) -> dict[str, Any]:
        tally = self._run(control.overrides)
        return {
            "name": control.name,
            "description": control.description,
            "expects": control.expects.value,
            "verdict": tally.verdict.value,
            "caught": tally.verdict is control.expects,
            "witness": _described(tally.decisive),
        }

    def _doubt(self, controls: list[dict[str, Any]]) -> str:
        """Why the expected verdict shows nothing: the same code was not seen to give the other one."""
        if missed := [control["name"] for control in controls if not control["caught"]]:
            return f"a control got through: {', '.join(missed)}"
        if all(control.expects is self.check.expect for control in self.check.controls):
            return "it has no control" if self.check.expect is Verdict.SUPPORTED else "it has no repair"
        return ""


_UNCONFIRMED = {
    True: "violated in float64, and it gives no `precise` route to confirm that",
    False: "a violation did not recur at higher precision or on fresh samples",
}


def _described(case: Case | None) -> dict[str, Any] | None:
    if case is None:
        return None
    fields = ("instance", "left", "relation", "right", "ratio", "method", "detectable")
    return {name: plain(getattr(case, name)) for name in fields}
