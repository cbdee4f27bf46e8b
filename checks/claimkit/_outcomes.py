"""What a claim's checks add up to: its verdict, and for an experiment its outcome."""

from collections.abc import Mapping, Sequence
from typing import Any

from claimkit._terms import Evidence, Reproduction, Verdict, worst

DECIDING = ("statement", "condition")  # the roles that a verdict depends on

_Checks = Sequence[Mapping[str, Any]]

_BY_VERDICTS = {
    frozenset({Verdict.SUPPORTED}): Reproduction.REPRODUCED,
    frozenset({Verdict.SUPPORTED, Verdict.REFUTED}): Reproduction.PARTLY,
    frozenset({Verdict.REFUTED}): Reproduction.NOT_REPRODUCED,
}


def verdict_of(checks: _Checks) -> Verdict:
    """Runs that miss the condition of a sentence say nothing of it."""
    if _outside(checks):
        return Verdict.VACUOUS
    return worst(check["verdict"] for check in checks if check["role"] == "statement")


def outcome_of(claim_id: str, checks: _Checks) -> str | None:
    """None unless it is an experiment. A check of the full profile that did not run leaves the outcome open."""
    if not claim_id.startswith("experiment-"):
        return None
    if _outside(checks):
        return Reproduction.OUTSIDE.value
    verdicts = frozenset(
        Verdict(check["verdict"])
        for check in checks
        if check["role"] == "statement"
        and ("full" in check["profiles"] or check["verdict"] != Verdict.NOT_RUN)
    )
    return _BY_VERDICTS.get(verdicts, verdict_of(checks)).value


def formal_checks_not_run(record: Mapping[str, Any]) -> _Checks:
    checks = (check for claim in record["claims"] for check in claim["checks"])
    return [
        check
        for check in checks
        if (check["evidence"], check["verdict"]) == (Evidence.FORMAL, Verdict.NOT_RUN)
    ]


def _outside(checks: _Checks) -> bool:
    return any(check["role"] == "condition" and check["verdict"] == Verdict.REFUTED for check in checks)
