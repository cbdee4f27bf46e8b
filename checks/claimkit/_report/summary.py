"""The report's sentences of counts, in plain words and from the record alone."""

import math
from collections import Counter
from collections.abc import Sequence

from claimkit._record import Entry
from claimkit._report.overview import Group, Overview
from claimkit._report.text import counted, listed
from claimkit._report.wording import CAPTIONS, EXPERIMENTS, FORMULAS, STATEMENTS
from claimkit._standing import IN_FULL, spoken
from claimkit._terms import NEAR, Evidence, Status, Verdict

_PARTIAL = {
    "quick": "it used the quick profile, with smaller samples and without the full-scale checks",
    "filtered": "a filter left checks out",
    "no Coq": "Coq is not installed",
    "interrupted": "it ended before every selected check had finished",
}


def score(group: Group) -> str:
    """Such as `3 of 4 statements are supported; 1 refuted.`"""
    noun, total = "statement" if group.title == STATEMENTS else "claim", len(group.claims)
    rest = [(status, number) for status, number in group.counts if status not in IN_FULL]
    if not rest:
        return (
            f"The paper's one {noun} is supported." if total == 1 else f"All {total} {noun}s are supported."
        )
    good = total - sum(number for _, number in rest)
    return f"{good} of {counted(total, noun)} {'is' if good == 1 else 'are'} supported; {_counts(rest)}."


def tally(group: Group) -> str:
    """Such as `3 supported, 1 refuted`."""
    return _counts(group.counts)


def _counts(counts: Sequence[tuple[str, int]]) -> str:
    return ", ".join(
        f"{number} {'in error' if status == Verdict.ERROR else spoken(status)}" for status, number in counts
    )


class Summary:
    def __init__(self, view: Overview) -> None:
        self._view = view

    @property
    def partial(self) -> str:
        checks = self._view.checks
        reasons = "; ".join(_PARTIAL.get(reason, reason) for reason in self._view.record["partial"])
        skipped = sum(check["verdict"] == Verdict.NOT_RUN for check in checks)
        ending = f" Not run: {skipped} of {counted(len(checks), 'check')}." if skipped else ""
        return reasons and f"{reasons[0].upper()}{reasons[1:]}.{ending}"

    def above(self, group: Group) -> str:
        """What stands above a table of claims. The opening has the scores of the statements and the experiments."""
        first_with_tightness = next((each for each in self._view.groups if each.has_tightness), None)
        sentences = [
            CAPTIONS["formulas"] if group.title == FORMULAS else "",
            "" if group.title in (STATEMENTS, EXPERIMENTS) else score(group),
            CAPTIONS["apart"] if group.title == STATEMENTS and group.has_steps else "",
            self.steps if group is self._view.groups[0] else "",
            CAPTIONS["tightness"] if group is first_with_tightness else "",
        ]
        return " ".join(filter(None, sentences))

    @property
    def appendix(self) -> str:
        """What it holds."""
        view = self._view
        nouns = {"sharper": "sharper constant", "observation": "observation", "extension": "other finding"}
        parts = [
            counted(len(findings), noun)
            for kind, noun in nouns.items()
            for _, findings in view.other_findings(kind)
        ]
        parts += ["a map of the proofs"] * bool(view.proofs) + ["the rates' constants"] * bool(view.constants)
        return listed([*parts, "the kinds of evidence"])

    @property
    def steps(self) -> str:
        steps = [step for claim in self._view.proofs for step in claim["steps"]]
        if not steps:
            return self._unlisted_steps()
        own = Counter(step["status"] for step in steps if not step["cited"])
        total, proved = own.total(), own.pop(Status.PROVED, 0)
        rest = "".join(f"; {own[status]} {status}" for status in Status if own[status])
        share = f" ({math.floor(100 * proved / total)}%)" if total else ""
        cited = Counter(step["status"] for step in steps if step["cited"])
        doubtful = "".join(
            f", {number} of them {status}" for status, number in cited.items() if status != Status.CITED
        )
        if self._view.cited_results:  # their table says what became of each
            doubtful = ""
        return (
            f"Of the steps that the paper's proofs derive, {proved} of {total}{share} are proved by machine"
            f" for all inputs{rest}."
            + (f" It cites {counted(cited.total(), 'more step')} from elsewhere{doubtful}." if cited else "")
            + self._taken_on_trust(steps)
        )

    @property
    def checks(self) -> str:
        checks = self._view.ran_for_paper
        cases = sum(check["cases"] for check in checks)
        ran = f"{counted(len(checks), 'check')} of the paper ran, on {counted(cases, 'case')}."
        if not (controls := self._controls):
            return ran
        caught = sum(control["caught"] for control in controls)
        return (
            f"{ran} They caught {caught} of {counted(len(controls), 'control')}, variants known to be false."
        )

    @property
    def controls(self) -> str:
        """How far from true the caught controls are; empty if no factor was measured."""
        distances = Counter(control["distance"] for control in self._controls if control["caught"])
        kinds = {"near": f"near (within a factor of {NEAR})", "far": "far", "": "with no factor to measure"}
        apart = listed([f"{distances[kind]} {words}" for kind, words in kinds.items() if distances[kind]])
        return f"The controls that were caught: {apart}." if distances[""] < distances.total() else ""

    @property
    def _controls(self) -> list[Entry]:
        controls = (control for check in self._view.ran_for_paper for control in check["controls"])
        return [control for control in controls if control["expects"] == Verdict.REFUTED]

    @staticmethod
    def _taken_on_trust(steps: Sequence[Entry]) -> str:
        argued = [step for step in steps if step["status"] == Status.ARGUED]
        also = " and textbook facts" if any(step["facts"] for step in argued) else ""
        sentence = (
            f" An argued step follows by our words, which no machine checks, from checked algebra{also}."
        )
        return sentence if argued else ""

    def _unlisted_steps(self) -> str:
        """Where no claim lists its steps, the checks are all that can be counted."""
        checks = [check for check in self._view.ran_for_paper if check["role"] == "step"]
        if not checks:
            return ""
        proved = sum(
            check["verdict"] == Verdict.SUPPORTED and Evidence(check["evidence"]).proves for check in checks
        )
        faulty = sum(check["verdict"] == Verdict.REFUTED for check in checks)
        return (
            f"Checks of proof steps that hold for all inputs (symbolic, or certified on a stated region): {proved} of"
            f" {len(checks)} ({proved / len(checks):.0%}).{f' Faulty steps: {faulty}.' if faulty else ''}"
            " The claims do not list their steps, so one without a check is not counted."
        )
