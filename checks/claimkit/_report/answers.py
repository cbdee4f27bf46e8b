"""The three questions that open a report, answered from the record alone."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from claimkit._outcomes import formal_checks_not_run
from claimkit._record import Entry
from claimkit._report.overview import Group, Overview
from claimkit._report.summary import score, tally
from claimkit._report.text import counted, listed
from claimkit._report.wording import EXPERIMENTS, SIGNS, STATEMENTS
from claimkit._standing import IN_FULL, KERNEL_CHECKED, PARTLY_SUPPORTED
from claimkit._terms import Evidence, Reproduction, Verdict

_NAMED = 8  # claims in one line
_FALSE = (Verdict.REFUTED, PARTLY_SUPPORTED)
_FAILED = (Verdict.REFUTED, Reproduction.NOT_REPRODUCED)
_ERRATA = {
    "error": ("error", "errors"),
    "typo": ("typo or unstated convention", "typos or unstated conventions"),
    "": ("other correction", "other corrections"),
}


@dataclass(frozen=True)
class Named:
    """Claims of one status, and how many `more` there are."""

    status: str
    claims: Sequence[Entry]
    more: int = 0

    @property
    def not_checked(self) -> str:
        """Of a lone statement. The others leave it to their pages, to keep the answers on one screen."""
        claim, *others = self.claims
        return claim["not_checked"] if claim["group"] == STATEMENTS and not others else ""


@dataclass(frozen=True)
class Answer:
    """`short` is the answer itself, and `more` what qualifies it."""

    question: str
    short: str
    more: str = ""
    named: Sequence[Named] = ()
    findings: Sequence[Entry] = ()


def answers(view: Overview) -> list[Answer]:
    """Between them they name each claim of the paper that fell short, unless it did not run."""
    return [_kernel(view), _wrong(view), _not_reproduced(view)]


def _kernel(view: Overview) -> Answer:
    statements = view.group(STATEMENTS)
    counts = Counter(claim["standing"] for claim in statements.claims)
    skipped = formal_checks_not_run(view.record)
    if proved := counts[KERNEL_CHECKED]:
        short = f"{proved} of {counted(counts.total(), 'statement')}."
        more = [
            "Coq's kernel accepts a proof of each, for all inputs. What is left to trust is that its Coq statement"
            " says what the paper does."
        ]
    elif skipped and not any(check["evidence"] == Evidence.FORMAL for check in view.ran_for_paper):
        short, more = "Nothing here: Coq's kernel did not run.", []
    else:
        short, more = "No statement in this run.", []
    if skipped:
        reason = f" ({skipped[0]['reason'].rstrip('.')})" if skipped[0]["reason"] else ""
        more.append(f"Not run, and not counted as passed: {counted(len(skipped), 'formal check')}{reason}.")
    if not view.scored:
        more.append("None of the paper's claims was checked.")
    elif statements.claims and (not proved or counts[Verdict.SUPPORTED] or counts[Verdict.NOT_RUN]):
        more.append(score(statements))
    undecided = _named(claim for claim in _outside_experiments(view) if claim["standing"] not in _FALSE)
    return Answer("What is kernel-checked?", short, " ".join(more), undecided)


def _wrong(view: Overview) -> Answer:
    claims = _outside_experiments(view)
    false = [claim for claim in claims if claim["standing"] in _FALSE]
    faulty = [claim for claim in claims if claim["proof_status"] == "faulty_step"]
    kinds = Counter(each["kind"] if each["kind"] in _ERRATA else "" for each in view.errata)
    found = [f"{kinds[kind]} {nouns[kinds[kind] > 1]}" for kind, nouns in _ERRATA.items() if kinds[kind]]
    # A check that failed may yet show an error, and where none ran nothing is known.
    settled = view.record["passed"] and not view.failures and view.ran_for_paper
    if found:
        short = f"{listed(found)}."
    elif false or faulty:
        short = f"{counted(len({claim['id'] for claim in (*false, *faulty)}), 'claim')}."
    else:
        short = "Nothing that the checks found." if settled else "This run cannot say."
    more = []
    statements = view.group(STATEMENTS).claims
    if found and settled and statements and not faulty and not any(each in false for each in statements):
        more.append("No statement was refuted, and no step of a proof was found faulty.")
    if view.record["partial"] and (found or settled):
        more.append("The checks that did not run may find more.")
    named = [*_named(false), *([_line("faulty_step", faulty)] if faulty else [])]
    return Answer("What is wrong in the paper?", short, " ".join(more), named)


def _not_reproduced(view: Overview) -> Answer:
    experiments = view.group(EXPERIMENTS)
    findings = view.findings_of("not-reproduced")
    explained = {claim_id for finding in findings for claim_id in finding["claims"]}
    total = counted(len(experiments.claims), "experimental claim")
    counts = Counter(claim["standing"] for claim in experiments.claims)
    failed, partly = sum(counts[status] for status in _FAILED), counts[Reproduction.PARTLY]
    told = (*_FAILED, Reproduction.PARTLY)
    others = tally(
        Group(EXPERIMENTS, [claim for claim in experiments.claims if claim["standing"] not in told])
    )
    more = others and (f"The rest: {others}." if failed or partly else f"Of {total}: {others}.")
    if failed:
        short = f"{failed} of {total}{f'; {partly} more held only in part' if partly else ''}."
    elif partly:
        short = f"{partly} of {total} held only in part."
    elif findings:
        short = f"{counted(len(findings), 'result')}."
    elif experiments.claims:
        short = "Nothing." if set(counts) <= set(IN_FULL) else "This run cannot say."
    else:
        short = "No experiment was checked."
    named = _named(claim for claim in experiments.claims if claim["id"] not in explained)
    return Answer("What did not reproduce?", short, more, named, findings)


def _outside_experiments(view: Overview) -> list[Entry]:
    return [claim for group in view.scored if group.title != EXPERIMENTS for claim in group.claims]


def _named(claims: Iterable[Entry]) -> list[Named]:
    short = [claim for claim in claims if claim["standing"] not in (*IN_FULL, Verdict.NOT_RUN)]
    by_status = {status: [claim for claim in short if claim["standing"] == status] for status in SIGNS}
    return [_line(status, alike) for status, alike in by_status.items() if alike]


def _line(status: str, claims: Sequence[Entry]) -> Named:
    return Named(status, claims[:_NAMED], len(claims[_NAMED:]))
