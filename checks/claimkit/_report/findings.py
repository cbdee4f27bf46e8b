"""The findings that a run backs: each once, in the class of what it means to a reader."""

from collections.abc import Sequence
from dataclasses import dataclass

from claimkit._record import Entry
from claimkit._report.wording import FINDINGS


@dataclass(frozen=True)
class Findings:
    kind: str
    title: str
    findings: list[Entry]


def classes_of(claims: Sequence[Entry]) -> list[Findings]:
    """In the order of `FINDINGS`. Each check that backs a finding gets it as `backs`."""
    found: dict[tuple[str, str], Entry] = {}
    for claim in claims:
        for check in claim["checks"]:
            if check["backs_finding"]:
                stated = check["finding"]
                first = {**stated, "anchor": f"finding.{check['anchor']}", "checks": [], "claims": {}}
                finding = check["backs"] = found.setdefault((stated["kind"], stated["title"]), first)
                finding["checks"].append(check)
                finding["claims"][claim["id"]] = claim
    for finding in found.values():
        checks = finding["checks"]
        names = "; ".join(dict.fromkeys(claim["name"] for claim in finding["claims"].values()))
        small = all(check["role"] == "preview" for check in checks)
        finding["place"] = f"{names} (small version)" if small else names
        finding["notes"] = list(dict.fromkeys(note for check in checks for note in check["notes"]))
    classes = [
        Findings(kind, title, [finding for finding in found.values() if _class_of(finding) == kind])
        for kind, title in FINDINGS.items()
    ]
    return [each for each in classes if each.findings]


def _class_of(finding: Entry) -> str:
    only_ours = all(claim["extension"] for claim in finding["claims"].values())
    return "extension" if only_ours and finding["kind"] != "sharper" else finding["kind"]
