"""The clean pass: which checks execute which statements of the library, and how long each check takes."""

import ast
import builtins
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from tools.mutants.loading import replace_files
from tools.mutants.mutant import Mutant, papers_files, read
from tools.quick import judge, quick_checks, registry

_OWN_PACKAGES = ("gapfree", "gapfree_claims", "tools", "__main__", "__mp_main__")
_MARK = "_statement_reached"


@dataclass(frozen=True)
class Reach:
    """The statements that one check executes, each as `file:line`, and its time."""

    id: str
    source: str
    seconds: float
    statements: list[str] = field(compare=False)


@dataclass(frozen=True)
class CleanPass:
    checks: list[Reach]
    at_import: list[str]
    modules: list[str]  # those of other packages, which a mutant's process can inherit

    def checks_for(self, mutant: Mutant) -> list[Reach]:
        """The checks that the change can affect, those that are quick and execute little else first."""
        tree = ast.parse(read(mutant.file))
        changed = {f"{mutant.file}:{node.lineno}": node for node in _statements_on(tree, mutant.lines)}
        # What an import computed may be read by any check, but a private constant only by its own file.
        imported = [node for place, node in changed.items() if place in self.at_import]
        read_anywhere = not all(node in tree.body and _is_private_constant(node) for node in imported)

        def distance(check: Reach) -> int:
            if not changed.keys().isdisjoint(check.statements):
                return 0
            return 1 if any(place.startswith(f"{mutant.file}:") for place in check.statements) else 2

        furthest = 2 if read_anywhere else 1 if imported else 0
        return sorted(
            (check for check in self.checks if distance(check) <= furthest),
            key=lambda check: (
                check.id.partition("/")[0] not in mutant.first,
                distance(check),
                check.seconds * (1 + len(check.statements)),
            ),
        )


def clean_pass() -> CleanPass:
    """Run the quick checks on the clean library, and record what each executes. Call it in a process of its own.

    Calls inserted into the code cost far less than a tracer, and see every thread.
    """
    warnings.simplefilter("ignore")
    reached: set[str] = set()
    setattr(builtins, _MARK, reached.add)
    replace_files({file: marked(file, read(file)) for file in papers_files()})
    checks = [check for check in quick_checks() if check.evidence != "formal"]  # the kernel runs no Python
    sources, at_import = registry().sources, sorted(reached)
    shards: dict[str, Any] = {}
    studies: dict[str, tuple[float, set[str]]] = {}

    def measured(run: Callable[[], dict[str, Any]]) -> tuple[dict[str, Any], float, set[str]]:
        _clear_caches()
        reached.clear()
        started = time.process_time()
        return run(), time.process_time() - started, set(reached)

    reaches = []
    for check in checks:
        result, seconds, statements = measured(partial(judge, check, 0, shards))
        if result["verdict"] != check.expect:
            raise ValueError(
                f"{check.id} fails with no bug planted, so a failure shows nothing: {result['reason']}"
            )
        for study in check.studies:  # computed by its first reader, on whom the others then depend
            first_seconds, first_statements = studies.setdefault(study.name, (seconds, statements))
            seconds, statements = max(seconds, first_seconds), statements | first_statements
        reaches.append(Reach(check.id, sources[check.claim_id], seconds, sorted(statements)))
    modules = [name for name in sys.modules if name.partition(".")[0] not in _OWN_PACKAGES]
    return CleanPass(reaches, at_import, modules)


def marked(file: str, source: str) -> ast.Module:
    """The module with a call before each statement that reports its place."""
    tree = ast.parse(source)
    for node in list(ast.walk(tree)):
        for part in ("body", "orelse", "finalbody"):
            if isinstance(statements := getattr(node, part, None), list):
                setattr(node, part, [each for old in statements for each in (*_mark(file, old), old)])
    return tree


def _mark(file: str, statement: ast.stmt) -> list[ast.stmt]:
    return [] if _is_docstring(statement) else ast.parse(f"{_MARK}('{file}:{statement.lineno}')").body


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _is_private_constant(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Assign) and ast.unparse(statement).startswith("_")


def _statements_on(tree: ast.Module, lines: range) -> Iterator[ast.stmt]:
    """The innermost statement of each line. A default argument counts for the function's first statement."""
    statements = [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]  # outer ones first
    for line in lines:
        around = [node for node in statements if _first_line(node) <= line <= (node.end_lineno or 0)]
        if around and isinstance(around[-1], ast.FunctionDef):
            yield next((node for node in around[-1].body if not _is_docstring(node)), around[-1])
        else:
            yield from around[-1:]


def _first_line(statement: ast.stmt) -> int:
    return min(node.lineno for node in (statement, *getattr(statement, "decorator_list", ())))


def _clear_caches() -> None:
    """Empty the library's caches, or a check would seem not to execute what an earlier one left there."""
    for name, module in list(sys.modules.items()):
        if name.startswith("gapfree"):
            for value in list(vars(module).values()):
                if hasattr(type(value), "cache_clear"):
                    value.cache_clear()
