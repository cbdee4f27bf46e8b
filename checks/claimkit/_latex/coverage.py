"""What a paper holds that its claims do not account for."""

from collections.abc import Iterator, Mapping

from claimkit._latex.structure import Outline, Statement
from claimkit._model import Claim
from claimkit._run.registry import Registry


def gaps(outline: Outline, registry: Registry) -> Iterator[str]:
    """A line for each thing that the claims miss, in the paper's order, and for each that the paper lacks."""
    claims = [*registry.claims, *registry.drafts]
    named = {label for claim in claims for label in _labels_named_by(claim)} | set(registry.paper.notation)
    for statement in outline.statements:
        claim = _claim_for(statement, claims)
        if claim is None or claim in registry.drafts:
            label = f" ({statement.label})" if statement.label else ""
            yield f"{statement.place}: {statement.name}{label} is not covered: no claim checks it"
        elif claim.id not in registry.paper.statements:
            yield f"{statement.place}: {statement.name} is not counted: the Paper's statements lack {claim.id}"
        if claim and claim.digest not in ("", statement.digest):
            yield (
                f"{statement.place}: {statement.name}, or a definition that it refers to, has changed since {claim.id}"
                f' was written; revise the claim, then give it digest="{statement.digest}"'
            )
        yield from _in_proof(statement, claim)
    for proof in outline.stray:
        for display in proof.displays:
            if not (display.labels and named.issuperset(display.labels)):
                yield f"{display.place}: a display in the proof at {proof.place}, which names no statement"
    for equation in outline.equations:
        for label in equation.labels:
            if label not in named:
                yield f"{equation.place}: equation {label} is in no claim's equations, no step and no notation"
    matched = [_claim_for(statement, claims) for statement in outline.statements]
    for claim in claims:
        if claim.digest and claim not in matched and claim.label in ("", *outline.labels):
            yield f"{claim.id} has a digest, but the paper has no such statement"
        for label in sorted({claim.label, *_labels_named_by(claim)} - outline.labels - {""}):
            yield f"{claim.id} names the label {label}, which the paper does not have"
    for label in sorted(set(registry.paper.notation) - outline.labels):
        yield f"the Paper's notation names the label {label}, which the paper does not have"
    if registry.paper.equation_numbers:
        yield from _misnumbered(registry.paper.equation_numbers, outline.equation_numbers, named)


def remarks(outline: Outline, registry: Registry) -> Iterator[str]:
    """A line for each claim that lacks a digest. That is no gap, but a change to its statement would go unseen."""
    for statement in outline.statements:
        if (claim := _claim_for(statement, registry.claims)) and not claim.digest:
            yield f'{claim.id} has no digest; if it states {statement.name}, give it digest="{statement.digest}"'


def _misnumbered(given: Mapping[str, str], printed: Mapping[str, str], named: set[str]) -> Iterator[str]:
    for label, number in printed.items():
        if label in given and str(given[label]) != number:
            yield f"the Paper's equation_numbers give {label} the number {given[label]}, but it is {number}"
        elif label in named and label not in given:
            yield f"the Paper's equation_numbers lack {label}, which is equation {number}"
    for label in given:
        if label not in printed:
            yield f"the Paper's equation_numbers name {label}, which is no numbered equation of the paper"


def _claim_for(statement: Statement, claims: list[Claim]) -> Claim | None:
    """The claim of a statement, found by its label. Only where one of the two has none can the number decide."""
    labelled = [claim for claim in claims if statement.label and claim.label == statement.label]
    numbered = [
        claim for claim in claims if claim.id == statement.id and not (claim.label and statement.label)
    ]
    return min([*labelled, *numbered], key=lambda claim: claim.id != statement.id, default=None)


def _in_proof(statement: Statement, claim: Claim | None) -> Iterator[str]:
    steps, total = claim.steps if claim else (), len(statement.displays)
    labels, numbers = (
        {label for step in steps for label in step.labels},
        {n for step in steps for n in step.displays},
    )
    for number, display in enumerate(statement.displays, 1):
        missing = [label for label in display.labels if label not in labels]
        if missing or not (display.labels or number in numbers):
            what = f"equation {', '.join(missing)}" if missing else f"display {number} of {total}"
            yield f"{display.place}: {what} in the proof of {statement.name} is in no step"
    for number in sorted(numbers):
        if number > total:
            yield f"{statement.place}: a step names display {number}, but the proof of {statement.name} has {total}"


def _labels_named_by(claim: Claim) -> list[str]:
    return [*claim.equations, *(label for step in claim.steps for label in step.labels)]
