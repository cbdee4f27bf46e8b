"""What the terminal says of the claims at the end of a run."""

from collections import Counter

from claimkit._outcomes import formal_checks_not_run
from claimkit._record import Record


def closing_lines(record: Record) -> list[str]:
    verdicts = Counter(claim["verdict"].replace("_", " ") for claim in record["claims"])
    lines = [
        f"{', '.join(f'{number} {verdict}' for verdict, number in verdicts.most_common()) or 'none'}"
        f" ({record['profile']} profile, seed {record['seed']})",
        *(f"problem: {problem}" for problem in record["problems"]),
    ]
    if record["partial"]:
        lines.append(f"this run is partial ({', '.join(record['partial'])})")
    if formal := formal_checks_not_run(record):
        lines.append(
            f"formal checks not run, and not counted as passed: {len(formal)} ({formal[0]['reason']})"
        )
    return lines
