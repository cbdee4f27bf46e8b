"""A folder of Coq sources: its logical name, its options, and which file imports which."""

import codecs
import re
import shlex
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from claimkit._coq.programs import Programs
from claimkit._errors import NotProved
from claimkit._inputs import read_input

_IDENTIFIER = r"[^\W\d][\w']*"
_QUALIFIED = re.compile(rf"{_IDENTIFIER}(\.{_IDENTIFIER})*")


def file_of(module: str, suffix: str = ".v") -> str:
    """`folder/File.v` for `folder.File`."""
    return module.replace(".", "/") + suffix


def module_of(name: str) -> str:
    """`folder.File` for `folder.File.lemma`."""
    if not _QUALIFIED.fullmatch(name) or "." not in name:
        raise ValueError(
            f"a Coq name gives its file's path and its own name, as folder.File.lemma; got {name!r}"
        )
    return name.rpartition(".")[0]


@dataclass(frozen=True)
class Sources:
    """Where a check's Coq files are, and the system packages that they need."""

    folder: Path
    packages: tuple[str, ...] = ("coq",)


@dataclass(frozen=True)
class Project:
    folder: Path
    root: str
    options: tuple[str, ...]  # for coqc and coqdep, run in the folder or in a copy of it

    @classmethod
    def read(cls, folder: Path) -> "Project":
        """Read `_CoqProject`. Most of Coq's options change what the kernel accepts, so only warnings may be set."""
        try:
            words = shlex.split(
                read_input(folder / "_CoqProject").decode("utf-8-sig", "replace"), comments=True
            )
        except (OSError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise NotProved(f"cannot read {folder.name}/_CoqProject: {cause}") from None
        mapping: list[str] = []
        passed: list[str] = []
        while words:
            match words:
                case ["-Q" | "-R" as flag, ".", root, *words] if not mapping and _QUALIFIED.fullmatch(root):
                    mapping = [flag, ".", root]
                case ["-arg", argument, *words]:
                    passed += argument.split()
                case [source, *words] if not source.startswith("-"):
                    pass  # only coq_makefile needs the list of sources
                case _:
                    raise NotProved(f"_CoqProject may hold one `-Q . Name`, and not `{' '.join(words[:3])}`")
        if len(passed) % 2 or set(passed[::2]) - {"-w"}:
            raise NotProved(f"_CoqProject may pass coqc no option but -w, and it passes {' '.join(passed)}")
        if not mapping:
            raise NotProved("_CoqProject must name its folder, with a line such as `-Q . Name`")
        return cls(folder, mapping[2], (*mapping, *passed))

    def source(self, module: str) -> bytes:
        """A module's text without a byte-order mark, behind which coqdep would miss the first import."""
        return read_input(self.folder / file_of(module)).removeprefix(codecs.BOM_UTF8)

    def imports(self, modules: Iterable[str], programs: Programs) -> dict[str, list[str]]:
        """For these modules and all that they import from the folder, what each imports from it."""
        found: dict[str, list[str]] = {}
        waiting = list(modules)
        while waiting:
            if (module := waiting.pop()) not in found:
                found[module] = self._imported_by(module, programs)
                waiting += found[module]
        return found

    def _imported_by(self, module: str, programs: Programs) -> list[str]:
        file = file_of(module)
        if not (self.folder / file).is_file():
            raise NotProved(f"there is no file {file} in {self.folder.name}")
        with tempfile.TemporaryDirectory() as scratch:
            (copy := Path(scratch, Path(file).name)).write_bytes(self.source(module))
            result = programs.run(["coqdep", *self.options[:3], str(copy)], self.folder)
        if result.status != 0:
            raise NotProved(f"{file}: {result.first_error[1]}")
        needed = (Path(word) for word in result.output.partition("\n")[0].partition(": ")[2].split())
        ours = (path for path in needed if path.suffix == ".vo" and not path.is_absolute())
        return sorted({".".join(path.with_suffix("").parts) for path in ours})
