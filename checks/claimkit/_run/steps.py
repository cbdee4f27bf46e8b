"""The status of each step of a proof, from the checks that ran."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from claimkit._model import CitedResult, Claim, Paper, Step
from claimkit._record import Entry
from claimkit._terms import Evidence, Status, Verdict


def step_entry(step: Step, checks: Sequence[Entry]) -> Entry:
    links = [check for check in checks if step.id in check["covers"]]
    tests = [check for check in checks if step.id in check["tests"]]
    return {
        **{name: list(value) if isinstance(value, tuple) else value for name, value in asdict(step).items()},
        "status": _status(step, links, tests).value,
        "covered_by": [check["name"] for check in links],
        "tested_by": [check["name"] for check in tests],
    }


def _status(step: Step, links: list[Entry], tests: list[Entry]) -> Status:
    """As weak as its weakest link. A test of the reduction can break it, but not otherwise lower it."""
    # A Coq lemma that did not run takes nothing from the other checks, and one that passed needs none of them.
    links = [
        link for link in links if (link["evidence"], link["verdict"]) != (Evidence.FORMAL, Verdict.NOT_RUN)
    ]
    by_kernel = any("coq" in link and link["verdict"] == Verdict.SUPPORTED for link in links)
    if by_kernel:
        links = [link for link in links if link["verdict"] != Verdict.NOT_RUN]
    counted = [*links, *(test for test in tests if test["verdict"] != Verdict.NOT_RUN)]
    if any(check["verdict"] == Verdict.REFUTED for check in counted):
        return Status.FAULTY
    if not counted or any(check["verdict"] != Verdict.SUPPORTED for check in counted):
        return Status.UNCHECKED
    if by_kernel:
        return Status.PROVED
    if step.cited:
        return Status.CITED
    if not links or not all(Evidence(check["evidence"]).proves for check in links):
        return Status.SAMPLED
    # A case whose hypotheses contradict each other has proved nothing.
    if any(check["up_to"] or check["vacuous_cases"] for check in links):
        return Status.BOUNDED
    # Where the prover received only such as 1 = 1, whatever shows the line is outside it.
    shown = any(not goal["trivial"] for check in links for goal in check["received"])
    return Status.PROVED if shown and not (step.reduction or step.facts) else Status.ARGUED


def cited_result_entry(result: CitedResult, claims: Sequence[Entry]) -> Entry:
    """As weak as the weakest step that uses it."""
    uses = [(claim, step) for claim in claims for step in claim["steps"] if step["cited"] == result.source]
    statuses = (Status(step["status"]) for _, step in uses)
    return {
        **asdict(result),
        "used_in": [{"claim": claim["id"], "step": step["id"]} for claim, step in uses],
        "status": max(statuses, key=list(Status).index, default=Status.UNCHECKED).value,
    }


def citation_problems(claims: Sequence[Claim], paper: Paper) -> Iterator[str]:
    """A list of cited results, if there is one, names exactly what the steps cite."""
    listed = Counter(result.source for result in paper.cited_results)
    cited = [(claim, step) for claim in claims for step in claim.steps if step.cited]
    for claim, step in cited:
        if listed and step.cited not in listed:
            yield f"step {step.id} of {claim.id} cites {step.cited!r}, which the Paper does not list"
    for source, count in listed.items():
        if count > 1:
            yield f"the Paper lists the cited result {source!r} twice"
        if not any(step.cited == source for _, step in cited):
            yield f"the Paper lists the cited result {source!r}, which no step cites"


def step_problems(claim: Claim, paper: Paper) -> Iterator[str]:
    known = {step.id for step in claim.steps}
    for step in claim.steps:
        for fact in step.facts:
            if fact not in paper.facts:
                yield f"step {step.id} of {claim.id} uses the fact {fact}, which the Paper does not list"
    for check in claim.checks:
        for unknown in sorted({*check.covers, *check.tests} - known):
            yield f"{check.id} names the step {unknown}, which {claim.id} does not list"
        if known and check.role == "step" and not (check.covers or check.tests):
            yield f"{check.id} is a check of the proof, but names no step in covers= or tests="
