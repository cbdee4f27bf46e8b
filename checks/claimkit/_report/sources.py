"""Links from a report to the lines where its checks are written, and to a fuller report beside it."""

import json
import os
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from claimkit._outcomes import formal_checks_not_run
from claimkit._record import FILE_NAME, Entry, Record


class Sources:
    """By the paper's `source_url`, or else by a relative path if the claims lie in the report's own tree."""

    def __init__(self, record: Record, report: Path) -> None:
        self._url = record["paper"].get("source_url", "").rstrip("/")
        self._report = report.resolve()
        self._folders = _candidates(record["run"].get("source_folder"), self._report)
        self._paths: dict[str, str] = {}

    def link(self, check: Entry, up: str = "") -> str:
        """Empty where none is known. `up` leads from the linking page to the report's folder."""
        return self._address(check["source"], up) if check["source"] else ""

    def in_coq(self, check: Entry, place: Entry, up: str = "") -> str:
        """Of a declaration that a formal check names."""
        folder = check["coq_folder"]
        return folder and self._address(place | {"file": f"{folder}/{place['file']}"}, up)

    def _address(self, source: Entry, up: str) -> str:
        line = f"#L{source['line']}"
        if self._url:
            return f"{quote(self._url, safe=':/%@')}/{quote(source['file'], errors='replace')}{line}"
        if source["file"] not in self._paths:
            self._paths[source["file"]] = self._path(source["file"])
        path = self._paths[source["file"]]
        return path and f"{up}{path}{line}"

    def _path(self, name: str) -> str:
        for folder in self._folders:
            if os.path.isfile(file := folder / name):  # noqa: PTH113 (pathlib's can raise)
                return quote(Path(os.path.relpath(file, self._report)).as_posix(), errors="replace")
        return ""


def kernel_ran_above(record: Record, report: Path) -> bool:
    """Whether `record` lacks formal checks that a complete report in the folder above it has."""
    above = report.resolve().parent
    if formal_checks_not_run(record) and os.path.isfile(above / "index.html"):  # noqa: PTH113
        # Checking the whole record's shape would cost every quick run more than this link is worth.
        with suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
            other = json.loads((above / FILE_NAME).read_bytes())
            complete = other["paper"]["title"] == record["paper"]["title"] and not other["partial"]
            return complete and any("coq" in check for claim in other["claims"] for check in claim["checks"])
    return False


def _candidates(source_folder: object, report: Path) -> list[Path]:
    """Where the folder lies for each root that the report's tree may have, the nearest first."""
    if not isinstance(source_folder, str) or Path(source_folder).anchor or ".." in Path(source_folder).parts:
        return []
    folders = []
    for root in (report, *report.parents):
        folders.append(root / source_folder)
        if os.path.exists(root / ".git"):  # noqa: PTH110
            break
    return folders
