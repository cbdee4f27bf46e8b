"""From a check's cases and controls to its verdict."""

import time
import traceback
from collections.abc import Callable, Mapping
from dataclasses import InitVar, dataclass, field
from typing import Any

import mpmath

from claimkit._cases import Case
from claimkit._context import Context
from claimkit._errors import NotProved
from claimkit._exhibits import no_exhibits
from claimkit._inputs import noting_inputs
from claimkit._miss import miss_of, size_in_words
from claimkit._model import Check, Control, Study
from claimkit._plain import plain
from claimkit._rounding import may_be_rounding
from claimkit._run.limits import TimeLimitExceeded, limited
from claimkit._run.passes import Passes, Tally, gravity
from claimkit._terms import CHECK_LEVEL, DIGITS, GUARD_DIGITS, Arithmetic, Verdict


@dataclass(frozen=True)
class Outcome:
    """What a check or a shard produced. Only `result` enters the claims' record, and equal runs repeat it."""

    result: dict[str, Any]
    seconds: float = 0.0
    traceback: str = ""
    inputs: dict[str, str] = field(
        default_factory=dict
    )  # the digests of the files that the harness read for it
    error: InitVar[BaseException | None] = None  # for a debugger; it stays in its process

    def __post_init__(self, error: BaseException | None) -> None:
        object.__setattr__(self, "error", error)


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
        "received": [],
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
        with limited(time_limit), mpmath.workdps(DIGITS + GUARD_DIGITS), noting_inputs() as inputs:
            result = compute()
        return Outcome(result, time.perf_counter() - started, inputs=inputs)
    except KeyboardInterrupt:
        raise
    except NotProved as error:
        return Outcome(
            without_evidence(Verdict.ERROR, str(error)), time.perf_counter() - started, error=error
        )
    except BaseException as error:  # sys.exit and pytest.skip must not pass for a verdict either
        reason = str(error) if isinstance(error, TimeLimitExceeded) else f"{type(error).__name__}: {error}"
        return Outcome(
            without_evidence(Verdict.ERROR, reason),
            time.perf_counter() - started,
            traceback.format_exc(),
            error=error,
        )


@dataclass(frozen=True)
class _Ruling:
    verdict: Verdict
    witness: Case | None
    reason: str = ""
    confirmed_by: str | None = None


@dataclass
class _Trial:
    check: Check
    seed: int
    profile: str
    shards: Mapping[str, Any]
    memo: dict[str, Any] = field(default_factory=dict)

    def result(self) -> dict[str, Any]:
        passes = self._passes({})
        tally = passes.run(to_the_end=True)
        ruling = self._refutation(passes, tally) if tally.violations else _without_violation(tally)
        verdict, reason = ruling.verdict, ruling.reason
        controls = [self._control(control) for control in self.check.controls]
        if verdict is self.check.expect and (doubt := self._doubt(controls)):
            verdict, reason = Verdict.INCONCLUSIVE, doubt
        return {
            "verdict": verdict.value,
            "reason": reason,
            "cases": tally.cases,
            "vacuous_cases": len(tally.vacuous),
            "tightness": tally.tightness if self.check.tightness else None,
            "worst": _described(ruling.witness),
            "confirmed_by": ruling.confirmed_by,
            "level": CHECK_LEVEL if self.check.evidence.sampled else None,
            "controls": controls,
            "received": tally.received,
            **tally.context._exhibits,
        }

    def _passes(self, overrides: Mapping[str, Any]) -> Passes:
        def new_context(fresh: bool = False) -> Context:
            return Context(
                self.check.id + ("/fresh" if fresh else ""),
                seed=self.seed,
                profile=self.profile,
                confirming=fresh,
                shards=self.shards,
                memo={} if fresh else self.memo,
            )

        return Passes(self.check, new_context, overrides)

    def _refutation(self, passes: Passes, tally: Tally) -> _Ruling:
        """Refuted if any violation is seen again by a route that rounding and chance cannot explain."""
        gravest = sorted(tally.violations.values(), key=gravity, reverse=True)
        for case in gravest:
            if case.arithmetic is Arithmetic.CONDITION:
                return _Ruling(Verdict.REFUTED, case, confirmed_by="direct observation")
            if case.arithmetic is Arithmetic.EXACT and not case.evidence.sampled:
                return _Ruling(Verdict.REFUTED, case, confirmed_by="exact or error-bounded arithmetic")
        in_digits = _computed_in(tally, Arithmetic.DIGITS)
        searched = [case for case in in_digits.values() if case.steady]
        if confirmed := searched or passes.steady(tally, in_digits, confirming=True):
            return _Ruling(Verdict.REFUTED, confirmed[0], confirmed_by=f"{2 * DIGITS} digits")
        sampled = [case for case in gravest if case.evidence.sampled]
        if sampled and self._recurs(passes, sampled):
            return _Ruling(Verdict.REFUTED, sampled[0], confirmed_by="fresh samples")
        return _unconfirmed(passes, tally, gravest[0])

    def _recurs(self, passes: Passes, violations: list[Case]) -> bool:
        again = passes.run(to_the_end=True, fresh=True).violations.values()
        # A check that reads a study and ignores `confirming` has only repeated itself.
        seen = [_described(case) for case in violations] if self.check.studies else []
        return any(case.evidence.sampled and _described(case) not in seen for case in again)

    def _control(self, control: Control) -> dict[str, Any]:
        passes = self._passes(control.overrides)
        tally = passes.run(to_the_end=False)
        ruling = _catch(passes, tally)
        if tally.violations and ruling.verdict is not Verdict.REFUTED:
            ruling = _catch(passes, passes.run(to_the_end=True))  # a later violation may be real
        entry = {
            "name": control.name,
            "description": control.description,
            "expects": control.expects.value,
            "verdict": ruling.verdict.value,
            "caught": ruling.verdict is control.expects,
            "witness": _described(ruling.witness),
        }
        if ruling.verdict is Verdict.REFUTED and ruling.witness:
            entry["miss"] = miss_of(ruling.witness, self.check.function, control.overrides)
        return entry | ({"reason": ruling.reason} if ruling.reason else {})

    def _doubt(self, controls: list[dict[str, Any]]) -> str:
        """Why the expected verdict shows nothing: the same code was not seen to give the other one."""
        if missed := [control for control in controls if not control["caught"]]:
            names = [each["name"] + (f" ({each['reason']})" if "reason" in each else "") for each in missed]
            return f"a control got through: {', '.join(names)}"
        if all(control.expects is self.check.expect for control in self.check.controls):
            return "it has no control" if self.check.expect is Verdict.SUPPORTED else "it has no repair"
        return ""


