"""What every format says of a record, worked out once."""

from collections import Counter
from dataclasses import dataclass

from claimkit._record import Entry, Record
from claimkit._report.entries import claim_entry, uncovered_entry
from claimkit._report.findings import findings_of, is_erratum
from claimkit._report.strength import caveat, proof_in_words
from claimkit._report.wording import (
    EVIDENCE,
    EXTENSIONS,
    FINDINGS,
    GROUPS,
    MEANINGS,
    SIGNS,
    STEP_STATUSES,
    name_of,
)
from claimkit._standing import PARTLY_CHECKED
from claimkit._terms import Verdict

_NOTHING_DECLARED: Entry = {
    "summary": "",
    "reading_rule": "",
    "out_of_scope": [],
    "facts": [],
    "equation_numbers": {},
}


@dataclass(frozen=True)
class Group:
    title: str
    claims: list[Entry]

    @property
    def counts(self) -> list[tuple[str, int]]:
        counts = Counter(claim["standing"] for claim in self.claims)
        return [(status, counts[status]) for status in SIGNS if counts[status]]

    @property
    def has_steps(self) -> bool:
        return any(claim["steps"] or claim["proof_warning"] for claim in self.claims)

    @property
    def has_tightness(self) -> bool:
        return any(claim["tightness"] is not None for claim in self.claims)


class Overview:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.paper = _NOTHING_DECLARED | record["paper"]
        self.claims = [claim_entry(claim, self.paper["equation_numbers"]) for claim in record["claims"]]
        self.checks = [check for claim in self.claims for check in claim["checks"]]
        self.by_id = {claim["id"]: claim for claim in self.claims}
        for claim in self.claims:
            claim["ancestors"] = self._ancestors(claim)
            claim["upstream"] = self._upstream(claim["ancestors"])
        missing = sorted({used for claim in self.claims for used in claim["ancestors"]} - set(self.by_id))
        everything = self.by_id | {claim_id: uncovered_entry(claim_id) for claim_id in missing}
        for claim in self.claims:
            # Format 1 does not say which ratios are tightnesses, and has no steps.
            known = record["format"] > 1
            claim["strength"] = (proof_in_words(claim, everything) or caveat(claim)) if known else ""
        uncovered = map(uncovered_entry, record["not_covered"])
        order = {claim_id: place for place, claim_id in enumerate(record["paper"]["statements"])}
        listed = sorted((*self.claims, *uncovered), key=lambda claim: order.get(claim["id"], len(order)))
        groups = [Group(title, [claim for claim in listed if claim["group"] == title]) for title in GROUPS]
        self.groups = [group for group in groups if group.claims]
        self.scored = [group for group in self.groups if group.title != EXTENSIONS]
        self.proofs = [claim for claim in self.claims if claim["steps"] and not claim["extension"]]
        self.failures = [check for check in self.checks if not check["passed"]]
        self.findings = findings_of(self.claims)
        self.errata = list(filter(is_erratum, self.findings))
        self.constants = [(check, constant) for check in self.checks for constant in check["constants"]]
        self.ran_for_paper = [
            check
            for check in self.checks
            if check["verdict"] != Verdict.NOT_RUN and not self.by_id[check["claim"]]["extension"]
        ]

    def name(self, claim_id: str) -> str:
        return self.by_id[claim_id]["name"] if claim_id in self.by_id else name_of(claim_id)

    def group(self, title: str) -> Group:
        return next((group for group in self.groups if group.title == title), Group(title, []))

    def findings_of(self, kind: str) -> list[Entry]:
        return [finding for finding in self.findings if finding["kind"] == kind]

    def other_findings(self, *kinds: str) -> list[tuple[str, list[Entry]]]:
        """Those that are no errata, under the heading of each kind."""
        classes = {kind: [each for each in self.findings_of(kind) if not is_erratum(each)] for kind in kinds}
        return [(FINDINGS[kind], findings) for kind, findings in classes.items() if findings]

    @property
    def statuses(self) -> set[str]:
        """Those that some claim has."""
        claims = (claim for group in self.groups for claim in group.claims)
        return {claim[field] for claim in claims for field in ("standing", "proof_warning")}

    @property
    def meanings(self) -> list[tuple[str, str]]:
        used = self.statuses
        return [(status, meaning) for status, meaning in MEANINGS.items() if status in used]

    @property
    def cited_results(self) -> list[Entry]:
        return [
            result | {"users": list(dict.fromkeys(use["claim"] for use in result["used_in"]))}
            for result in self.record.get("cited_results", ())
        ]

    @property
    def step_counts(self) -> list[tuple[str, str, int]]:
        """Each status with its meaning, and how many of the paper's steps have it."""
        counts = Counter(step["status"] for claim in self.proofs for step in claim["steps"])
        return [(status, meaning, counts[status]) for status, meaning in STEP_STATUSES.items()]

    @property
    def facts(self) -> list[Entry]:
        """The textbook facts, each with the claims whose steps name it."""
        return [
            fact
            | {
                "users": [
                    each["id"]
                    for each in self.claims
                    if any(fact["name"] in step["facts"] for step in each["steps"])
                ]
            }
            for fact in self.paper["facts"]
        ]

    @property
    def evidence(self) -> list[tuple[str, str, int, int]]:
        """Each kind with its meaning, and how many checks of statements and of proof steps gave it."""
        counts = Counter((check["evidence"], check["role"]) for check in self.ran_for_paper)
        return [
            (kind, text, counts[kind, "statement"], counts[kind, "step"]) for kind, text in EVIDENCE.items()
        ]

    def _ancestors(self, claim: Entry) -> set[str]:
        found: set[str] = set()
        waiting = list(claim["depends_on"])
        while waiting:
            if (claim_id := waiting.pop()) not in found:
                found.add(claim_id)
                waiting.extend(self.by_id.get(claim_id, {}).get("depends_on", ()))
        return found

    def _upstream(self, ancestors: set[str]) -> str:
        """The weakest status among everything that a proof rests on."""
        statuses = {
            self.by_id[claim_id][field] if claim_id in self.by_id else "not_covered"
            for claim_id in ancestors
            for field in ("verdict", "proof_status")
        }
        if any(self.by_id.get(claim_id, {}).get("standing") == PARTLY_CHECKED for claim_id in ancestors):
            statuses.add(PARTLY_CHECKED)
        order = (
            "refuted",
            "error",
            "inconclusive",
            "vacuous",
            "faulty_step",
            "not_covered",
            "not_run",
            PARTLY_CHECKED,
            "supported",
        )
        return next((status for status in order if status in statuses), "")
