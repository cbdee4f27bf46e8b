"""Finding the claims in a folder."""

import difflib
import importlib
import importlib.util
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from types import ModuleType

from claimkit._errors import UsageError
from claimkit._model import Check, Claim, Paper, Study
from claimkit._terms import STATISTICAL_SHARES


@dataclass
class Registry:
    """Every claim, in the paper's order, and whatever is wrong with the collection as a whole."""

    paper: Paper
    claims: list[Claim] = field(default_factory=list)
    sources: dict[str, str] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    @property
    def checks(self) -> dict[str, Check]:
        return {check.id: check for claim in self.claims for check in claim.checks}


def locate(claims: str, base: Path) -> Path:
    """The folder that `claims` names: a path from `base`, or else an importable package."""
    if (base / claims).is_dir():
        return (base / claims).resolve()
    spec = importlib.util.find_spec(claims) if claims.isidentifier() else None
    if spec is None or not spec.submodule_search_locations:
        raise UsageError(f"{claims!r} is neither a folder nor an installed package of claims")
    return Path(spec.submodule_search_locations[0]).resolve()


def is_claim_file(path: Path, root: Path) -> bool:
    """Any Python file under `root`, except that a leading underscore marks shared helpers."""
    if path.suffix != ".py" or path.name == "conftest.py" or not path.is_relative_to(root):
        return False
    return not any(part.startswith(("_", ".")) for part in path.relative_to(root).parts)


def claims_in(path: Path, root: Path) -> list[Claim]:
    """The claims that the file at `path` declares."""
    return [value for value in vars(_import(path, root)).values() if isinstance(value, Claim)]


def paper_in(root: Path) -> Paper:
    declared = vars(_import(root / "__init__.py", root)).values() if (root / "__init__.py").exists() else ()
    return next((value for value in declared if isinstance(value, Paper)), Paper(title=root.name))


def load(root: Path) -> Registry:
    registry = Registry(paper_in(root))
    for path in sorted(path for path in root.rglob("*.py") if is_claim_file(path, root)):
        source = path.relative_to(root.parent).as_posix()
        try:
            claims = claims_in(path, root)
        except (Exception, SystemExit) as error:
            registry.problems.append(f"{source} failed to import: {type(error).__name__}: {error}")
            continue
        if not claims:
            registry.problems.append(f"{source} declares no claim; a helper's name starts with an underscore")
        for claim in claims:
            if claim.id in registry.sources:
                registry.problems.append(
                    f"{claim.id} stands in both {registry.sources[claim.id]} and {source}"
                )
            else:
                registry.claims.append(claim)
                registry.sources[claim.id] = source
    order = {claim_id: position for position, claim_id in enumerate(registry.paper.statements)}
    registry.claims.sort(
        key=lambda claim: (
            order.get(claim.id, len(order)),
            claim.id.startswith("extension-"),
            _natural(claim.id),
        )
    )
    registry.problems.extend(_structural_problems(registry))
    return registry


def require_known(registry: Registry, ids: Iterable[str]) -> None:
    """Each id must name a claim, or a check as claim/check."""
    known = [*registry.sources, *registry.checks]
    for wanted in ids:
        if wanted not in known:
            nearest = difflib.get_close_matches(re.sub(r"[ _]", "-", wanted.lower()), known, n=1, cutoff=0.4)
            hint = f"did you mean {nearest[0]}?" if nearest else "`list` shows them all"
            broken = f" (also: {registry.problems[0]})" if registry.problems else ""
            raise UsageError(f"no claim or check has the id {wanted!r}; {hint}{broken}")


def _natural(text: str) -> list[str | int]:
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def _import(path: Path, root: Path) -> ModuleType:
    base = root
    while (base / "__init__.py").exists():
        base = base.parent
    if str(base) not in sys.path:
        sys.path.insert(0, str(base))
    parts = path.relative_to(base).with_suffix("").parts
    module = importlib.import_module(".".join(parts[:-1] if path.stem == "__init__" else parts))
    if Path(module.__file__ or "").resolve() != path.resolve():
        raise ImportError(f"the name {module.__name__} already belongs to another module; rename the file")
    return module


def _structural_problems(registry: Registry) -> Iterator[str]:
    known = {*registry.sources, *registry.paper.statements}
    for claim in registry.claims:
        if not any(check.role == "statement" for check in claim.checks):
            yield f"{claim.id} has no check of its statement"
        for unknown in sorted(set(claim.depends_on) - known):
            yield f"{claim.id} depends on {unknown}, which does not exist"
    try:
        TopologicalSorter({claim.id: claim.depends_on for claim in registry.claims}).prepare()
    except CycleError as error:
        yield f"proofs depend on each other in a circle: {' → '.join(error.args[1])}"
    checks = registry.checks.values()
    if (sampled := sum(check.evidence.sampled for check in checks)) > STATISTICAL_SHARES:
        yield f"{sampled} checks are sampled, but the false-alarm budget has {STATISTICAL_SHARES} shares"
    studies: dict[str, Study] = {}
    for study in (study for check in checks for study in check.studies):
        if studies.setdefault(study.name, study) is not study:
            yield f"two studies are named {study.name}"
