"""Compiling a copy of the sources in parallel, and having `coqchk` check the result again.

A compiled file is reused only while its stamp holds the hash of its source, of all that it imports, and of itself.
Processes share one copy, under a lock for each file.
"""

import atexit
import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from filelock import FileLock

from claimkit._coq.programs import Programs, Result, libraries, version
from claimkit._coq.project import Project, file_of
from claimkit._errors import NotProved

CACHE_VARIABLE = "CLAIMKIT_COQ_CACHE"

# Failures by the hash of their source, so that only the first check waits for a slow one.
_failures: dict[tuple[str, float], str] = {}


class Build:
    """The modules asked for and all that they import, compiled in `folder` and accepted by `coqchk`."""

    def __init__(self, project: Project, modules: Iterable[str], programs: Programs) -> None:
        self.project, self.programs = project, programs
        cache_folder = Path(os.environ.get(CACHE_VARIABLE) or _scratch_folder()).absolute()
        self.folder = cache_folder / _hash(str(project.folder.resolve()))[:12]
        self.folder.mkdir(parents=True, exist_ok=True)
        self.imports = project.imports(modules, programs)
        self._stamps: dict[str, str] = {}
        self._remove_orphans()
        self._compile_all()
        self._check_again()

    def path(self, module: str, suffix: str) -> Path:
        return self.folder / file_of(module, suffix)

    def _remove_orphans(self) -> None:
        for compiled in self.folder.rglob("*.vo"):
            if not (self.project.folder / compiled.relative_to(self.folder)).with_suffix(".v").exists():
                compiled.unlink(missing_ok=True)

    def _compile_all(self) -> None:
        order = TopologicalSorter(self.imports)
        try:
            order.prepare()
        except CycleError as error:
            raise NotProved(f"files import each other: {' → '.join(map(file_of, error.args[1]))}") from None
        running: dict[Future[str], str] = {}
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            try:
                while order.is_active():
                    running |= {pool.submit(self._compile, module): module for module in order.get_ready()}
                    for done in wait(running, return_when=FIRST_COMPLETED).done:
                        self._stamps[running[done]] = done.result()
                        order.done(running.pop(done))
            except BaseException as error:
                # After a broken proof the other files under way may finish, as the next check needs them.
                if not isinstance(error, NotProved):
                    self.programs.stop()
                pool.shutdown(cancel_futures=True)
                raise

    def _compile(self, module: str) -> str:
        """Compile one module unless it is up to date, and return its stamp."""
        source = self.project.source(module)
        imported = [self._stamps[each] for each in self.imports[module]]
        inputs = _hash(module, source, imported, self.project.options, version(), libraries())
        compiled, stamp = self.path(module, ".vo"), self.path(module, ".stamp")
        compiled.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(self.path(module, ".lock")):
            if _content(stamp) != _hash(inputs, _content(compiled)).encode():
                compiled.unlink(missing_ok=True)
                self.path(module, ".v").write_bytes(source)
                if (attempt := (inputs, self.programs.time_limit)) in _failures:
                    raise NotProved(_failures[attempt])
                command = ["coqc", "-q", "-time", *self.project.options, file_of(module)]
                if (result := self.programs.run(command, self.folder)).status != 0:
                    compiled.unlink(missing_ok=True)
                    raise NotProved(_failures.setdefault(attempt, self._failure(module, source, result)))
                stamp.write_text(_hash(inputs, compiled.read_bytes()))
            return stamp.read_text()

    def _failure(self, module: str, source: bytes, result: Result) -> str:
        if result.status is None:
            # `-time` has printed the place of each sentence that finished.
            done = max(map(int, re.findall(r"^Chars \d+ - (\d+)", result.output, re.MULTILINE)), default=0)
            start = len(source) - len(source[done:].lstrip())
            line = source.count(b"\n", 0, start) + 1
            limit = f"{self.programs.time_limit:g} s, the limit for a file"
            return f"{file_of(module)}:{line}: Coq was still here after {limit}"
        place, message = result.first_error
        return f"{file_of(module)}{f':{place}' if place else ''}: {message}"

    def _check_again(self) -> None:
        """`coqchk` trusts nothing that `coqc` did. It admits the libraries, which would take many minutes."""
        waiting = {module: self.path(module, ".checked") for module in sorted(self.imports)}
        waiting = {
            module: mark
            for module, mark in waiting.items()
            if _content(mark) != self._stamps[module].encode()
        }
        if not waiting:
            return
        root = self.project.root
        chosen = [word for module in waiting for word in ("-norec", f"{root}.{module}")]
        programs = Programs(self.programs.time_limit * len(waiting))
        result = programs.run(["coqchk", "-silent", "-o", *self.project.options[:3], *chosen], self.folder)
        if result.status != 0:
            cause = "it ran out of time" if result.status is None else result.first_error[1]
            raise NotProved(f"coqchk does not accept {', '.join(map(file_of, waiting))}: {cause}")
        # It exits with 0 whatever is assumed, and lists that by full names, which no file can imitate.
        summary = result.errors.rpartition("CONTEXT SUMMARY")[2]
        if "Set is predicative" not in summary:
            raise NotProved(
                f"coqchk's summary is not that of Coq's usual theory: {' '.join(summary.split()):.200}"
            )
        prefixes = tuple(f"{root}.{module}." for module in self.imports)
        if assumed := sorted(word for word in summary.split() if word.startswith(prefixes)):
            raise NotProved(f"the sources assume, or exempt from the kernel's checks: {', '.join(assumed)}")
        for module, mark in waiting.items():
            mark.write_text(self._stamps[module])


@cache
def _scratch_folder() -> str:
    """A temporary folder to build in, for a worker on another machine, which has no output folder."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _content(path: Path) -> bytes:
    return path.read_bytes() if path.exists() else b""


def _hash(*parts: object) -> str:
    digests = (hashlib.sha256(part if isinstance(part, bytes) else ascii(part).encode()) for part in parts)
    return hashlib.sha256(b"".join(digest.digest() for digest in digests)).hexdigest()
