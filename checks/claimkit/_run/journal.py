"""The finished jobs of a run, one line each, so that a kill loses none of them."""

import json
import os
from collections.abc import Collection
from typing import Any

from claimkit._errors import UsageError
from claimkit._files import write_atomically
from claimkit._run.judge import Outcome
from claimkit._run.settings import Settings

_FORMAT = 1
# Any line survives a kill. Waiting for the disk, against a power cut, is worth it only after a longer job.
_WORTH_SYNCING = 5.0


def as_data(outcome: Outcome) -> dict[str, Any]:
    """What is stored and sent of an outcome. An exception stays in the process that raised it."""
    return {name: value for name, value in vars(outcome).items() if name != "error"}


class Journal:
    """One file for each profile and seed, so that a quick run does not wipe an interrupted full one."""

    def __init__(self, settings: Settings, code: str) -> None:
        self._settings = settings
        self._path = settings.cache / f"{settings.profile}-seed-{settings.seed}.jsonl"
        self._header = {"format": _FORMAT, "code": code}

    def read(self) -> dict[str, Outcome]:
        """What an earlier run of the same code, profile and seed finished."""
        settings = self._settings
        if not self._path.exists():
            others = [path.stem.replace("-", " ") for path in sorted(settings.cache.glob("*-seed-*.jsonl"))]
            raise UsageError(
                f"cannot resume: {settings.out} holds no run with profile {settings.profile} and seed {settings.seed}"
                + (f" (it holds: {'; '.join(others)})" if others else "")
            )
        # Whatever follows the last newline was cut short by the kill.
        lines = self._path.read_bytes().split(b"\n")[:-1]
        try:
            header, *entries = map(json.loads, lines)
            if header != self._header:
                raise UsageError(
                    f"cannot resume: the run in {settings.out} used other code or package versions"
                )
            return {entry["id"]: Outcome(**entry["outcome"]) for entry in entries}
        except (ValueError, KeyError, TypeError) as error:
            raise UsageError(f"cannot resume: {self._path} is damaged ({error})") from None

    def start(self, *, afresh: Collection[str]) -> None:
        """Forget the jobs in `afresh` only, so that replaying one check does not wipe an interrupted run."""
        try:
            kept = {job: outcome for job, outcome in self.read().items() if job not in afresh}
        except UsageError:
            kept = {}
        lines = [json.dumps(self._header) + "\n", *(_line(job, outcome) for job, outcome in kept.items())]
        write_atomically(self._path, "".join(lines))

    def append(self, job: str, outcome: Outcome) -> None:
        with self._path.open("a", encoding="utf-8") as file:
            file.write(_line(job, outcome))
            if outcome.seconds > _WORTH_SYNCING:
                file.flush()
                os.fsync(file.fileno())


def _line(job: str, outcome: Outcome) -> str:
    return json.dumps({"id": job, "outcome": as_data(outcome)}) + "\n"
