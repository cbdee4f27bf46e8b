"""For each check and shard, a hash of all that its result can depend on. docs/running.md lists what that is."""

import json
import os
import platform
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path

from claimkit._constants import as_written, quotes
from claimkit._coq import programs
from claimkit._inputs import digest
from claimkit._model import Check, Study
from claimkit._record import FILE_NAME
from claimkit._run import judge, provenance
from claimkit._run.dependencies import HARNESS, Imports, library_versions
from claimkit._run.discovery import paper_in
from claimkit._run.folders import files_under, holds
from claimkit._run.registry import Registry
from claimkit._run.settings import CACHE, Settings

# The hash, and then the files that the harness read for the job, relative to the folder above the claims.
Fingerprint = list[str]

_LARGEST_READ = 2**26  # bytes; a larger file counts by its size and time of change


@cache
def code_as_imported(root: Path) -> str:
    """A hash of the code as this process found it. Ask before importing the claims, which happens only once."""
    return provenance.fingerprint(root, paper_in(root))


class Fingerprints:
    def __init__(self, registry: Registry, settings: Settings) -> None:
        self._settings, self._checks = settings, registry.checks
        self._claims = {claim.id: claim for claim in registry.claims}
        studies = (study for check in self._checks.values() for study in check.studies)
        self._shards = {shard: study for study in studies for shard in study.shard_ids}
        coq_folders = (check.development.folder for check in self._checks.values() if check.development)
        self._without_data = {folder.resolve() for folder in (settings.out, *coq_folders)}
        self._imports = Imports(
            provenance.code_folders(settings.root, registry.paper), settings.cache / "imports.json"
        )
        self._of_code, self._of_data, self._of_file = (
            cache(self._code),
            cache(self._data),
            cache(_file_digest),
        )

    def of(self, job: str, inputs: Mapping[str, str]) -> Fingerprint:
        """`inputs` holds the digest of each file that it read, by its path."""
        named = {os.path.relpath(path, self._settings.root.parent): each for path, each in inputs.items()}
        parts = [job, self._settings.seed, self._settings.profile, platform.python_version(), named]
        parts.append(self._of_code(*self._homes(job)))
        if check := self._checks.get(job):
            parts += self._declared(check)
            # If it read no Coq source, it took over an answer that another check had asked Coq for.
            if check.development and not any(path.endswith(".v") for path in inputs):
                parts.append(list(map(self._of_file, files_under(check.development.folder, ".v"))))
        return [digest(json.dumps(parts, sort_keys=True).encode()), *sorted(named)]

    def still_holds(self, job: str, earlier: object) -> bool:
        if not (isinstance(earlier, list) and all(isinstance(each, str) for each in earlier)):
            return False
        paths = [self._settings.root.parent / name for name in earlier[1:]]
        return earlier == self.of(job, {str(path): self._of_file(path) for path in paths})

    def read_now(self, jobs: Iterable[str]) -> None:
        """So that an edit later in the run is not taken for the code that these jobs ran."""
        for job in jobs:
            self._of_code(*self._homes(job))
        self._imports.save()

    def _homes(self, job: str) -> list[Path]:
        check = self._checks.get(job)
        declarations: list[Check | Study] = [check, *check.studies] if check else [self._shards[job]]
        return sorted({Path(each._declared_in) for each in declarations})

    def _declared(self, check: Check) -> Iterator[object]:
        """Texts quote the constants, and a formal check looks at which of them the statement quotes."""
        claim = self._claims[check.claim_id]
        yield as_written(claim.constants)
        if check.development:
            yield sorted(set(quotes(claim.statement, claim.id)))
            yield programs.version(), programs.libraries()

    def _code(self, *homes: Path) -> str:
        root = self._settings.root
        reached = self._imports.reached_from(Path(judge.__file__), *homes)
        codes = {file: self._imports.code(file) for file in reached.files}
        own = [(file, code) for file, code in codes.items() if code and not file.is_relative_to(HARNESS)]
        wording_counts = any(
            code["reads_docstrings"] or (code["reads_prose"] and file.is_relative_to(root))
            for file, code in own
        )
        sources = [
            (_name(file), code["digest"] if code and not wording_counts else self._of_file(file))
            for file, code in codes.items()
        ]
        # A lone module may lie anywhere, beside files that have nothing to do with it.
        packages = {file.parent for file in codes if file.name == "__init__.py"}
        folders = {root, *(each for each in packages if not each.is_relative_to(root))}
        quoted = {each for _, code in own for each in code["quoted_claims"]} & self._claims.keys()
        parts = [
            sorted(sources),
            sorted(each for folder in folders for each in self._of_data(folder)),
            {name: as_written(self._claims[name].constants) for name in quoted},
            library_versions(reached.libraries),
        ]
        return digest(json.dumps(parts, sort_keys=True).encode())

    def _data(self, top: Path) -> list[tuple[str, str]]:
        """The files in and below it that are not Python, Coq, hidden or a run's output."""

        def skip(folder: Path) -> bool:
            # A library's inner package counts once it is imported.
            is_inner_package = top != self._settings.root and holds(folder, "__init__.py")
            return (
                is_inner_package
                or folder.name.startswith((".", "__pycache__"))
                or folder.resolve() in self._without_data
                or (holds(folder, CACHE) and holds(folder, FILE_NAME))
            )

        return [
            (f"{top.name}/{file.relative_to(top).as_posix()}", self._of_file(file))
            for file in files_under(top, "", skip=skip)
            if file.suffix != ".py" and not file.name.startswith(".")
        ]


def _name(file: Path) -> str:
    """The same in any checkout."""
    return f"{file.parent.name}/{file.name}" if (file.parent / "__init__.py").exists() else file.name


def _file_digest(path: Path) -> str:
    try:
        if (status := path.stat()).st_size > _LARGEST_READ:
            return f"{status.st_size} {status.st_mtime_ns}"
        return digest(path.read_bytes()) if path.is_file() else ""  # a pipe would never end
    except OSError:
        return ""
