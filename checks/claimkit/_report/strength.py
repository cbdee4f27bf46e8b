"""How far the evidence behind a supported claim goes, where the kernel has not checked it."""

from collections.abc import Mapping

from claimkit._record import Entry
from claimkit._report.text import listed
from claimkit._standing import KERNEL_CHECKED
from claimkit._terms import NEAR, Evidence, Status, Verdict

_NAMED = 3
_PROOFS = {Status.PROVED: "proved step by step", Status.ARGUED: "argued step by step"}


def proof_in_words(claim: Entry, everything: Mapping[str, Entry]) -> str:
    """Such as `proved step by step, given cited results`; empty unless its steps cover all inputs."""
    if not (own := _weakest_step(claim)):
        return ""
    used = [
        each
        for claim_id, each in everything.items()
        if claim_id in claim["ancestors"] and each["standing"] != KERNEL_CHECKED
    ]
    weaker = [
        each["name"]
        for each in used
        if _weakest_step(each) not in (Status.PROVED, own) and not _only_cited(each)
    ]
    cited = any(Status.CITED in _statuses(each) for each in (claim, *used))
    names = listed(weaker) if len(weaker) <= _NAMED else f"{len(weaker)} results"
    trusted = [*([f"{names} (not proved in full)"] if weaker else []), *(["cited results"] * cited)]
    return _PROOFS[own] + (f", given {listed(trusted)}" if trusted else "")


def caveat(claim: Entry) -> str:
    """What the tests of a claim that has no proof may have missed."""
    if claim["standing"] != Verdict.SUPPORTED or _weakest_step(claim):
        return ""
    deciding = [
        check
        for check in claim["checks"]
        if check["role"] == "statement" and check["verdict"] == Verdict.SUPPORTED
    ]
    # How near a search came says nothing of what it missed.
    others = [check for check in deciding if check["evidence"] != Evidence.SEARCH]
    if ratios := [check["tightness"] for check in others if check["tightness"] is not None]:
        return "" if max(ratios) >= 1 / NEAR else "tested only far from its bound"
    only_searched = others != deciding and (not others or claim["tightness"] is not None)
    return "only searched for a violation" if only_searched else ""


def _weakest_step(claim: Entry) -> Status | None:
    """None unless the claim is supported, and each step of its own is proved or argued."""
    own = _statuses(claim) - {Status.CITED}
    if claim["standing"] != Verdict.SUPPORTED or not own or own - set(_PROOFS):
        return None
    return Status.ARGUED if Status.ARGUED in own else Status.PROVED


def _statuses(claim: Entry) -> set[str]:
    return {step["status"] for step in claim["steps"]}


def _only_cited(claim: Entry) -> bool:
    return claim["standing"] == Verdict.SUPPORTED and _statuses(claim) == {Status.CITED}
