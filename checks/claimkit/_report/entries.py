"""Copies of the record's claims, checks and controls, with the fields that the templates add to them."""

from claimkit._record import Entry
from claimkit._report.text import shown
from claimkit._report.wording import EVIDENCE, EXPERIMENTS, EXTENSIONS, PROSE, STATEMENTS, name_of
from claimkit._terms import NEAR_MISS, Verdict, worst


def claim_entry(claim: Entry) -> Entry:
    checks = [_check_entry(claim["id"], check) for check in claim["checks"]]
    ran = [check for check in checks if check["verdict"] != Verdict.NOT_RUN]
    deciding = [check for check in ran if check["role"] == "statement"]
    previews = [check["verdict"] for check in ran if check["role"] == "preview"]
    proof = "faulty_step" if claim["proof"] == Verdict.REFUTED else claim["proof"]
    group = {"text": PROSE, "experiment": EXPERIMENTS}.get(claim["id"].partition("-")[0], STATEMENTS)
    ratios = [check["tightness"] for check in deciding if check["tightness"] is not None]
    steps = [_step_entry(claim["id"], step, checks) for step in claim.get("steps", ())]
    return {
        **claim,
        "checks": checks,
        "steps": steps,
        "steps_proved": _proved(steps),
        "checks_run": str(len(ran)) if len(ran) == len(checks) else f"{len(ran)} of {len(checks)}",
        "name": name_of(claim["id"]),
        "group": EXTENSIONS if claim["extension"] else group,
        "proof_status": proof if any(check["role"] == "step" for check in checks) else "",
        "preview": worst(previews).value if previews and not deciding else "",
        "evidence": [kind for kind in EVIDENCE if any(check["evidence"] == kind for check in deciding)],
        "tightness": max(ratios, default=None),
    }


def uncovered_entry(claim_id: str) -> Entry:
    """For a statement of the paper that has no claim."""
    bare = {"id": claim_id, "title": "", "verdict": "not_covered", "proof": Verdict.NOT_RUN, "upstream": ""}
    return claim_entry({**bare, "extension": False, "checks": []})


def _step_entry(claim_id: str, step: Entry, checks: list[Entry]) -> Entry:
    links, tests = (
        [check for check in checks if check["name"] in step[key]] for key in ("covered_by", "tested_by")
    )
    limits = dict.fromkeys(check["up_to"] for check in links if check["up_to"])
    return {
        **step,
        "anchor": f"{claim_id}.step.{step['id']}",
        "links": links,
        "tests": tests,
        "limits": list(limits),
    }


def _proved(steps: list[Entry]) -> str:
    own = [step["status"] for step in steps if not step["cited"]]
    cited = f"{len(steps) - len(own)} cited" if len(own) < len(steps) else ""
    return ", ".join(filter(None, [f"{own.count('proved')} of {len(own)} proved" if own else "", cited]))


def _check_entry(claim_id: str, check: Entry) -> Entry:
    reason = f" ({check['reason']})" if check["reason"] else ""
    return {
        "covers": [],
        "tests": [],
        "up_to": "",
        **check,
        "id": f"{claim_id}/{check['name']}",
        "claim": claim_id,
        "anchor": f"{claim_id}.{check['name']}",
        "backs_finding": bool(check["finding"]) and check["verdict"] == check["expect"],
        "failure": f"{check['verdict'].replace('_', ' ')}, expected {check['expect']}{reason}",
        "error_rates": _error_rates(check),
        "controls": [_control_entry(control) for control in check["controls"]],
        "caught": sum(control["caught"] for control in check["controls"]),
    }


def _error_rates(check: Entry) -> str:
    if check["level"] is None:
        return ""
    detectable = check["worst"] and check["worst"]["detectable"]
    power = f"; the smallest violation refuted nine times in ten: {detectable}" if detectable else ""
    return f"false-alarm level {shown(check['level'])}{power}"


def _control_entry(control: Entry) -> Entry:
    kind, success, failure = (
        ("control", "caught", "got through")
        if control["expects"] == Verdict.REFUTED
        else ("repair", "holds", "does not hold")
    )
    distance, miss = _miss(control.get("miss")) if control["caught"] else ("", "")
    outcome = f"✓ {success}" if control["caught"] else f"! {failure}"
    return {**control, "kind": kind, "outcome": outcome, "distance": distance, "miss": miss}


def _miss(miss: Entry | None) -> tuple[str, str]:
    """`near`, `far` or nothing, and the figures in words. The larger factor decides."""
    if miss is None:
        return "", ""
    factor, gap, change = miss["factor"], miss["gap"], miss["change"]
    largest = max(filter(None, (factor, change)), default=None)
    distance = "" if largest is None else "near" if largest <= NEAR_MISS else "far"
    figures = [
        f"its witness misses by a factor of {shown(factor)}"
        if factor
        else gap and f"it misses by {shown(gap)}",
        change and f"it changes an argument by a factor of {shown(change)}",
    ]
    words = ", and ".join(filter(None, figures))
    return distance, f"A {distance} miss: {words}." if distance else words and f"{words.capitalize()}."
