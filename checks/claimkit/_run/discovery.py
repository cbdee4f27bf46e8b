"""What the files of a claims folder declare. A claim is one file, or a folder whose `__init__.py` declares it."""

import ast
import inspect
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import ModuleType

from claimkit._model import Check, Claim, Paper
from claimkit._run.folders import files_under
from claimkit._run.importing import import_file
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
    declared = (
        vars(import_file(root / "__init__.py", root)).values() if (root / "__init__.py").exists() else ()
    )
    return next((value for value in declared if isinstance(value, Paper)), Paper(title=root.name))


def is_claim_file(path: Path, root: Path) -> bool:
    """Any Python file under `root`, except that a leading underscore marks shared helpers."""
    if path.suffix != ".py" or path.name == "conftest.py" or not path.is_relative_to(root):
        return False
    parts = (path.parent if path.name == "__init__.py" else path).relative_to(root).parts
    return bool(parts) and not any(part.startswith(("_", ".")) for part in parts)


def sources_in(root: Path) -> list[Source]:
    found = (source_of(path, root) for path in _claim_files(root, root))
    sources = list({source.path: source for source in found if source}.values())
    return [*sources, *_hidden_claims(root, sources)]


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
    return [path for path in files_under(folder, ".py") if is_claim_file(path, root)]


def _hidden_claims(root: Path, sources: list[Source]) -> Iterator[Source]:
    """A fault for each claim that only a helper's file declares, where it would never run."""
    if any(source.problems for source in sources):  # a file that failed to import may be the one that uses it
        return
    known = {claim.id for source in sources for claim in source.claims}
    for path in files_under(root, ".py"):
        if not is_claim_file(path, root):
            for claim_id in sorted(_ids_written_in(path) - known):
                advice = "move it to a file that is no helper; a leading underscore or dot marks one"
                yield Source(
                    path, problems=[f"{shown(path, root)} declares {claim_id}, which never runs: {advice}"]
                )


@cache
def _ids_written_in(path: Path) -> frozenset[str]:
    """Of the claims that it assigns at its top level. It is not imported, since nothing may be meant to."""
    try:
        content = path.read_bytes()
        statements = ast.parse(content).body if b"Claim(" in content else []
    except (OSError, SyntaxError, ValueError):
        return frozenset()
    values = (each.value for each in statements if isinstance(each, ast.Assign | ast.AnnAssign))
    return frozenset(
        ast.unparse(keyword.value).strip("'")
        for call in values
        if isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2] == "Claim"
        for keyword in call.keywords
        if keyword.arg == "id" and isinstance(keyword.value, ast.Constant)
    )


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
    part_at = {part.resolve(): part for part in parts}
    made_by_helpers = []
    for claim in source.claims:
        made = [check for check in claim.checks if _file_of(check) not in part_at]
        made_by_helpers += made
        # Within one file the order is that of its lines. Across files it would be that of the imports.
        placed = [(part_at[_file_of(check)], check) for check in claim.checks if check not in made]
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
        and (
            any(_file_of(check) == _resolved(str(path)) for check in claim.checks)
            or name not in _imported_names(path)
        )
    )
    return list(dict.fromkeys(own))


def _imported_names(path: Path) -> set[str]:
    nodes = ast.walk(ast.parse(path.read_bytes()))
    return {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}


def _try_import(path: Path, root: Path, source: Source) -> ModuleType | None:
    try:
        return import_file(path, root)
    except (Exception, SystemExit) as error:
        source.problems.append(f"{shown(path, root)} failed to import: {type(error).__name__}: {error}")
        return None
