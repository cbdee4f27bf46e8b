"""The findings that a run backs: each once, in the class of what it means to a reader."""

from collections.abc import Sequence

from claimkit._record import Entry
from claimkit._report.wording import FINDINGS


def findings_of(claims: Sequence[Entry]) -> list[Entry]:
    """In the order of `FINDINGS`. Each claim gets its own as `findings`, with the checks of it that back them."""
    found: dict[tuple[str, str], Entry] = {}
    for claim in claims:
        own: dict[tuple[str, str], Entry] = {}
        for check in (check for check in claim["checks"] if check["backs_finding"]):
            stated = check["finding"]
            key = stated["kind"], stated["title"]
            first = {**stated, "anchor": f"finding.{check['anchor']}", "checks": []}
            check["backs"] = own.setdefault(key, first)
            check["backs"]["checks"].append(check)
            finding = found.setdefault(key, {**first, "claim": claim["id"], "claims": {}, "small": True})
            finding["claims"][claim["id"]] = claim
            finding["erratum"] = finding.get("erratum") or stated.get("erratum")
            finding["small"] &= check["role"] == "preview"
        for finding in own.values():
            finding["notes"] = [*dict.fromkeys(note for each in finding["checks"] for note in each["notes"])]
        claim["findings"] = list(own.values())
    for finding in found.values():
        only_ours = all(claim["extension"] for claim in finding["claims"].values())
        if only_ours and finding["kind"] != "sharper" and not finding["erratum"]:
            finding["kind"] = "extension"
    return sorted(found.values(), key=lambda finding: list(FINDINGS).index(finding["kind"]))


def is_erratum(finding: Entry) -> bool:
    return finding["kind"] in ("error", "typo") or bool(finding["erratum"])
