"""The last verdicts, from the records that lie at hand."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from claimkit._errors import UsageError
from claimkit._outcomes import DECIDING
from claimkit._record import FILE_NAME, Entry, Record, load_record
from claimkit._run.settings import DEFAULT_OUT, PARTIAL
from claimkit._standing import PARTLY_CHECKED, spoken, standing_of
from claimkit._terms import Verdict

_DECLARED = ("role", "profiles")


@dataclass
class _Run:
    description: str
    started: str
    same_code: bool
    record: Record
    finished: dict[str, Entry]
    cited: bool = False


class History:
    """Each check's result comes from the first run that finished it: the latest, then the committed one."""

    def __init__(self, place: Path | None, code: str) -> None:
        self.runs: list[_Run] = []
        self._unread: list[str] = []
        for path in [place] if place else [DEFAULT_OUT, DEFAULT_OUT.parent]:
            # Unlike pathlib's, these tests do not raise on a folder that cannot be entered.
            if place and not os.path.isdir(path):  # noqa: PTH112
                files = [path]
            else:
                files = list(filter(os.path.exists, [path / PARTIAL / FILE_NAME, path / FILE_NAME]))
            runs = [run for file in files if (run := self._read(file, code))]
            self.runs += sorted(runs, key=lambda run: run.started, reverse=True)

    def current_claims(self) -> list[Entry] | None:
        """The claims as a run of this very code found them, if it found no problem."""
        sound = (run.record for run in self.runs if run.same_code and not run.record["problems"])
        return next((record["claims"] for record in sound), None)

    def of_claim(self, claim: Entry) -> str:
        """Over all its deciding checks, so that the replay of one does not speak for the others."""
        deciding = [check for check in claim["checks"] if check["role"] in DECIDING]
        last = [self._last(f"{claim['id']}/{check['name']}") for check in deciding]
        checks = [
            (found[1] if found else {"verdict": Verdict.NOT_RUN}) | {key: check[key] for key in _DECLARED}
            for check, found in zip(deciding, last, strict=True)
        ]
        word = standing_of(claim, checks)
        if word == Verdict.NOT_RUN:
            return "not run"
        if word == Verdict.SUPPORTED and any(self._is_owed(check) for check in checks):
            word = PARTLY_CHECKED
        return f"{spoken(word)} {self._cite({found[0] for found in last if found})}"

    def of_check(self, check_id: str) -> str:
        if not (found := self._last(check_id)):
            return "not run"
        number, entry = found
        return f"{entry['verdict']} {self._cite({number})}" + (
            f": {entry['reason']}" if entry["reason"] else ""
        )

    def remarks(self) -> Iterator[str]:
        """The runs that were cited, and the records that could not be read."""
        for number, run in enumerate(self.runs):
            if run.cited:
                changed = "" if run.same_code else "; * the code or its libraries have changed since"
                yield f"[{number + 1}] {run.description}{changed}"
        yield from self._unread

    def _is_owed(self, check: Entry) -> bool:
        """Whether it has no result, though the profile of every run at hand includes it."""
        profiles = {run.record["profile"] for run in self.runs}
        return check["verdict"] == Verdict.NOT_RUN and profiles.issubset(check["profiles"])

    def _last(self, check_id: str) -> tuple[int, Entry] | None:
        for number, run in enumerate(self.runs):
            if check_id in run.finished:
                return number, run.finished[check_id]
        return None

    def _cite(self, numbers: set[int]) -> str:
        marks = []
        for number in sorted(numbers):
            self.runs[number].cited = True
            marks.append(f"{number + 1}{'' if self.runs[number].same_code else '*'}")
        return f"[{','.join(marks)}]"

    def _read(self, file: Path, code: str) -> _Run | None:
        try:
            record = load_record(file)
        except UsageError as error:
            self._unread.append(f"no verdicts from there: {error}")
            return None
        started = str(record["run"].get("started", ""))
        return _Run(
            f"{file}: {record['profile']} profile, seed {record['seed']}, {started or 'undated'}",
            started,
            record["run"].get("code") == code,
            record,
            {
                f"{claim['id']}/{check['name']}": check
                for claim in record["claims"]
                for check in claim["checks"]
                if check["verdict"] != Verdict.NOT_RUN
            },
        )