def _without_violation(tally: Tally) -> _Ruling:
    if tally.decisive is None:
        return _Ruling(Verdict.VACUOUS, None, tally.vacuous[0] if tally.vacuous else "it yielded no case")
    undecided = tally.decisive.reason or "a case was neither established nor refuted"
    return _Ruling(tally.verdict, tally.decisive, undecided if tally.verdict is Verdict.INCONCLUSIVE else "")


def _catch(passes: Passes, tally: Tally) -> _Ruling:
    """A control is known to be false, so any violation that rounding cannot explain will do."""
    if not tally.violations:
        return _without_violation(tally)
    certain = [case for case in tally.violations.values() if not may_be_rounding(case)]
    if real := certain or passes.steady(tally, tally.violations):
        return _Ruling(Verdict.REFUTED, real[0])
    assert tally.decisive is not None
    reason = f"rounding can explain its violation {size_in_words(tally.decisive)}"
    return _Ruling(Verdict.INCONCLUSIVE, tally.decisive, reason)


def _unconfirmed(passes: Passes, tally: Tally, gravest: Case) -> _Ruling:
    """Says how large the violation is, and the step that would settle it."""
    in_floats = _computed_in(tally, Arithmetic.FLOAT)
    real = [case for case in in_floats.values() if case.steady] or passes.steady(tally, in_floats)
    witness = real[0] if real else gravest
    size = size_in_words(witness)
    if real:
        reason = f"violated in float64 {size}, far beyond rounding. To confirm it, {_GIVE_PRECISE}"
    elif witness.arithmetic is Arithmetic.FLOAT:
        reason = f"violated in float64 {size}, which rounding can explain. To settle it, {_GIVE_PRECISE}"
    elif witness.arithmetic is Arithmetic.ROUNDED_CONDITION:
        reason = (
            f"a condition on rounded numbers is false {size}, and `holds` cannot see by how much. To confirm it,"
            " compare its sides with at_most, below or equal, as fractions or mpmath numbers"
        )
    elif witness.arithmetic is Arithmetic.DIGITS:
        reason = (
            f"violated {size}, which rounding can explain: it changes at {2 * DIGITS} digits, or is as small as"
            " the error of a float among the inputs"
        )
    else:
        reason = f"violated {size}, but not again on fresh samples"
    return _Ruling(Verdict.INCONCLUSIVE, witness, reason)


_GIVE_PRECISE = "pass precise=lambda: (left, right), with both sides computed again in mpmath or fractions"


def _computed_in(tally: Tally, arithmetic: Arithmetic) -> dict[int, Case]:
    return {place: case for place, case in tally.violations.items() if case.arithmetic is arithmetic}


def _described(case: Case | None) -> dict[str, Any] | None:
    if case is None:
        return None
    fields = ("instance", "left", "relation", "right", "ratio", "method", "detectable")
    return {name: plain(getattr(case, name)) for name in fields}
