"""The sentences that open a report, in plain words and from the record alone."""

import math
from collections import Counter
from collections.abc import Sequence

from claimkit._outcomes import formal_checks_not_run
from claimkit._record import Entry
from claimkit._report.overview import Group, Overview
from claimkit._report.text import counted, listed
from claimkit._report.wording import EXPERIMENTS, STATEMENTS, STRENGTHS
from claimkit._terms import NEAR, Evidence, Reproduction, Status, Verdict

_FAULTS = {
    "error": ("error", "errors"),
    "typo": ("typo or unstated convention", "typos or unstated conventions"),
    "implementation": ("note for implementers", "notes for implementers"),
}
_OTHERS = {
    "not-reproduced": ("result that we could not reproduce", "results that we could not reproduce"),
    "sharper": ("sharper constant", "sharper constants"),
    "observation": ("observation", "observations"),
}
_PARTIAL = {
    "quick": "it used the quick profile, with smaller samples and without the full-scale checks",
    "filtered": "a filter left checks out",
    "no Coq": "Coq is not installed",
    "interrupted": "it ended before every selected check had finished",
}
_NOTHING_AMISS = (Verdict.SUPPORTED, Reproduction.REPRODUCED, Verdict.NOT_RUN, "not_covered")


class Summary:
    def __init__(self, view: Overview) -> None:
        self._view = view

    @property
    def partial(self) -> str:
        checks = self._view.checks
        reasons = "; ".join(_PARTIAL.get(reason, reason) for reason in self._view.record["partial"])
        skipped = sum(check["verdict"] == Verdict.NOT_RUN for check in checks)
        ending = f" Not run: {skipped} of {counted(len(checks), 'check')}." if skipped else ""
        if formal := len(formal_checks_not_run(self._view.record)):
            ending += (
                f" Of those, {formal} {'is' if formal == 1 else 'are'} formal, and none counts as passed."
            )
        return reasons and f"{reasons[0].upper()}{reasons[1:]}.{ending}"

    @property
    def headline(self) -> str:
        scored = self._view.scored
        return _score(scored[0]) if scored else "None of the paper's claims was checked."

    def of_group(self, group: Group) -> str:
        """The headline has the score of the first group, which is repeated only if there is no more to say."""
        strengths = _strengths(group.claims)
        in_headline = strengths and group is self._view.scored[0]
        return strengths if in_headline else f"{_score(group)} {strengths}".strip()

    def exceptions(self, group: Group) -> list[tuple[Entry, str]]:
        """Each claim that fell short, with its findings: its own title would suggest that none of it holds."""

        def words(claim: Entry) -> str:
            titles = (
                check["finding"]["title"] + (" (an error)" if check["finding"]["kind"] == "error" else "")
                for check in claim["checks"]
                if check["backs_finding"]
                and check["role"] in ("statement", "condition")
                and check["verdict"] == Verdict.REFUTED
            )
            return " · ".join(dict.fromkeys(titles)) or claim["title"]

        return [(claim, words(claim)) for claim in group.claims if claim["standing"] not in _NOTHING_AMISS]

    @property
    def findings(self) -> str:
        counts = {each.kind: len(each.findings) for each in self._view.findings}
        faults, others = (
            [f"{counts[kind]} {nouns[counts[kind] > 1]}" for kind, nouns in kinds.items() if kind in counts]
            for kinds in (_FAULTS, _OTHERS)
        )
        # A check that failed, or a refutation without a finding of that class, may yet be an error.
        if "error" not in counts and not self._view.failures and not self._refuted_statements:
            faults.insert(0, "no error")
        if not faults:
            return f"The checks that ran found {listed(others)}." if others else "None in this run."
        return f"The checks that ran found {listed(faults)}." + (f" Also {listed(others)}." if others else "")

    @property
    def errors(self) -> list[Entry]:
        """But for those that already stand beside a claim that fell short."""
        said = [words for group in self._view.scored for _, words in self.exceptions(group)]
        errors = (each for kind in self._view.findings if kind.kind == "error" for each in kind.findings)
        return [error for error in errors if not any(error["title"] in words for words in said)]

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
        return (
            f"Of the steps that the paper's proofs derive, {proved} of {total}{share} are proved by machine"
            f" for all inputs{rest}."
            + (f" It cites {cited.total()} more from elsewhere{doubtful}." if cited else "")
            + self._taken_on_trust(steps)
        )

    @property
    def checks(self) -> str:
        checks = self._view.ran_for_paper
        cases = sum(check["cases"] for check in checks)
        ran = f"{counted(len(checks), 'check')} of the paper ran, on {counted(cases, 'case')}."
        controls = [each for check in checks for each in check["controls"] if each["expects"] == "refuted"]
        if not controls:
            return ran
        distances = Counter(control["distance"] for control in controls if control["caught"])
        kinds = {
            "near": f"near (within a factor of {NEAR})",
            "far": "far",
            "": "with no factor to measure",
        }
        apart = listed([f"{distances[kind]} {words}" for kind, words in kinds.items() if distances[kind]])
        return (
            f"{ran} They caught {distances.total()} of {counted(len(controls), 'control')}, statements known to be"
            f" false{f': {apart}' if distances[''] < distances.total() else ''}."
        )

    @property
    def _refuted_statements(self) -> bool:
        groups = (group for group in self._view.scored if group.title == STATEMENTS)
        return any(Verdict.REFUTED in (each["verdict"], each["proof"]) for g in groups for each in g.claims)

    @staticmethod
    def _taken_on_trust(steps: Sequence[Entry]) -> str:
        argued = [step for step in steps if step["status"] == Status.ARGUED]
        facts = len({fact for step in argued for fact in step["facts"]})
        also = f", and on {counted(facts, 'textbook fact')}" if facts else ""
        return f" The argued steps rest on our words, which no machine checks{also}." if argued else ""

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


def _score(group: Group) -> str:
    noun = {STATEMENTS: "statement", EXPERIMENTS: "experimental claim"}.get(group.title, "claim")
    success = "reproduced" if group.title == EXPERIMENTS else "supported"
    counts, total = dict(group.counts), len(group.claims)
    if (good := counts.pop(success, 0)) == total:
        return (
            f"The paper's one {noun} is {success}." if total == 1 else f"All {total} {noun}s are {success}."
        )
    # An experiment is only `supported` while some of its checks have not run.
    words = {"error": "in error", "supported": "supported in the checks that ran"}
    rest = ", ".join(f"{n} {words.get(status, status.replace('_', ' '))}" for status, n in counts.items())
    return f"{good} of {counted(total, noun)} {'is' if good == 1 else 'are'} {success}; {rest}."


def _strengths(claims: Sequence[Entry]) -> str:
    counts = Counter(claim["strength"] for claim in claims)
    parts = [f"{counts[kind]} {STRENGTHS[kind].plural}" for kind in STRENGTHS if counts[kind]]
    if not parts:
        return ""
    provisos = [claim["proviso"] for claim in claims]
    weaker = sum(bool(each["weaker"]) for each in provisos)
    cited = sum(each["cited"] and not each["weaker"] for each in provisos)
    rests = [
        *([f"{weaker} {_rest(weaker)} on a result that is not proved in full"] if weaker else []),
        *([f"{cited}{' more' if weaker else ''} {_rest(cited)} on cited results"] if cited else []),
    ]
    return f"{listed(parts)}." + (f" Of those that go step by step, {listed(rests)}." if rests else "")


def _rest(number: int) -> str:
    return "rests" if number == 1 else "rest"
