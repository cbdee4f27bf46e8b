"""What every format says of a record, worked out once."""

import math
from collections import Counter
from dataclasses import dataclass

from claimkit._record import Entry, Record
from claimkit._report.entries import claim_entry, uncovered_entry
from claimkit._report.text import counted, shown
from claimkit._report.wording import EVIDENCE, EXTENSIONS, GROUPS, SIGNS, STATEMENTS, STEP_STATUSES
from claimkit._terms import NEAR_MISS, Evidence, Status, Verdict

_FAULTS = {
    "erratum": "Errata",
    "gap": "Gaps in proofs",
    "error": "Errors",
    "typo": "Typos",
    "implementation": "Notes",
    "not-reproduced": "Not reproduced",
}
_REMARKS = {"sharper": "Sharper constants", "observation": "Observations", "extension": "From our extensions"}
_TEASED = 4
_PARTIAL = {
    "quick": "it used the quick profile, with smaller samples and without the full-scale checks",
    "filtered": "a filter left checks out",
    "interrupted": "it ended before every selected check had finished",
}


def _explains_refutation(check: Entry) -> bool:
    return check["backs_finding"] and check["role"] == "statement" and check["verdict"] == Verdict.REFUTED


@dataclass(frozen=True)
class Group:
    title: str
    claims: list[Entry]

    @property
    def counts(self) -> list[tuple[str, int]]:
        counts = Counter(claim["verdict"] for claim in self.claims)
        return [(status, counts[status]) for status in SIGNS if counts[status]]


@dataclass(frozen=True)
class Findings:
    kind: str
    title: str
    checks: list[Entry]

    @property
    def teaser(self) -> str:
        """As many titles as the first screen has room for, but for those that stand beside a refuted claim."""
        titles = [check["finding"]["title"] for check in self.checks if not _explains_refutation(check)]
        more = [f"and {len(titles) - _TEASED} more"] if len(titles) > _TEASED else []
        return " · ".join([*titles[:_TEASED], *more])


