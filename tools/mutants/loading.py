"""Importing a package with some files replaced in memory. Nothing is written, so no copy or cache goes stale."""

import ast
import sys
from collections.abc import Mapping, Sequence
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

from tools.mutants.mutant import LIBRARY


def replace_files(sources: Mapping[str, str | ast.Module], package: Path = LIBRARY) -> None:
    """From now on this process imports `sources`, by their file in the package, in place of those files."""
    if package.name in sys.modules:
        raise RuntimeError(f"{package.name} is already imported, so no file of it can be replaced")
    sys.path.insert(0, str(package.parent))
    sys.meta_path.insert(0, _Finder({package / file: source for file, source in sources.items()}))


class _Finder(MetaPathFinder):
    def __init__(self, sources: Mapping[Path, str | ast.Module]) -> None:
        self._sources = sources

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(fullname, path) if fullname.startswith("gapfree") else None
        if spec and spec.origin and Path(spec.origin) in self._sources:
            spec.loader = _Loader(fullname, spec.origin, self._sources[Path(spec.origin)])
        return spec


class _Loader(SourceFileLoader):
    def __init__(self, fullname: str, path: str, source: str | ast.Module) -> None:
        super().__init__(fullname, path)
        self._source = source

    def get_code(self, fullname: str) -> CodeType:
        return compile(self._source, self.path, "exec")
