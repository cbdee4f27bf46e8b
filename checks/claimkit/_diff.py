"""What changed between two records, and whether it is a regression or a weakening."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from claimkit._outcomes import DECIDING, verdict_of
from claimkit._record import Entry, Record
from claimkit._standing import spoken, standing_of
from claimkit._terms import Evidence, Status, Verdict

# Searches and sequential tests vary a little in length, from one seed or machine to the next.
_FAR_FEWER = 0.5
_WEIGHT_OF_ROLE = {"statement": 2, "condition": 1, "step": 1}
_NOT_COMPARED = {
    *("finding", "replay", "source", "tightness", "worst", "confirmed_by", "received"),
    *("notes", "tables", "plots", "constants", "data"),
}
_OF_A_CONTROL = ("name", "description", "expects", "verdict", "caught")


class Change(NamedTuple):
    subject: str
    what: str
    regression: bool = True
    weakens: bool = False  # the verdict stands, but may say less than it did


def as_baseline(record: Record) -> Record:
    """A record without its witnesses and exhibits, which compares as the whole one does."""

    def short(check: Entry) -> Entry:
        controls = [{field: control[field] for field in _OF_A_CONTROL} for control in check["controls"]]
        return {field: value for field, value in check.items() if field not in _NOT_COMPARED} | {
            "controls": controls
        }

    claims = [claim | {"checks": list(map(short, claim["checks"]))} for claim in record["claims"]]
    return record | {"run": {}, "claims": claims}


def left_out(check: Entry) -> bool:
    """Whether a filter or the profile kept it from running, which neither fails nor loses it."""
    return not check["selected"] and not _ran(check)


def changes(old: Record, new: Record) -> Iterator[Change]:
    for problem in new["problems"]:
        yield Change("problem", problem, problem not in old["problems"])
    for statement in old["paper"]["statements"]:
        if statement not in new["paper"]["statements"]:
            yield Change(statement, "no longer listed among the paper's statements", False, True)
    same_profile = old["profile"] == new["profile"]
    relabelled = old["format"] == 2 < new["format"]
    before, after = ({claim["id"]: claim for claim in record["claims"]} for record in (old, new))
    for claim_id in before | after:
        if claim_id not in after:
            yield Change(claim_id, "lost claim")
            continue
        if claim_id in before:
            yield from _claim_changes(before[claim_id], after[claim_id])
            yield from _weakenings(before[claim_id], after[claim_id], same_profile)
            yield from _step_changes(before[claim_id], after[claim_id], relabelled)
        else:
            yield Change(claim_id, f"new claim, {spoken(standing_of(after[claim_id]))}", False)
            for check in after[claim_id]["checks"]:
                yield from _failure(f"{claim_id}/{check['name']}", check)


def _claim_changes(old: Entry, new: Entry) -> Iterator[Change]:
    was, was_called = _where_both_ran(old, new)
    now, now_called = _where_both_ran(new, old)
    if was_called == now_called:  # a verdict may change under one word
        was_called, now_called = was, now
    if was_called != now_called:
        mended = _fails(old) and not _fails(new)
        yield Change(new["id"], f"{spoken(was_called)} -> {spoken(now_called)}", was != now and not mended)
    before, after = _by_name(old["checks"]), _by_name(new["checks"])
    for name in before | after:
        subject = f"{new['id']}/{name}"
        if name not in after:
            yield _loss(subject, before[name], new["checks"])
        elif name not in before:
            yield Change(subject, f"new check, {spoken(after[name]['verdict'])}", False)
            yield from _failure(subject, after[name])
        elif _ran(before[name]) and _ran(after[name]):
            yield from _check_changes(subject, before[name], after[name])
        else:
            yield from _failure(subject, after[name])


def _loss(subject: str, lost: Entry, checks: list[Entry]) -> Change:
    for check in checks:
        if lost["name"] in check.get("replaces", ()):
            weaker = Evidence(lost["evidence"]).stronger_than(Evidence(check["evidence"]))
            return Change(subject, f"replaced by {check['name']}", False, weaker)
    return Change(subject, "lost check")


def _weakenings(old: Entry, new: Entry, same_profile: bool) -> Iterator[Change]:
    """What is declared is compared even for a check that did not run."""
    yield from _rewording(new["id"], "statement", old["statement"], new["statement"])
    if new.get("not_checked") and not old.get("not_checked"):
        yield Change(new["id"], "its main point is now said not to be checked", False, True)
    before = _by_name(old["checks"])
    for now in new["checks"]:
        if not (was := before.get(now["name"])):
            continue
        subject = f"{new['id']}/{now['name']}"
        yield from _rewording(subject, "text", was["summary"], now["summary"])
        if "coq" in was and "coq" in now and was["coq"]["digest"] != now["coq"]["digest"]:
            yield Change(subject, "its Coq statement, or a definition in it, changed", False, True)
        if was["role"] != now["role"]:
            lighter = _WEIGHT_OF_ROLE.get(now["role"], 0) < _WEIGHT_OF_ROLE.get(was["role"], 0)
            yield Change(subject, f"role {was['role']} -> {now['role']}", False, lighter)
        if was["evidence"] != now["evidence"]:
            lower = Evidence(was["evidence"]).stronger_than(Evidence(now["evidence"]))
            yield Change(subject, f"evidence {was['evidence']} -> {now['evidence']}", False, lower)
        for profile in was["profiles"]:
            if profile not in now["profiles"]:
                yield Change(subject, f"left the {profile} profile", False, True)
        if same_profile and was["verdict"] == now["verdict"] and now["cases"] < _FAR_FEWER * was["cases"]:
            yield Change(subject, f"cases {was['cases']} -> {now['cases']}", False, True)
        controls = _by_name(was["controls"])
        for control in now["controls"]:
            earlier = controls.get(control["name"], control)["description"]
            yield from _rewording(subject, f"control {control['name']}", earlier, control["description"])


def _step_changes(old: Entry, new: Entry, relabelled: bool) -> Iterator[Change]:
    """A record of format 1 has no steps, so nothing is lost to it or gained over it.

    Format 2 does not say what a prover received, so a step may be `relabelled` as argued with nothing changed.
    """
    if "steps" not in old or "steps" not in new:
        return
    before, after = ({step["id"]: step for step in claim["steps"]} for claim in (old, new))
    skipped = {check["name"] for check in (*old["checks"], *new["checks"]) if left_out(check)}
    for step_id in before | after:
        subject = f"{new['id']}, step {step_id}"
        if step_id not in after:
            yield Change(subject, "lost step")
        elif step_id not in before:
            yield Change(subject, f"new step, {after[step_id]['status']}", False)
        else:
            was, now = before[step_id], after[step_id]
            yield from _rewording(subject, "text", was["text"], now["text"])
            if added := [fact for fact in now["facts"] if fact not in was["facts"]]:
                yield Change(subject, f"also rests on {', '.join(added)}", False, True)
            behind = {name for step in (was, now) for name in step["covered_by"] or step["tested_by"]}
            if was["status"] != now["status"] and not behind & skipped:
                lower = list(Status).index(now["status"]) > list(Status).index(was["status"])
                if relabelled and now["status"] == Status.ARGUED and not (now["reduction"] or now["facts"]):
                    lower = False
                lost = now["status"] in (Status.UNCHECKED, Status.FAULTY)
                yield Change(subject, f"{was['status']} -> {now['status']}", lower and lost, lower)


def _rewording(subject: str, what: str, old: str, new: str) -> Iterator[Change]:
    """No program can tell whether new words say less, so any change but of spacing counts."""
    before, after = old.split(), new.split()
    if before and before != after:
        edits = [
            f'"{" ".join(before[i:j]):.60}" -> "{" ".join(after[k:m]):.60}"'
            for kind, i, j, k, m in SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
            if kind != "equal"
        ]
        yield Change(
            subject, f"{what} changed: {', '.join(edits[:3])}{', ...' if edits[3:] else ''}", False, True
        )


def _where_both_ran(claim: Entry, other: Entry) -> tuple[str, str]:
    """Its verdict on the checks that ran in both, and the report's word for it."""
    skipped = {check["name"] for check in other["checks"] if not _ran(check)}
    deciding = [check for check in claim["checks"] if check["role"] in DECIDING and _ran(check)]
    shared = [check for check in deciding if check["name"] not in skipped]
    verdict = claim["verdict"] if len(shared) == len(deciding) else verdict_of(shared)
    return verdict, standing_of(claim | {"verdict": verdict, "outcome": None, "checks": shared})


def _check_changes(subject: str, old: Entry, new: Entry) -> Iterator[Change]:
    if old["verdict"] != new["verdict"]:
        # Editing what a check expects does not excuse the change: the old record must be refreshed.
        mended = not _as_expected(old) and _as_expected(new)
        yield Change(subject, f"{old['verdict']} -> {new['verdict']}{_because(new)}", not mended)
    elif not _as_expected(new):
        yield Change(subject, f"still {new['verdict']}, expected {new['expect']}", _as_expected(old))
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
        check["role"] in DECIDING and _ran(check) and not _as_expected(check) for check in claim["checks"]
    )


def _ran(check: Entry) -> bool:
    return check["verdict"] != Verdict.NOT_RUN


def _as_expected(check: Entry) -> bool:
    return check["verdict"] == check["expect"]


def _because(check: Entry) -> str:
    return f" ({check['reason']})" if check["reason"] else ""


def _by_name(entries: list[Entry]) -> dict[str, Entry]:
    return {entry["name"]: entry for entry in entries}
