"""All the claims of a folder, and what is wrong with them as a whole."""

import difflib
import importlib.util
import inspect
import re
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from claimkit._constants import as_written, filled, quotes
from claimkit._errors import UsageError
from claimkit._model import Check, Claim, Paper, Study
from claimkit._run.discovery import paper_in, shown, sources_in
from claimkit._run.steps import citation_problems, step_problems
from claimkit._terms import STATISTICAL_SHARES, Verdict


@dataclass
class Registry:
    """Every claim, in the paper's order, and whatever is wrong with the collection as a whole."""

    paper: Paper
    claims: list[Claim] = field(default_factory=list)
    drafts: list[Claim] = field(default_factory=list)
    sources: dict[str, str] = field(default_factory=dict)
    places: dict[str, tuple[str, int]] = field(default_factory=dict)  # each check's file and line
    problems: list[str] = field(default_factory=list)

    @property
    def checks(self) -> dict[str, Check]:
        return {check.id: check for claim in self.claims for check in claim.checks}

    @property
    def not_covered(self) -> list[str]:
        listed = dict.fromkeys([*self.paper.statements, *(draft.id for draft in self.drafts)])
        return [statement for statement in listed if statement not in self.sources]

    def with_constants(self, value: Any, claim_id: str) -> Any:
        """A text of that claim, or plain data that holds some, as the reader should see it."""
        return filled(value, claim_id, {claim.id: as_written(claim.constants) for claim in self.claims})


def locate(claims: str, base: Path) -> Path:
    """The folder that `claims` names: a path from `base`, or else an importable package."""
    if (base / claims).is_dir():
        return (base / claims).resolve()
    spec = importlib.util.find_spec(claims) if claims.isidentifier() else None
    if spec is None or not spec.submodule_search_locations:
        raise UsageError(f"{claims!r} is neither a folder nor an installed package of claims")
    return Path(spec.submodule_search_locations[0]).resolve()


def load(root: Path) -> Registry:
    registry = Registry(paper_in(root))
    places: dict[str, set[str]] = {}
    for source in sources_in(root):
        registry.problems.extend(source.problems)
        for claim in source.claims:
            places.setdefault(claim.id, set()).add(shown(source.path, root))
            if claim.is_draft:
                registry.drafts.append(claim)
            elif claim.id not in registry.sources:
                registry.claims.append(claim)
                registry.sources[claim.id] = shown(source.path, root)
    for claim_id, first in registry.sources.items():
        for other in sorted(places[claim_id] - {first}):
            registry.problems.append(f"{claim_id} stands in both {first} and {other}")
    for check in registry.checks.values():
        if place := _place_of(check, root):
            registry.places[check.id] = place
    order = {claim_id: position for position, claim_id in enumerate(registry.paper.statements)}
    registry.claims.sort(
        key=lambda claim: (
            order.get(claim.id, len(order)),
            claim.id.startswith("extension-"),
            _natural(claim.id),
        )
    )
    registry.problems.extend(_structural_problems(registry))
    return registry


def require_known(registry: Registry, ids: Iterable[str]) -> None:
    """Each id must name a claim, or a check as claim/check."""
    known = [*registry.sources, *registry.checks]
    successors = {
        f"{check.claim_id}/{old}": check for check in registry.checks.values() for old in check.replaces
    }
    for wanted in ids:
        if wanted not in known and (successor := successors.get(wanted)):
            option = ", which runs with --formal" if successor.development else ""
            raise UsageError(f"{wanted} was replaced by {successor.id}{option}")
        if wanted in registry.not_covered:
            raise UsageError(f"{wanted} is not covered: it has no check yet")
        if wanted not in known:
            nearest = difflib.get_close_matches(re.sub(r"[ _]", "-", wanted.lower()), known, n=1, cutoff=0.4)
            hint = f"did you mean {nearest[0]}?" if nearest else "`list` shows them all"
            broken = f" (also: {registry.problems[0]})" if registry.problems else ""
            raise UsageError(f"no claim or check has the id {wanted!r}; {hint}{broken}")


def _place_of(check: Check, root: Path) -> tuple[str, int] | None:
    """None for a function from outside the claims folder, whose path would speak of the machine."""
    code = getattr(inspect.unwrap(getattr(check.function, "func", check.function)), "__code__", None)
    if code and (file := Path(code.co_filename).resolve()).is_relative_to(root):
        return shown(file, root), code.co_firstlineno
    return None


def _natural(text: str) -> list[str | int]:
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def _structural_problems(registry: Registry) -> Iterator[str]:
    known = {*registry.sources, *registry.not_covered}
    for claim in registry.claims:
        yield from step_problems(claim, registry.paper)
        if not any(
            check.role == "statement" or (check.role == "condition" and check.expect is Verdict.REFUTED)
            for check in claim.checks
        ):
            yield f"{claim.id} has no check of its statement"
        for unknown in sorted(set(claim.depends_on) - known):
            yield f"{claim.id} depends on {unknown}, which does not exist"
    yield from citation_problems(registry.claims, registry.paper)
    yield from _constant_problems(registry.claims)
    try:
        TopologicalSorter({claim.id: claim.depends_on for claim in registry.claims}).prepare()
    except CycleError as error:
        yield f"proofs depend on each other in a circle: {' → '.join(error.args[1])}"
    checks = registry.checks.values()
    if (sampled := sum(check.evidence.sampled for check in checks)) > STATISTICAL_SHARES:
        yield f"{sampled} checks are sampled, but the false-alarm budget has {STATISTICAL_SHARES} shares"
    studies: dict[str, Study] = {}
    for study in (study for check in checks for study in check.studies):
        if studies.setdefault(study.name, study) is not study:
            yield f"two studies are named {study.name}"


def _constant_problems(claims: list[Claim]) -> Iterator[str]:
    declared = {(claim.id, name) for claim in claims for name in claim.constants}
    if not declared:  # then `<<x>>` is ordinary text
        return
    for claim in claims:
        printed = [claim.statement, *(step.text for step in claim.steps)]
        findings = [check.finding for check in claim.checks if check.finding]
        remarks = [
            *(claim.title, claim.blind_spots, claim.not_checked),
            *(text for step in claim.steps for text in (step.reduction, step.shortfall)),
            *(text for check in claim.checks for text in (check.summary, check.up_to)),
            *(control.description for check in claim.checks for control in check.controls),
            *(text for finding in findings for text in (finding.title, finding.text)),
            *(text for finding in findings if finding.erratum for text in astuple(finding.erratum)),
        ]
        for owner, name in sorted(set(quotes(" ".join(printed + remarks), claim.id)) - declared):
            yield f"{claim.id} quotes the constant {name} of {owner}, which does not declare it"
        quoted = quotes(" ".join(printed), claim.id)
        for name in claim.constants:
            if (claim.id, name) not in quoted:
                yield f"{claim.id} declares the constant {name}, but neither its statement nor a step quotes <<{name}>>"
