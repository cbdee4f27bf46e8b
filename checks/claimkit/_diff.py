"""What changed between two records, and whether it is a regression."""

from collections.abc import Iterator
from typing import NamedTuple

from claimkit._record import Entry, Record
from claimkit._terms import Verdict, worst


class Change(NamedTuple):
    subject: str
    what: str
    regression: bool = True


def left_out(check: Entry) -> bool:
    """Whether a filter or the profile kept it from running, which neither fails nor loses it."""
    return not check["selected"] and not _ran(check)


def changes(old: Record, new: Record) -> Iterator[Change]:
    for problem in new["problems"]:
        yield Change("problem", problem, problem not in old["problems"])
    before, after = ({claim["id"]: claim for claim in record["claims"]} for record in (old, new))
    for claim_id in before | after:
        if claim_id not in after:
            yield Change(claim_id, "lost claim")
            continue
        if claim_id in before:
            yield from _claim_changes(before[claim_id], after[claim_id])
        else:
            yield Change(claim_id, f"new claim, {after[claim_id]['verdict']}", False)
            for check in after[claim_id]["checks"]:
                yield from _failure(f"{claim_id}/{check['name']}", check)


def _claim_changes(old: Entry, new: Entry) -> Iterator[Change]:
    was, now = _verdict_where_both_ran(old, new), _verdict_where_both_ran(new, old)
    if was != now:
        mended = _fails(old) and not _fails(new)
        yield Change(new["id"], f"{was} -> {now}", not mended)
    before, after = _by_name(old["checks"]), _by_name(new["checks"])
    for name in before | after:
        subject = f"{new['id']}/{name}"
        if name not in after:
            yield Change(subject, "lost check")
        elif name not in before:
            yield Change(subject, f"new check, {after[name]['verdict']}", False)
            yield from _failure(subject, after[name])
        elif _ran(before[name]) and _ran(after[name]):
            yield from _check_changes(subject, before[name], after[name])
        else:
            yield from _failure(subject, after[name])


def _verdict_where_both_ran(claim: Entry, other: Entry) -> str:
    skipped = {check["name"] for check in other["checks"] if not _ran(check)}
    deciding = [check for check in claim["checks"] if check["role"] == "statement" and _ran(check)]
    shared = [check["verdict"] for check in deciding if check["name"] not in skipped]
    return claim["verdict"] if len(shared) == len(deciding) else worst(shared)


def _check_changes(subject: str, old: Entry, new: Entry) -> Iterator[Change]:
    if old["verdict"] != new["verdict"]:
        # Editing what a check expects does not excuse the change: the old record must be refreshed.
        mended = not _as_expected(old) and _as_expected(new)
        yield Change(subject, f"{old['verdict']} -> {new['verdict']}{_because(new)}", not mended)
    elif not _as_expected(new):
        yield Change(subject, f"still {new['verdict']}, expected {new['expect']}", _as_expected(old))
    for field in ("role", "evidence"):
        if old[field] != new[field]:
            yield Change(subject, f"{field} {old[field]} -> {new[field]}", False)
    if new["verdict"] == Verdict.ERROR:  # it stopped before its controls
        return
    before, after = _by_name(old["controls"]), _by_name(new["controls"])
    for name in before | after:
        if name not in after:
            yield Change(subject, f"lost control {name}")
        elif not after[name]["caught"]:
            yield Change(subject, f"control {name} got through", name not in before or before[name]["caught"])
        elif name not in before:
            yield Change(subject, f"new control {name}", False)


def _failure(subject: str, check: Entry) -> Iterator[Change]:
    """For a check that has no counterpart to be compared with."""
    if _ran(check) and not _as_expected(check):
        yield Change(subject, f"{check['verdict']}, expected {check['expect']}{_because(check)}")
    elif not _ran(check) and not left_out(check):
        yield Change(subject, "selected, but it never finished")


def _fails(claim: Entry) -> bool:
    return any(
        check["role"] == "statement" and _ran(check) and not _as_expected(check) for check in claim["checks"]
    )


def _ran(check: Entry) -> bool:
    return check["verdict"] != Verdict.NOT_RUN


def _as_expected(check: Entry) -> bool:
    return check["verdict"] == check["expect"]


def _because(check: Entry) -> str:
    return f" ({check['reason']})" if check["reason"] else ""


def _by_name(entries: list[Entry]) -> dict[str, Entry]:
    return {entry["name"]: entry for entry in entries}
