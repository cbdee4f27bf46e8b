"""What the terminal says of the claims at the end of a run, in the report's words."""

from claimkit._outcomes import formal_checks_not_run
from claimkit._record import Record
from claimkit._report.overview import Group, Overview
from claimkit._report.summary import tally
from claimkit._report.wording import EXTENSIONS
from claimkit._standing import IN_FULL, spoken
from claimkit._terms import Verdict


def closing_lines(record: Record) -> list[str]:
    lines = [f"{record['profile']} profile, seed {record['seed']}"]
    for group in Overview(record).groups:
        ours = " (ours, not the paper's)" if group.title == EXTENSIONS else ""
        lines.append(f"{group.title.lower()}{ours}: {tally(group)}")
        lines += _short_of_supported(group, filtered="filtered" in record["partial"])
    lines += (f"problem: {problem}" for problem in record["problems"])
    if record["partial"]:
        lines.append(f"this run is partial ({', '.join(record['partial'])})")
    if formal := formal_checks_not_run(record):
        lines.append(
            f"formal checks not run, and not counted as passed: {len(formal)} ({formal[0]['reason']})"
        )
    return lines


def _short_of_supported(group: Group, *, filtered: bool) -> list[str]:
    """Those that the user's own filter left out are only counted."""
    unnamed = (*IN_FULL, Verdict.NOT_RUN) if filtered else IN_FULL
    ids = {
        status: [claim["id"] for claim in group.claims if claim["standing"] == status]
        for status, _ in group.counts
        if status not in unnamed
    }
    ids["faulty_step"] = [claim["id"] for claim in group.claims if claim["proof_status"] == "faulty_step"]
    return [f"  {spoken(status)}: {', '.join(named)}" for status, named in ids.items() if named]
