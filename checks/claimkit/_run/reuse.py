"""The results that a run takes over from earlier runs into its folder: from their journal, or else their record."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from claimkit._errors import UsageError
from claimkit._model import Check
from claimkit._record import FILE_NAME, FORMAT, load_record
from claimkit._run.fingerprints import Fingerprints
from claimkit._run.journal import Finished, Journal
from claimkit._run.judge import Outcome, without_evidence
from claimkit._run.registry import load
from claimkit._run.settings import Settings
from claimkit._terms import Verdict

ORIGIN = ("commit", "modified", "started", "hardware")
_RESULT_FIELDS = (*without_evidence(Verdict.NOT_RUN, ""), "coq")


class EarlierRuns:
    """With `resuming`, failed checks are taken over too, and the record is not read: it is of the run before."""

    def __init__(self, settings: Settings, *, resuming: bool = False) -> None:
        self._settings, self._resuming, journal = settings, resuming, Journal(settings)
        self._finished = journal.read() if resuming else _in_the_record(settings) | journal.read_if_any()

    @cached_property
    def fingerprints(self) -> Fingerprints:
        return Fingerprints(load(self._settings.root), self._settings)

    @cached_property
    def _selected(self) -> list[Check]:
        return list(filter(self._settings.selects, load(self._settings.root).checks.values()))

    @cached_property
    def reusable(self) -> dict[str, Finished]:
        if not self._finished:  # and so the claims need not be imported yet
            return {}
        self.fingerprints.read_now(check.id for check in self._selected)
        found = {
            check.id: _reworded(finished, check)
            for check in self._selected
            if (finished := self._unchanged(check.id)) and self._may_stand(finished.outcome, check)
        }
        # A record holds no shard's value, which only a check that runs again would miss.
        needed = {shard for check in self._selected if check.id not in found for shard in _shards(check)}
        for shard in {shard for check in self._selected for shard in _shards(check)}:
            if (finished := self._unchanged(shard)) and (
                "value" in finished.outcome.result or not (shard in needed or finished.outcome.result)
            ):
                found[shard] = finished
        return found

    def seconds_left(self) -> float:
        """How long the other jobs took last time; infinite if one never ran."""
        if not self._finished:
            return float("inf")
        jobs = {job for check in self._selected for job in (check.id, *_shards(check))} - self.reusable.keys()
        return sum(
            self._finished[job].outcome.seconds if job in self._finished else float("inf") for job in jobs
        )

    def _unchanged(self, job: str) -> Finished | None:
        finished = self._finished.get(job)
        return finished if finished and self.fingerprints.still_holds(job, finished.fingerprint) else None

    def _may_stand(self, outcome: Outcome, check: Check) -> bool:
        """An error may come from the machine, so even a resumed run tries it again."""
        verdict = outcome.result["verdict"]
        return verdict != Verdict.ERROR if self._resuming else verdict == check.expect


def by_origin(reused: Mapping[str, Finished]) -> list[dict[str, Any]]:
    """For the record: each earlier run with the jobs that were taken from it, the oldest first."""
    runs: dict[str, dict[str, Any]] = {}
    for job, finished in sorted(reused.items()):
        runs.setdefault(json.dumps(finished.origin), finished.origin | {"jobs": []})["jobs"].append(job)
    return sorted(runs.values(), key=lambda run: str(run["started"]))


def _shards(check: Check) -> Iterator[str]:
    return (shard for study in check.studies for shard in study.shard_ids)


def _reworded(finished: Finished, check: Check) -> Finished:
    """The controls' descriptions are the only wording that a result holds."""
    result, described = finished.outcome.result, {each.name: each.description for each in check.controls}
    controls = [each | {"description": described[each["name"]]} for each in result["controls"]]
    return replace(
        finished, outcome=replace(finished.outcome, result=result | {"controls": controls}, error=None)
    )


def _in_the_record(settings: Settings) -> dict[str, Finished]:
    """Nothing, if it cannot be read or says too little."""
    try:
        record = load_record(settings.out / FILE_NAME)
        run = record["run"]
        origins = {job: earlier for earlier in run["reused"] for job in earlier["jobs"]}
        results = {
            f"{claim['id']}/{check['name']}": {name: check[name] for name in _RESULT_FIELDS if name in check}
            for claim in record["claims"]
            for check in claim["checks"]
        }
        return {
            job: Finished(
                Outcome({} if "@" in job else results[job], float(run["timings"][job])),
                fingerprint,
                {name: (origins.get(job) or run)[name] for name in ORIGIN},
            )
            for job, fingerprint in run["fingerprints"].items()
            if record["format"] == FORMAT
        }
    except (UsageError, AttributeError, KeyError, TypeError, ValueError):
        return {}