class Overview:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.claims = [claim_entry(claim) for claim in record["claims"]]
        self.checks = [check for claim in self.claims for check in claim["checks"]]
        self.by_id = {claim["id"]: claim for claim in self.claims}
        for claim in self.claims:
            claim["ancestors"] = self._ancestors(claim)
            claim["upstream"] = self._upstream(claim["ancestors"])
        uncovered = map(uncovered_entry, record["not_covered"])
        order = {claim_id: place for place, claim_id in enumerate(record["paper"]["statements"])}
        listed = sorted((*self.claims, *uncovered), key=lambda claim: order.get(claim["id"], len(order)))
        groups = [Group(title, [claim for claim in listed if claim["group"] == title]) for title in GROUPS]
        self.groups = [group for group in groups if group.claims]
        self.scored = [group for group in self.groups if group.title != EXTENSIONS]
        self.proofs = [claim for claim in self.claims if claim["steps"] and not claim["extension"]]
        self.failures = [check for check in self.checks if not check["passed"]]
        self.faults, self.remarks = self._findings(_FAULTS), self._findings(_REMARKS)
        self.constants = [(check, constant) for check in self.checks for constant in check["constants"]]
        self.not_holding = [
            claim
            for group in self.scored
            for claim in group.claims
            if claim["verdict"] not in (Verdict.SUPPORTED, Verdict.NOT_RUN, "not_covered")
        ]
        self._ran_for_paper = [
            check
            for check in self.checks
            if check["verdict"] != Verdict.NOT_RUN and not self.by_id[check["claim"]]["extension"]
        ]

    @property
    def headline(self) -> str:
        if not self.scored:
            return "None of the paper's claims was checked."
        group = self.scored[0]
        counts, total = dict(group.counts), len(group.claims)
        supported = counts.pop("supported", 0)
        noun = "statement" if group.title == STATEMENTS else "claim"
        if supported == total:
            return (
                f"The paper's one {noun} is supported."
                if total == 1
                else f"All {total} {noun}s are supported."
            )
        rest = ", ".join(
            f"{number} {'in error' if status == 'error' else status.replace('_', ' ')}"
            for status, number in counts.items()
        )
        return f"{supported} of {counted(total, noun)} {'is' if supported == 1 else 'are'} supported; {rest}."

    @property
    def caveat(self) -> str:
        """Goes with the headline, since a statement can be supported once its erratum is applied."""
        counts = [f"{group.title.lower()}: {len(group.checks)}" for group in self.faults]
        return f"{'; '.join(counts).capitalize()}." if counts else ""

    def shortfall(self, claim: Entry) -> str:
        """Its findings say how far a claim fails, where its own title would suggest that none of it holds."""
        titles = [check["finding"]["title"] for check in claim["checks"] if _explains_refutation(check)]
        return " · ".join(titles) or claim["title"]

    @property
    def no_faults(self) -> str:
        return (
            "See the failed checks above."
            if self.failures
            else "No check that ran found a fault in the paper."
        )

    @property
    def partial(self) -> str:
        reasons = "; ".join(_PARTIAL.get(reason, reason) for reason in self.record["partial"])
        skipped = sum(check["verdict"] == Verdict.NOT_RUN for check in self.checks)
        ending = f" Not run: {skipped} of {counted(len(self.checks), 'check')}." if skipped else ""
        return reasons and f"{reasons[0].upper()}{reasons[1:]}.{ending}"

    @property
    def strength(self) -> list[str]:
        checks = self._ran_for_paper
        controls = [
            control for check in checks for control in check["controls"] if control["expects"] == "refuted"
        ]
        cases = sum(check["cases"] for check in checks)
        sentences = [f"{counted(len(checks), 'check')} of the paper ran, on {counted(cases, 'case')}."]
        if controls:
            caught = sum(control["caught"] for control in controls)
            distances = Counter(control["distance"] for control in controls if control["caught"])
            measured = (
                f" Near misses, within a factor of {NEAR_MISS}: {distances['near']}; far ones:"
                f" {distances['far']}; with no factor to measure: {distances['']}."
            )
            sentences.append(
                f"They caught {caught} of {counted(len(controls), 'control')}: statements known to be false,"
                f" put through the same code.{measured if distances[''] < caught else ''}"
            )
        return [*self._on_steps(), *sentences, *self._on_unlisted_steps()]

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
            for fact in self.record["paper"].get("facts", ())
        ]

    def _on_steps(self) -> list[str]:
        steps = [step for claim in self.proofs for step in claim["steps"]]
        own = Counter(step["status"] for step in steps if not step["cited"])
        if not steps:
            return []
        total, proved = own.total(), own.pop(Status.PROVED, 0)
        rest = "".join(f"; {own[status]} {status}" for status in Status if own[status])
        share = f" ({math.floor(100 * proved / total)}%)" if total else ""
        cited = Counter(step["status"] for step in steps if step["cited"])
        doubtful = "".join(
            f", {number} of them {status}" for status, number in cited.items() if status != Status.CITED
        )
        return [
            f"Of the steps that the paper's proofs derive, {proved} of {total}{share} are proved for all inputs{rest}."
            + (f" It cites {cited.total()} more from elsewhere{doubtful}." if cited else "")
        ]

    def _on_unlisted_steps(self) -> list[str]:
        """Where no claim lists its steps, the checks are all that can be counted."""
        checks = [check for check in self._ran_for_paper if check["role"] == "step"]
        if self.proofs or not checks:
            return []
        proved = sum(
            check["verdict"] == Verdict.SUPPORTED and Evidence(check["evidence"]).proves for check in checks
        )
        faulty = sum(check["verdict"] == Verdict.REFUTED for check in checks)
        return [
            f"Checks of proof steps that hold for all inputs (symbolic, or certified on a stated region): {proved} of"
            f" {len(checks)} ({proved / len(checks):.0%}).{f' Faulty steps: {faulty}.' if faulty else ''}"
            " The claims do not list their steps, so one without a check is not counted."
        ]

    @property
    def evidence(self) -> list[tuple[str, str, int, int]]:
        """Each kind with its meaning, and how many checks of statements and of proof steps gave it."""
        counts = Counter((check["evidence"], check["role"]) for check in self._ran_for_paper)
        return [
            (kind, text, counts[kind, "statement"], counts[kind, "step"]) for kind, text in EVIDENCE.items()
        ]

    @property
    def provenance(self) -> list[tuple[str, str]]:
        record = self.record
        run = {key: value for key, value in record["run"].items() if key != "timings"}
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

    def _findings(self, titles: dict[str, str]) -> list[Findings]:
        def kind_of(check: Entry) -> str:
            kind = check["finding"]["kind"]
            return "extension" if self.by_id[check["claim"]]["extension"] and kind != "sharper" else kind

        backed = [check for check in self.checks if check["backs_finding"]]
        groups = [
            Findings(kind, title, [check for check in backed if kind_of(check) == kind])
            for kind, title in titles.items()
        ]
        return [group for group in groups if group.checks]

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
