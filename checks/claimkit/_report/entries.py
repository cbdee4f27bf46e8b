"""Copies of the record's claims, checks and controls, with the fields that the templates add to them."""

from collections.abc import Iterable, Mapping

from claimkit._record import Entry
from claimkit._report.text import listed, shown
from claimkit._report.wording import (
    EVIDENCE,
    EXPERIMENTS,
    EXTENSIONS,
    FORMULAS,
    PROSE,
    STATEMENTS,
    in_words,
    name_of,
)
from claimkit._standing import NOT_COVERED, kernel_proofs, spoken, standing_of
from claimkit._terms import NEAR, Evidence, Status, Verdict, worst

_SHOWN_AS = {"erratum": "error", "gap": "error"}


def claim_entry(claim: Entry, numbers: Mapping[str, str]) -> Entry:
    """`numbers` are those of the paper's equations, by label."""
    checks = [_check_entry(claim["id"], check) for check in claim["checks"]]
    ran = [check for check in checks if check["verdict"] != Verdict.NOT_RUN]
    deciding = [check for check in ran if check["role"] == "statement"]
    previews = [check["verdict"] for check in ran if check["role"] == "preview"]
    proof = "faulty_step" if claim["proof"] == Verdict.REFUTED else claim["proof"]
    if proof != "faulty_step" and not any(check["role"] == "step" for check in checks):
        proof = ""
    group = {"text": PROSE, "experiment": EXPERIMENTS}.get(claim["id"].partition("-")[0], STATEMENTS)
    if group == EXPERIMENTS and claim.get("formula_check"):
        group = FORMULAS
    ratios = [
        check["tightness"]
        for check in deciding
        if check["tightness"] is not None and not check["saw_no_failure"]
    ]
    steps = [_step_entry(claim["id"], step, checks, numbers) for step in claim.get("steps", ())]
    for check in checks:
        named = (step for step in steps if step["id"] in (*check["covers"], *check["tests"]))
        check["equations"] = _equations((label for step in named for label in step["labels"]), numbers)
    return {
        "not_checked": "",
        **claim,
        "checks": checks,
        "steps": steps,
        "kernel": kernel_proofs(checks),
        "steps_proved": _proved(steps),
        "name": claim.get("name") or name_of(claim["id"]),
        "equations": _equations(claim.get("equations", ()), numbers),
        "standing": standing_of(claim),
        "group": EXTENSIONS if claim["extension"] else group,
        "proof_status": proof,
        "proof_warning": "" if proof in (Verdict.SUPPORTED, Verdict.NOT_RUN) else proof,
        "preview": worst(previews).value if previews and not deciding else "",
        "evidence": [kind for kind in EVIDENCE if any(check["evidence"] == kind for check in deciding)],
        "tightness": max(ratios, default=None),
    }


def uncovered_entry(claim_id: str) -> Entry:
    """For a statement of the paper that has no claim."""
    bare = {"id": claim_id, "title": "", "verdict": NOT_COVERED, "proof": Verdict.NOT_RUN, "extension": False}
    return claim_entry({**bare, "checks": [], "upstream": "", "strength": ""}, {})


def _equations(labels: Iterable[str], numbers: Mapping[str, str]) -> str:
    """Such as `Equations (3) and (4)`."""
    known = list(dict.fromkeys(f"({numbers[label]})" for label in labels if label in numbers))
    return f"Equation{'s' if known[1:] else ''} {listed(known)}" if known else ""


def _step_entry(claim_id: str, step: Entry, checks: list[Entry], numbers: Mapping[str, str]) -> Entry:
    links, tests = (
        [check for check in checks if check["name"] in step[key]] for key in ("covered_by", "tested_by")
    )
    limits = dict.fromkeys(check["up_to"] for check in links if check["up_to"])
    return {
        **step,
        "anchor": f"{claim_id}.step.{step['id']}",
        "equations": _equations(step["labels"], numbers),
        "unnumbered": [label for label in step["labels"] if label not in numbers],
        "links": links,
        "tests": tests,
        "limits": list(limits),
        "lemmas": [
            (check, lemma)
            for check in links
            if check["coq"] and check["verdict"] == Verdict.SUPPORTED
            for lemma in check["coq"]["lemmas"]
            if lemma["step"] == step["id"]
        ],
        "received": [goal for check in links for goal in check["received"]],
    }


def _proved(steps: list[Entry]) -> str:
    own = [step["status"] for step in steps if not step["cited"]]
    counts = [
        f"{own.count(Status.PROVED)} of {len(own)} proved" if own else "",
        f"{own.count(Status.ARGUED)} argued" if Status.ARGUED in own else "",
        f"{len(steps) - len(own)} cited" if len(own) < len(steps) else "",
    ]
    return ", ".join(filter(None, counts))


def _check_entry(claim_id: str, check: Entry) -> Entry:
    reason = f" ({check['reason']})" if check["reason"] else ""
    finding = check["finding"]
    # Format 1 holds a slope's error over its tolerance here.
    tightness = None if check["evidence"] == Evidence.SCALING else check["tightness"]
    # An estimated rate of 0 says that the event never came up, and nothing of how tight its bound is.
    saw_no_failure = tightness == 0 and check["evidence"] == Evidence.STATISTICAL
    return {
        "source": None,
        "covers": [],
        "tests": [],
        "up_to": "",
        "received": [],
        "coq": None,
        "coq_folder": "",
        **check,
        "id": f"{claim_id}/{check['name']}",
        "heading": in_words(check["name"]),
        "finding": finding and finding | {"kind": _SHOWN_AS.get(finding["kind"], finding["kind"])},
        "tightness": tightness,
        "saw_no_failure": saw_no_failure,
        "claim": claim_id,
        "anchor": f"{claim_id}.{check['name']}",
        "backs_finding": bool(check["finding"]) and check["verdict"] == check["expect"],
        "failure": f"{spoken(check['verdict'])}, expected {check['expect']}{reason}",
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
    distance = "" if largest is None else "near" if largest <= NEAR else "far"
    figures = [
        f"its witness misses by a factor of {shown(factor)}"
        if factor
        else gap and f"it misses by {shown(gap)}",
        change and f"it changes an argument by a factor of {shown(change)}",
    ]
    words = ", and ".join(filter(None, figures))
    return distance, f"A {distance} miss: {words}." if distance else words and f"{words.capitalize()}."
