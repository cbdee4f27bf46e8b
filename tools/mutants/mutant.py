"""One change to one file of the library, and the bugs that were chosen in `tools/mutants.toml`."""

import tomllib
from dataclasses import dataclass

from tools.quick import ROOT

LIBRARY = ROOT / "reference" / "gapfree"
PAPERS_PART = ("accounting.py", "algorithms", "laws", "metrics.py", "theory")


@dataclass(frozen=True)
class Mutant:
    file: str
    name: str
    start: int  # `old` stands at this offset of the file's text
    old: str
    new: str
    first: tuple[str, ...] = ()  # the claims to try first; this changes only which check is named

    def planted(self) -> str:
        source = read(self.file)
        return source[: self.start] + self.new + source[self.start + len(self.old) :]

    @property
    def lines(self) -> range:
        first = read(self.file).count("\n", 0, self.start) + 1
        return range(first, first + self.old.rstrip("\n").count("\n") + 1)


def read(file: str) -> str:
    return (LIBRARY / file).read_text("utf-8")


def papers_files() -> list[str]:
    files = (path.relative_to(LIBRARY) for path in LIBRARY.rglob("*.py"))
    return sorted(file.as_posix() for file in files if file.parts[0] in PAPERS_PART)


def chosen_bugs() -> list[Mutant]:
    bugs = []
    for file, group in tomllib.loads((ROOT / "tools" / "mutants.toml").read_text("utf-8")).items():
        # Elsewhere numba would go on running its cached code of the clean file.
        if file not in papers_files():
            raise ValueError(f"{file} is not a file of {', '.join(PAPERS_PART)}")
        source = read(file)
        for name, old, new in group["bugs"]:
            if source.count(old) != 1:
                raise ValueError(f"{name}: {old!r} stands {source.count(old)} times in {file}")
            bugs.append(Mutant(file, name, source.index(old), old, new, tuple(group["first"])))
    return bugs
