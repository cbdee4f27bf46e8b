"""From the outcomes of a run to its record, the content of `results.json`."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from claimkit._constants import as_written
from claimkit._coq import programs
from claimkit._model import Check, Claim
from claimkit._outcomes import outcome_of, verdict_of
from claimkit._record import FORMAT, Record
from claimkit._run.discovery import shown
from claimkit._run.explain import replay_command
from claimkit._run.judge import Outcome, without_evidence
from claimkit._run.registry import Registry
from claimkit._run.settings import Settings
from claimkit._run.steps import cited_result_entry, step_entry
from claimkit._terms import CHECK_LEVEL, FALSE_ALARM_BUDGET, Verdict, worst


def assemble(
    registry: Registry,
    settings: Settings,
    selected: Collection[str],
    outcomes: Mapping[str, Outcome],
    run: dict[str, Any],
) -> Record:
    """Everything that may differ between equal runs goes under `run`, and nothing else does."""

    def check_entry(check: Check) -> dict[str, Any]:
        chosen, place = check.id in selected, registry.places.get(check.id)
        if chosen and check.id in outcomes:
            result = outcomes[check.id].result
        else:
            result = without_evidence(Verdict.NOT_RUN, _why_not_run(check, chosen, settings))
        return {
            "name": check.name,
            "summary": check.summary,
            "evidence": check.evidence.value,
            "role": check.role,
            "covers": list(check.covers),
            "tests": list(check.tests),
            "up_to": check.up_to,
            "replaces": list(check.replaces),
            "profiles": list(check.profiles),
            "expect": check.expect.value,
            "finding": asdict(check.finding) if check.finding else None,
            "source": {"file": place[0], "line": place[1]} if place else None,
            "selected": chosen,
            "passed": not chosen or result["verdict"] == check.expect,
            "replay": replay_command(registry.paper, settings, check, for_record=True),
            **_coq_folder(check, settings.root),
            **result,
        }

    claims = [
        registry.with_constants(
            _claim_entry(claim, registry.sources[claim.id], [check_entry(check) for check in claim.checks]),
            claim.id,
        )
        for claim in registry.claims
    ]
    checks = [check for claim in claims for check in claim["checks"]]
    of_profile = (check for check in registry.checks.values() if settings.profile in check.profiles)
    left_out = [check for check in of_profile if check.id not in selected]
    partial = {
        "quick": settings.profile == "quick",
        "filtered": not all(_lacks_coq(check, settings) for check in left_out),
        "no Coq": any(_lacks_coq(check, settings) for check in left_out),
        "interrupted": any(check["selected"] and check["verdict"] == Verdict.NOT_RUN for check in checks),
    }
    paper = registry.paper
    cited_results = {
        result.source: result for result in paper.cited_results
    }.values()  # a repeat is a problem
    return {
        "format": FORMAT,
        "profile": settings.profile,
        "seed": settings.seed,
        "passed": not registry.problems and all(check["passed"] for check in checks),
        "partial": [reason for reason, applies in partial.items() if applies],
        "problems": [*registry.problems],
        "paper": {
            "title": paper.title,
            "authors": paper.authors,
            "statements": list(paper.statements),
            "facts": [{"name": name, "text": " ".join(text.split())} for name, text in paper.facts.items()],
            "summary": paper.summary,
            "out_of_scope": list(paper.out_of_scope),
            "reading_rule": paper.reading_rule,
            "source_url": paper.source_url,
            "equation_numbers": {label: str(number) for label, number in paper.equation_numbers.items()},
        },
        "cited_results": [cited_result_entry(result, claims) for result in cited_results],
        "not_covered": registry.not_covered,
        "false_alarm_budget": {"run": FALSE_ALARM_BUDGET, "check": CHECK_LEVEL},
        "run": run | _source_folder(settings.root.parent),
        "claims": claims,
    }


def _source_folder(folder: Path) -> dict[str, str]:
    """Its path within its repository, or else within the working directory. An installed copy is in neither."""
    repository = next((each for each in (folder, *folder.parents) if (each / ".git").exists()), None)
    tree = repository or Path.cwd().resolve()
    if not folder.is_relative_to(tree) or {"site-packages", "dist-packages"} & set(folder.parts):
        return {}
    return {"source_folder": folder.relative_to(tree).as_posix()}


def missing_coq(checks: Iterable[Check]) -> str:
    return programs.missing(
        name for check in checks if check.development for name in check.development.packages
    )


def _lacks_coq(check: Check, settings: Settings) -> bool:
    return settings.asks_for(check) and not settings.selects(check)


def _why_not_run(check: Check, selected: bool, settings: Settings) -> str:
    if selected:
        return "it was selected, but the run ended before it finished"
    if _lacks_coq(check, settings):
        return missing_coq([check])
    if settings.profile in check.profiles:
        return "a filter left it out"
    if check.development and "full" in check.profiles:
        return "it takes --formal or the full profile"
    return f"only the {check.profiles[0]} profile runs it"


def _coq_folder(check: Check, root: Path) -> dict[str, str]:
    """Where its Coq files lie, if that can be said without naming a path of the machine."""
    folder = check.development and check.development.folder.resolve()
    return {"coq_folder": shown(folder, root)} if folder and folder.parent.is_relative_to(root.parent) else {}


def _claim_entry(claim: Claim, source: str, checks: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "id": claim.id,
        "name": claim.name,
        "label": claim.label,
        "title": claim.title,
        "statement": claim.statement,
        "source": source,
        "constants": as_written(claim.constants),
        "digest": claim.digest,
        "depends_on": list(claim.depends_on),
        "equations": list(claim.equations),
        "blind_spots": claim.blind_spots,
        "not_checked": claim.not_checked,
        "formula_check": claim.formula_check,
        "extension": claim.id.startswith("extension-"),
        "verdict": verdict_of(checks).value,
        "outcome": outcome_of(claim.id, checks),
        # Apart from the verdict, because a faulty step does not refute its theorem.
        "proof": worst(
            check["verdict"]
            for check in checks
            if check["role"] == "step" or ("coq" in check and check["covers"])
        ).value,
        "steps": [step_entry(step, checks) for step in claim.steps],
        "checks": checks,
    }
