"""All that a Python file can reach by its imports: source files, data beside them, and installed libraries."""

import importlib.metadata
import importlib.util
import json
import re
import site
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from claimkit._files import write_atomically
from claimkit._inputs import digest
from claimkit._run import source_code, without_wording
from claimkit._run.folders import files_under, holds
from claimkit._run.source_code import ANY_NAME, Code, read_code

HARNESS = Path(__file__).parents[1]


@dataclass
class Reached:
    files: set[Path] = field(default_factory=set)
    libraries: set[str] = field(default_factory=set)  # by the names that import them


class Imports:
    """Read from the source, so an import inside a function counts whether or not it runs.

    Code in `folders` is followed file by file, and so is any that is not installed. The rest counts by its version.
    """

    def __init__(self, folders: Iterable[Path], cache_file: Path) -> None:
        self._folders, self._cache_file = list(folders), cache_file
        readers = (Path(each.__file__ or "").read_bytes() for each in (source_code, without_wording))
        self._reader = digest(b"".join(readers) + sys.version.encode()).encode()
        self._known: dict[str, Code] = {}
        with suppress(OSError, TypeError, ValueError):
            self._known = dict(json.loads(cache_file.read_bytes()))
        self._used: dict[str, Code] = {}
        self.code, self._steps, self._top = cache(self._code), cache(self._steps_from), cache(self._top_level)

    def save(self) -> None:
        """Reading every file again would take longer than a run that reuses all its results."""
        if self._used.keys() - self._known.keys():
            kept = self._known if len(self._known) < 4 * len(self._used) else {}
            write_atomically(self._cache_file, json.dumps(kept | self._used))

    def reached_from(self, *files: Path) -> Reached:
        reached, seen = Reached(), set()
        waiting = [(each, "") for file in files for each in (file, *_packages_above(file))]
        while waiting:
            if (step := waiting.pop()) not in seen:
                seen.add(step)
                reached.files.add(step[0])
                further, libraries = self._steps(*step)
                waiting += further
                reached.libraries |= libraries
        return reached

    def _code(self, file: Path) -> Code | None:
        """None for a file that is not Python source, such as a compiled module."""
        try:
            content = file.read_bytes() if file.is_file() else b""  # a pipe would never end
            key = digest(self._reader + content)
            return self._used.setdefault(key, self._known.get(key) or read_code(content))
        except (OSError, SyntaxError, ValueError, RecursionError):
            return None

    def _steps_from(self, file: Path, name: str) -> tuple[list[tuple[Path, str]], set[str]]:
        """What importing `file` reaches at once or, with a `name`, what taking that name from it adds."""
        if not (code := self.code(file)):
            return [], set()
        imports, packages = _on_demand(code, file, name) if name else (code["imports"], code["packages"])
        steps, libraries = list[tuple[Path, str]](), set[str]()
        for module, names in imports.items():
            for place in self._places(module, file, libraries):
                steps += [(each, "") for each in _packages_above(place)]
                steps += [(each, taken) for each in _module_file(place) for taken in ("", *names)]
        for package in packages:
            # The harness imports every claim, but hands no check anything of another.
            anywhere = () if file.is_relative_to(HARNESS) else self._folders
            for place in self._places(package, file, libraries) if package else anywhere:
                files = *_packages_above(place), *_module_file(place), *files_under(place, ".py")
                steps += [(each, "") for each in files]
        return steps, libraries

    def _places(self, module: str, importer: Path, libraries: set[str]) -> list[Path]:
        """Where it may lie, without a suffix. If it is a library's, that goes into `libraries` instead."""
        parts = module.lstrip(".").split(".")
        if level := len(module) - len(module.lstrip(".")):
            return [folder.joinpath(*parts) for folder in importer.parents[level - 1 : level]]
        if (tops := self._top(parts[0])) is None:
            libraries.add(parts[0])
        return [top.joinpath(*parts[1:]) for top in tops or ()]

    def _top_level(self, name: str) -> list[Path] | None:
        """None if it counts by its version, which may be that it is not installed."""
        try:
            spec = importlib.util.find_spec(name)
        except (ImportError, ValueError):
            spec = None
        if spec is None or not (spec.has_location or spec.submodule_search_locations):
            return None
        places = [*map(Path, spec.submodule_search_locations or ())] or [
            Path(spec.origin or "").with_name(name)
        ]
        is_ours = any(place.resolve() == folder.resolve() for place in places for folder in self._folders)
        return places if is_ours or not all(map(_is_installed, places)) else None


def _on_demand(code: Code, file: Path, name: str) -> tuple[dict[str, list[str]], list[str]]:
    """The imports and whole packages behind a name. One that a `__getattr__` alone knows may come from anywhere."""
    imports: dict[str, list[str]] = {}
    for bound, (module, taken) in code["on_demand"].items():
        if name in (bound, ANY_NAME):
            imports.setdefault(module, []).append(taken)
    if file.name == "__init__.py" and any(_module_file(file.parent / name)):
        return imports | {f".{name}": [ANY_NAME]}, []  # as in `package.module.function()`
    is_known = code["defined"] is None or name in (*code["defined"], *code["on_demand"])
    return imports, [] if is_known else ["."]


def _is_installed(place: Path) -> bool:
    homes = Path(site.__file__).parent, *map(Path, site.getsitepackages()), Path(site.getusersitepackages())
    return any(map(place.is_relative_to, homes))


@cache
def _listing(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def _module_file(place: Path) -> Iterator[Path]:
    """A package's `__init__.py`, a source file or a compiled one."""
    yield from (each for each in _listing(place) if each.name == "__init__.py")
    for each in _listing(place.parent):
        if each.name.startswith(f"{place.name}.") and each.suffix in (".py", ".so", ".pyd"):
            yield each


@cache
def _packages_above(place: Path) -> list[Path]:
    """Python runs the `__init__.py` of each first."""
    return [folder / "__init__.py" for folder in place.parents if holds(folder, "__init__.py")]


def library_versions(imported: Iterable[str]) -> dict[str, str]:
    """Of the distributions that provide these modules and of all that they require. Python's own are left out."""
    versions: dict[str, str] = {}
    names = set(imported) - sys.stdlib_module_names
    waiting = [each for name in names for each in _providers().get(name, [name])]
    while waiting:
        if (name := re.sub(r"[-_.]+", "-", waiting.pop()).lower()) not in versions:
            versions[name], required = _distribution(name)
            waiting += required
    return versions


_providers = cache(importlib.metadata.packages_distributions)


@cache
def _distribution(name: str) -> tuple[str, list[str]]:
    try:
        metadata = importlib.metadata.metadata(name)
    except importlib.metadata.PackageNotFoundError:
        return "", []
    required = (
        each for each in metadata.get_all("Requires-Dist") or () if not re.search(r"extra\s*==", each)
    )
    return metadata["Version"], [re.split(r"[^\w.-]", each, maxsplit=1)[0] for each in required]
