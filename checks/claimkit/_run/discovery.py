"""What the files of a claims folder declare. A claim is one file, or a folder whose `__init__.py` declares it."""

import ast
import gc
import importlib
import inspect
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import ModuleType

from claimkit._model import Check, Claim, Paper
from claimkit._terms import Evidence

_PARTS = ("__init__.py", "statement.py", "proof.py", "rates.py")


@dataclass
class Source:
    """A file or a folder, with its claims, the checks that each of its files adds, and its faults."""

    path: Path
    claims: list[Claim] = field(default_factory=list)
    checks: dict[Path, list[Check]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)


def paper_in(root: Path) -> Paper:
    declared = vars(_import(root / "__init__.py", root)).values() if (root / "__init__.py").exists() else ()
    return next((value for value in declared if isinstance(value, Paper)), Paper(title=root.name))


def is_claim_file(path: Path, root: Path) -> bool:
    """Any Python file under `root`, except that a leading underscore marks shared helpers."""
    if path.suffix != ".py" or path.name == "conftest.py" or not path.is_relative_to(root):
        return False
    parts = (path.parent if path.name == "__init__.py" else path).relative_to(root).parts
    return bool(parts) and not any(part.startswith(("_", ".")) for part in parts)


def sources_in(root: Path) -> list[Source]:
    found = (source_of(path, root) for path in _claim_files(root, root))
    return list({source.path: source for source in found if source}.values())


def source_of(file: Path, root: Path) -> Source | None:
    """The source that a claim file belongs to; none for the `__init__.py` of a folder that only groups."""
    for folder in reversed(file.relative_to(root).parents[:-1]):
        if source := _folder(root / folder, root):
            return source
    return None if file.name == "__init__.py" else _file(file, root)


def shown(path: Path, root: Path) -> str:
    """The path as a record holds it, which says nothing of the machine."""
    return path.relative_to(root.parent).as_posix()


def _file_of(check: Check) -> Path:
    """Where its function is written."""
    function = inspect.unwrap(getattr(check.function, "func", check.function))
    return _resolved(getattr(function, "__globals__", {}).get("__file__", ""))


@cache
def _resolved(file: str) -> Path:
    return Path(file).resolve()


def _claim_files(folder: Path, root: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*.py") if is_claim_file(path, root))


# Cached, because a file that failed half way would register its first checks again.
@cache
def _file(path: Path, root: Path) -> Source:
    source = Source(path)
    if module := _try_import(path, root, source):
        source.claims = _declared(module, path)
        source.checks[path] = [check for claim in source.claims for check in claim.checks]
        if not source.claims:
            source.problems.append(
                f"{shown(path, root)} declares no claim; a helper's name starts with an underscore"
            )
    return source


@cache
def _folder(folder: Path, root: Path) -> Source | None:
    first, source = folder / "__init__.py", Source(folder)
    if not first.exists():
        return None
    if not (module := _try_import(first, root, source)):
        return source
    source.claims = _declared(module, first)
    if not source.claims:
        return None
    rank = {folder / name: position for position, name in enumerate(_PARTS)}
    parts = sorted(_claim_files(folder, root), key=lambda part: rank.get(part, len(rank)))
    modules = {part: _try_import(part, root, source) for part in parts}
    source.checks = {part: [] for part in parts}
    made_by_helpers = []
    for claim in source.claims:
        made = [check for check in claim.checks if _file_of(check) not in parts]
        made_by_helpers += made
        # Within one file the order is that of its lines. Across files it would be that of the imports.
        placed = [(_file_of(check), check) for check in claim.checks if check not in made]
        placed += [(_part_for(check, folder, parts), check) for check in sorted(made, key=lambda c: c.name)]
        placed.sort(key=lambda pair: parts.index(pair[0]))
        claim.checks[:] = [check for _, check in placed]
        for part, check in placed:
            source.checks[part].append(check)
    for part in parts[1:]:
        if not (module := modules[part]):
            continue
        strays = _declared(module, part, apart_from=source.claims)
        source.problems += [
            f"{shown(part, root)} declares {stray.id} inside the folder of {source.claims[0].id}"
            for stray in strays
        ]
        if not (source.checks[part] or strays or (made_by_helpers and _held(module))):
            source.problems.append(
                f"{shown(part, root)} adds no check; a helper's name starts with an underscore"
            )
    return source


def _part_for(check: Check, folder: Path, parts: list[Path]) -> Path:
    """For a check whose function a helper made, the part where its kind belongs."""
    of_rates = check.evidence is Evidence.SCALING or check.role == "aside"
    part = folder / ("proof.py" if check.role == "step" else "rates.py" if of_rates else "statement.py")
    return part if part in parts else parts[0]


def _held(module: ModuleType) -> dict[str, Claim]:
    return {name: value for name, value in vars(module).items() if isinstance(value, Claim)}


def _declared(module: ModuleType, path: Path, apart_from: list[Claim] | None = None) -> list[Claim]:
    """Without the claims that it only imports."""
    own = (
        claim
        for name, claim in _held(module).items()
        if claim not in (apart_from or ())
        and (any(_file_of(check) == path for check in claim.checks) or name not in _imported_names(path))
    )
    return list(dict.fromkeys(own))


def _imported_names(path: Path) -> set[str]:
    nodes = ast.walk(ast.parse(path.read_bytes()))
    return {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}


def _try_import(path: Path, root: Path, source: Source) -> ModuleType | None:
    try:
        return _import(path, root)
    except (Exception, SystemExit) as error:
        source.problems.append(f"{shown(path, root)} failed to import: {type(error).__name__}: {error}")
        return None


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


def _import(path: Path, root: Path) -> ModuleType:
    base = root
    while (base / "__init__.py").exists():
        base = base.parent
    if str(base) not in sys.path:
        sys.path.insert(0, str(base))
    parts = path.relative_to(base).with_suffix("").parts
    with _without_collections():
        module = importlib.import_module(".".join(parts[:-1] if path.stem == "__init__" else parts))
    if Path(module.__file__ or "").resolve() != path.resolve():
        raise ImportError(f"the name {module.__name__} already belongs to another module; rename the file")
    return module
