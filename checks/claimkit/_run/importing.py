"""Importing a file of claims, under its own name where Python allows that."""

import gc
import importlib
import importlib.util
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType


def import_file(path: Path, root: Path) -> ModuleType:
    base = root
    while (base / "__init__.py").exists():
        base = base.parent
    if str(base) not in sys.path:
        sys.path.insert(0, str(base))
    target = path.parent if path.stem == "__init__" else path
    parts = (
        target.relative_to(base).parts if target.is_dir() else path.relative_to(base).with_suffix("").parts
    )
    with _without_collections():
        if any("." in part for part in parts) or (base == root and _is_taken(base / parts[0])):
            return _under_an_alias(target, base)
        module = importlib.import_module(".".join(parts))
    if Path(module.__file__ or "").resolve() != path.resolve():
        raise ImportError(f"the name {module.__name__} already belongs to another module; rename the file")
    return module


def _is_taken(folder: Path) -> bool:
    """Whether its name leads to another module, as `venv` does."""
    spec = importlib.util.find_spec(folder.name) if folder.is_dir() else None
    return spec is not None and folder not in map(Path, spec.submodule_search_locations or ())


def _under_an_alias(path: Path, base: Path) -> ModuleType:
    """A file or folder, inside a package made up for `base`. Relative imports work there as usual."""
    if path == base:
        name = f"_claims_{zlib.crc32(bytes(base))}"
    else:
        own = path.name if path.is_dir() else path.stem
        name = f"{_under_an_alias(path.parent, base).__name__}.{own.replace('.', '/')}"
    if name not in sys.modules:
        file = path / "__init__.py" if path.is_dir() else path
        spec = importlib.util.spec_from_file_location(name, file) if file.exists() else None
        module = sys.modules[name] = importlib.util.module_from_spec(spec or ModuleSpec(name, None))
        if path.is_dir():
            module.__path__ = [str(path)]
        try:
            if spec and spec.loader:
                spec.loader.exec_module(module)
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]


@contextmanager
def _without_collections() -> Iterator[None]:
    """What imports create lives as long as the process, so the garbage collector need never look at it."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if enabled:
            gc.enable()
