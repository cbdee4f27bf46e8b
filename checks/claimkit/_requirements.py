"""What a caller may demand of a run beyond its verdicts. Each function yields a sentence for each shortfall."""

from collections.abc import Iterator

from claimkit._record import Record
from claimkit._terms import Verdict


def incomplete(record: Record) -> Iterator[str]:
    """A run is complete if every check of its own profile finished."""
    missing = [
        f"{claim['id']}/{check['name']}"
        for claim in record["claims"]
        for check in claim["checks"]
        if record["profile"] in check["profiles"] and check["verdict"] == Verdict.NOT_RUN
    ]
    if missing:
        more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
        yield f"the run is not complete: {missing[0]}{more} did not run"
    elif reasons := [reason for reason in record["partial"] if reason != "quick"]:
        yield f"the run is not complete: it was {' and '.join(reasons)}"


def uncovered(record: Record) -> Iterator[str]:
    """A statement of the paper is covered if the run's profile has a check that decides it."""
    checks = {claim["id"]: claim["checks"] for claim in record["claims"]}
    statements = dict.fromkeys([*record["paper"]["statements"], *record["not_covered"]])
    if not statements:
        yield "coverage is unknown: the claims' Paper lists no statements"
    for statement in statements:
        if statement not in checks:
            yield f"{statement} is not covered: it has no claim"
        elif not any(
            record["profile"] in check["profiles"]
            and (check["role"] == "statement" or (check["role"], check["expect"]) == ("condition", "refuted"))
            for check in checks[statement]
        ):
            yield f"{statement} is not covered: no check of the {record['profile']} profile decides it"
    for claim in record["claims"]:
        for step in claim.get("steps", ()):
            # The report then calls the claim partly checked, and `diff` counts a new such gap as a weakening.
            is_declared_gap = claim.get("not_checked") and step["shortfall"]
            if not (step["covered_by"] or step["tested_by"] or is_declared_gap):
                yield f"step {step['id']} of {claim['id']} is not covered: no check names it"


def unrecorded(old: Record, new: Record) -> Iterator[str]:
    """The old record must hold every claim and check of the new one, with a result if its profile runs the check."""
    recorded = {claim["id"]: {check["name"]: check for check in claim["checks"]} for claim in old["claims"]}
    for claim in new["claims"]:
        if claim["id"] not in recorded:
            yield f"the old record lacks {claim['id']}"
            continue
        for check in claim["checks"]:
            if not (was := recorded[claim["id"]].get(check["name"])):
                yield f"the old record lacks {claim['id']}/{check['name']}"
            elif was["verdict"] == Verdict.NOT_RUN and old["profile"] in check["profiles"]:
                yield f"the old record lacks a result of {claim['id']}/{check['name']}"
