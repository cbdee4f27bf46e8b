"""The one phrase that says how strong the evidence behind a supported statement is."""

from collections.abc import Mapping

from claimkit._record import Entry
from claimkit._report.text import listed
from claimkit._terms import NEAR, Evidence, Status, Verdict

_NAMED = 3
_PROOFS = ("stepwise", "argued")  # strongest first


def strength_of(claim: Entry) -> str:
    """A key of `wording.STRENGTHS`. Only a supported claim has one, and an experiment has an outcome instead."""
    if claim["verdict"] != Verdict.SUPPORTED or claim["outcome"]:
        return ""
    if claim["kernel"]:
        return "kernel"
    if (own := _statuses(claim) - {Status.CITED}) and own <= {Status.PROVED, Status.ARGUED}:
        return "argued" if Status.ARGUED in own else "stepwise"
    deciding = [
        check
        for check in claim["checks"]
        if check["role"] == "statement" and check["verdict"] == Verdict.SUPPORTED
    ]
    # How near a search came says nothing of what it missed.
    others = [check for check in deciding if check["evidence"] != Evidence.SEARCH]
    if ratios := [check["tightness"] for check in others if check["tightness"] is not None]:
        return "near" if max(ratios) >= 1 / NEAR else "far"
    only_searched = others != deciding and (not others or claim["tightness"] is not None)
    return "searched" if only_searched else "unmeasured"


def proviso(claim: Entry, everything: Mapping[str, Entry]) -> Entry:
    """What a proof that goes step by step takes on trust: `weaker` results, and `cited` steps."""
    if claim["strength"] not in _PROOFS:
        return {"weaker": [], "cited": False, "words": ""}
    used = [each for claim_id, each in everything.items() if claim_id in claim["ancestors"]]
    as_strong = ("kernel", *_PROOFS[: _PROOFS.index(claim["strength"]) + 1])
    weaker = [each["name"] for each in used if each["strength"] not in as_strong and not _only_cited(each)]
    cited = any(Status.CITED in _statuses(each) for each in (claim, *used) if each["strength"] != "kernel")
    names = listed(weaker) if len(weaker) <= _NAMED else f"{len(weaker)} results"
    parts = [*([f"{names} (not proved in full)"] if weaker else []), *(["cited results"] * cited)]
    return {"weaker": weaker, "cited": cited, "words": f"given {listed(parts)}" if parts else ""}


def _statuses(claim: Entry) -> set[str]:
    return {step["status"] for step in claim["steps"]}


def _only_cited(claim: Entry) -> bool:
    return claim["verdict"] == Verdict.SUPPORTED and _statuses(claim) == {Status.CITED}
