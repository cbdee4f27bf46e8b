"""The finished jobs of the runs into a folder, one line each, so that a kill loses none of them."""

import json
import os
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from claimkit._errors import UsageError
from claimkit._files import write_atomically
from claimkit._run.judge import Outcome
from claimkit._run.settings import Settings

_HEADER = {"format": 2}
# Any line survives a kill. Waiting for the disk, against a power cut, is worth it only after a longer job.
_WORTH_SYNCING = 5.0


@dataclass(frozen=True)
class Finished:
    """A job's outcome, with what a later run needs to take it over."""

    outcome: Outcome
    fingerprint: list[str]
    origin: dict[str, Any]  # of the run that computed it, the fields in `reuse.ORIGIN`


def as_data(outcome: Outcome) -> dict[str, Any]:
    """What is stored and sent of an outcome. An exception stays in the process that raised it."""
    return {name: value for name, value in vars(outcome).items() if name != "error"}


class Journal:
    """One file for each profile and seed, so that a quick run does not wipe an interrupted full one."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._path = settings.cache / f"{settings.profile}-seed-{settings.seed}.jsonl"

    def read(self) -> dict[str, Finished]:
        """The last outcome of each job, whatever code it came from."""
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
            if header != _HEADER:
                raise UsageError(f"cannot resume: the run in {settings.out} used another release")
            return {
                entry["id"]: Finished(Outcome(**entry["outcome"]), entry["fingerprint"], entry["origin"])
                for entry in entries
            }
        except (ValueError, KeyError, TypeError) as error:
            raise UsageError(f"cannot resume: {self._path} is damaged ({error})") from None

    def read_if_any(self) -> dict[str, Finished]:
        try:
            return self.read()
        except UsageError:
            return {}

    def start(self, *, afresh: Collection[str]) -> None:
        """Forget the jobs in `afresh` only, so that replaying one check does not wipe an interrupted run."""
        kept = (_line(job, finished) for job, finished in self.read_if_any().items() if job not in afresh)
        write_atomically(self._path, "".join([json.dumps(_HEADER) + "\n", *kept]))

    def append(self, job: str, finished: Finished) -> None:
        with self._path.open("a", encoding="utf-8") as file:
            file.write(_line(job, finished))
            if finished.outcome.seconds > _WORTH_SYNCING:
                file.flush()
                os.fsync(file.fileno())


def _line(job: str, finished: Finished) -> str:
    return json.dumps({"id": job, **vars(finished), "outcome": as_data(finished.outcome)}) + "\n"
