"""The one word for how a claim stands, which the report and every command use. The record stores its parts."""

from collections.abc import Mapping, Sequence
from typing import Any

from claimkit._outcomes import outcome_of, verdict_of
from claimkit._terms import Reproduction, Verdict

KERNEL_CHECKED = "kernel-checked"
PARTLY_CHECKED = "partly checked"
PARTLY_SUPPORTED = "partly supported"
NOT_COVERED = "not_covered"
IN_FULL = (KERNEL_CHECKED, Verdict.SUPPORTED, Reproduction.REPRODUCED)

_Entry = Mapping[str, Any]

# No experiment is run for a formula, so nothing is reproduced.
_OF_A_FORMULA: dict[str, str] = {
    Reproduction.REPRODUCED: Verdict.SUPPORTED.value,
    Reproduction.PARTLY: PARTLY_SUPPORTED,
    Reproduction.NOT_REPRODUCED: Verdict.REFUTED.value,
}


def standing_of(claim: _Entry, checks: Sequence[_Entry] | None = None) -> str:
    """By the claim's stored verdict, or else by `checks` alone."""
    if checks is None:
        checks, verdict, outcome = claim["checks"], claim["verdict"], claim.get("outcome")
    else:
        verdict, outcome = verdict_of(checks).value, None
    outcome = outcome or outcome_of(claim["id"], checks)
    word: str = outcome or verdict
    # An experiment's outcome is `supported` only while some of its checks have not run.
    if outcome == Verdict.SUPPORTED or (word in IN_FULL and claim.get("not_checked")):
        return PARTLY_CHECKED
    if claim.get("formula_check"):
        word = _OF_A_FORMULA.get(word, word)
    return KERNEL_CHECKED if word == Verdict.SUPPORTED and kernel_proofs(checks) else word


def kernel_proofs(checks: Sequence[_Entry]) -> list[_Entry]:
    """The checks in which Coq's kernel accepted a proof of the statement itself."""
    return [
        check
        for check in checks
        if check.get("coq") and (check["role"], check["verdict"]) == ("statement", Verdict.SUPPORTED)
    ]


def spoken(status: str) -> str:
    """`not run` for the stored `not_run`."""
    return status.replace("_", " ")
