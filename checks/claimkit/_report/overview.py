"""What every format says of a record, worked out once."""

from collections import Counter
from dataclasses import dataclass

from claimkit._record import Entry, Record
from claimkit._report.entries import claim_entry, uncovered_entry
from claimkit._report.findings import classes_of
from claimkit._report.strength import proviso, strength_of
from claimkit._report.text import shown
from claimkit._report.wording import EVIDENCE, EXTENSIONS, GROUPS, SIGNS, STEP_STATUSES, name_of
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
            # Format 1 does not say which ratios are tightnesses, and has no steps.
            claim["strength"] = strength_of(claim) if record["format"] > 1 else ""
        missing = sorted({used for claim in self.claims for used in claim["ancestors"]} - set(self.by_id))
        everything = self.by_id | {claim_id: uncovered_entry(claim_id) for claim_id in missing}
        for claim in self.claims:
            claim["proviso"] = proviso(claim, everything)
        uncovered = map(uncovered_entry, record["not_covered"])
        order = {claim_id: place for place, claim_id in enumerate(record["paper"]["statements"])}
        listed = sorted((*self.claims, *uncovered), key=lambda claim: order.get(claim["id"], len(order)))
        groups = [Group(title, [claim for claim in listed if claim["group"] == title]) for title in GROUPS]
        self.groups = [group for group in groups if group.claims]
        self.scored = [group for group in self.groups if group.title != EXTENSIONS]
        self.proofs = [claim for claim in self.claims if claim["steps"] and not claim["extension"]]
        self.failures = [check for check in self.checks if not check["passed"]]
        self.findings = classes_of(self.claims)
        self.constants = [(check, constant) for check in self.checks for constant in check["constants"]]
        self.ran_for_paper = [
            check
            for check in self.checks
            if check["verdict"] != Verdict.NOT_RUN and not self.by_id[check["claim"]]["extension"]
        ]

    def name(self, claim_id: str) -> str:
        return self.by_id[claim_id]["name"] if claim_id in self.by_id else name_of(claim_id)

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

    @property
    def provenance(self) -> list[tuple[str, str]]:
        record = self.record
        run = {key: value for key, value in record["run"].items() if key not in ("timings", "source_folder")}
        names = {"modified": "uncommitted changes", "code": "hash of the code", "resumed": "results resumed"}
        rows = {"profile": record["profile"], "seed": str(record["seed"])}
        rows |= {
            names.get(key, key): "unknown" if value is None else shown(value) for key, value in run.items()
        }
        if budget := record["false_alarm_budget"]:
            rows["false-alarm budget"] = (
                f"{shown(budget['run'])} a run, {shown(budget['check'])} a sampled check"
            )
        return list(rows.items())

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
        order = (
            "refuted",
            "error",
            "inconclusive",
            "vacuous",
            "faulty_step",
            "not_covered",
            "not_run",
            "supported",
        )
        return next((status for status in order if status in statuses), "")
