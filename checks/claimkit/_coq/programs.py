"""Calling Coq's programs, each within a time limit."""

import re
import shutil
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from claimkit._errors import NotProved
from claimkit._inputs import digest

_PROGRAMS = ("coqc", "coqdep", "coqchk")


def installed() -> bool:
    return all(map(shutil.which, _PROGRAMS))


def missing(packages: Iterable[str]) -> str:
    return f"Coq is not installed. On Debian or Ubuntu: apt-get install {' '.join(dict.fromkeys(packages))}"


@cache
def version() -> str:
    return Programs(60).run(["coqc", "-print-version"]).output.split()[0]


@cache
def libraries() -> str:
    """A hash of the installed libraries' compiled files, by name and size, as they state no version."""
    home = Path(Programs(60).run(["coqc", "-where"]).output.strip())
    sizes = sorted((file.relative_to(home).as_posix(), file.stat().st_size) for file in home.rglob("*.vo"))
    return digest(repr(sizes).encode())


@dataclass(frozen=True)
class Result:
    status: int | None  # none if it ran out of time
    output: str
    errors: str

    @property
    def first_error(self) -> tuple[int | None, str]:
        """Its line, where Coq names one, and its message."""
        before, found, message = self.errors.partition("Error:")
        lines = re.findall(r'^File ".*", line (\d+)', before, re.MULTILINE)
        words = " ".join((message if found else self.errors).split()) or f"it ended with status {self.status}"
        return int(lines[-1]) if lines else None, words if len(
            words
        ) <= 400 else f"{words[:250]} … {words[-150:]}"


@dataclass
class Programs:
    """Any thread may `run` one, and `stop` ends them all."""

    time_limit: float
    _running: set[subprocess.Popen[bytes]] = field(default_factory=set)
    _stopped: bool = False

    def run(self, command: Sequence[str], folder: Path | None = None) -> Result:
        pipe = subprocess.PIPE
        with subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe
        ) as process:
            self._running.add(process)
            try:
                if self._stopped:
                    raise NotProved("the build was stopped")
                streams, status = process.communicate(timeout=self.time_limit), process.returncode
            except subprocess.TimeoutExpired:
                process.kill()
                streams, status = process.communicate(), None
            finally:
                process.kill()
                self._running.discard(process)
        output, errors = (stream.decode(errors="replace") for stream in streams)
        return Result(status, output, errors)

    def stop(self) -> None:
        self._stopped = True
        for process in list(self._running):
            process.kill()
