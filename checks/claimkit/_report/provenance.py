"""Where a record's results come from. Its `run` field has no fixed shape, so any part may be missing or odd."""

from typing import Any

from claimkit._record import Record
from claimkit._report.text import counted, listed, shown

_FOR_THE_HARNESS = ("timings", "source_folder", "fingerprints", "reused", "resumed")
_NAMES = {"modified": "uncommitted changes", "code": "hash of the code", "seconds": "seconds of this run"}
_NAMED_RUNS = 3


def provenance(record: Record) -> list[tuple[str, str]]:
    run = record["run"]
    rows = {
        _NAMES.get(key, key): "unknown" if value is None else shown(value)
        for key, value in run.items()
        if key not in _FOR_THE_HARNESS
    }
    if run:
        rows["reused"] = _reused(run)
    if budget := record["false_alarm_budget"]:
        rows["false-alarm budget"] = f"{shown(budget['run'])} a run, {shown(budget['check'])} a sampled check"
    return list(rows.items())


def _reused(run: dict[str, Any]) -> str:
    earlier = run.get("reused")
    if not earlier:
        return f"{shown(run['resumed'])} of an interrupted run's results" if run.get("resumed") else "nothing"
    if not isinstance(earlier, list) or not all(
        isinstance(each, dict) and isinstance(each.get("jobs"), list) for each in earlier
    ):
        return shown(earlier)
    earlier = sorted(earlier, key=lambda each: -len(each["jobs"]))
    parts = [f"{counted(len(each['jobs']), 'result')} {_origin(each)}" for each in earlier[:_NAMED_RUNS]]
    if others := earlier[_NAMED_RUNS:]:
        number = sum(len(each["jobs"]) for each in others)
        parts.append(f"{number:,} from {counted(len(others), 'other run')}")
    timings = run.get("timings")
    return listed(parts) + (f", of {len(timings):,} in all" if isinstance(timings, dict) and timings else "")


def _origin(run: dict[str, Any]) -> str:
    commit = f"commit {run['commit']!s:.7}" if run.get("commit") else "commit unknown"
    changes = ", with uncommitted changes" if run.get("modified") else ""
    return f"from the run of {run.get('started') or 'an unknown date'} ({commit}{changes})"
