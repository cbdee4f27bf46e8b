"""The one phrase that says how strong the evidence behind a supported statement is."""

from collections.abc import Mapping

from claimkit._record import Entry
from claimkit._report.text import listed
from claimkit._terms import NEAR, Status, Verdict

_NAMED = 3


def strength_of(claim: Entry) -> str:
    """A key of `wording.STRENGTHS`. Only a supported claim has one, and an experiment has an outcome instead."""
    if claim["verdict"] != Verdict.SUPPORTED or claim["outcome"]:
        return ""
    if _statuses(claim) - {Status.CITED} == {Status.PROVED}:
        return "stepwise"
    if claim["tightness"] is None:
        return "unmeasured"
    return "near" if claim["tightness"] >= 1 / NEAR else "far"


def proviso(claim: Entry, everything: Mapping[str, Entry]) -> Entry:
    """What a proof that is proved step by step takes on trust: `weaker` results, and `cited` steps."""
    if claim["strength"] != "stepwise":
        return {"weaker": [], "cited": False, "words": ""}
    used = [each for claim_id, each in everything.items() if claim_id in claim["ancestors"]]
    weaker = [each["name"] for each in used if each["strength"] != "stepwise" and not _only_cited(each)]
    cited = any(Status.CITED in _statuses(each) for each in (claim, *used))
    names = listed(weaker) if len(weaker) <= _NAMED else f"{len(weaker)} results"
    parts = [*([f"{names} (not proved in full)"] if weaker else []), *(["cited results"] * cited)]
    return {"weaker": weaker, "cited": cited, "words": f"given {listed(parts)}" if parts else ""}


def _statuses(claim: Entry) -> set[str]:
    return {step["status"] for step in claim["steps"]}


def _only_cited(claim: Entry) -> bool:
    return claim["verdict"] == Verdict.SUPPORTED and _statuses(claim) == {Status.CITED}
