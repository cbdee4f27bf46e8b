"""What one Python file does and imports, apart from its wording."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypedDict, TypeGuard

from claimkit._inputs import digest
from claimkit._run.without_wording import drop_wording

ANY_NAME = "*"

_IMPORTS_BY_NAME = ("import_module", "__import__", "importorskip")
_DYNAMIC_IMPORTS = (*_IMPORTS_BY_NAME, "spec_from_file_location", "run_path", "run_module")
_READS_DOCSTRINGS = {"__doc__", "getdoc", "getsource"}
_READS_PROSE = {
    *("title", "statement", "text", "description", "summary", "blind_spots", "not_checked", "up_to"),
    *("reduction", "shortfall", "cited", "facts", "erratum", "says", "affects"),
}
# Too common as attributes to count, unless they are taken from a variable named `claim`.
_READS_PROSE_OF_A_CLAIM = {"name", "label", "steps", "depends_on", "equations"}


class Code(TypedDict):
    """Plain data, so that it can be cached. A module's name starts with a dot for each level of a relative import."""

    digest: str  # without the wording
    imports: dict[str, list[str]]  # each module, with the names that are taken from it
    # Imports that count only for a file that takes the name from here: by that name, its module and name there.
    on_demand: dict[str, list[str]]
    defined: list[str] | None  # the names that it imports at once, if it has a `__getattr__` to load others
    packages: list[str]  # of which it may import any module, by a computed name; "" if that can be any at all
    quoted_claims: list[str]  # whose constants its texts quote
    reads_docstrings: bool
    reads_prose: bool


def read_code(content: bytes) -> Code:
    """Raises SyntaxError or ValueError if it is not Python."""
    tree = ast.parse(content)
    only_for_the_paper = drop_wording(tree)
    nodes = list(_executed(tree))
    top_level = [each for top in tree.body for each in (top.orelse if isinstance(top, ast.If) else [top])]
    lazy = [each for each in top_level if isinstance(each, ast.FunctionDef) and each.name == "__getattr__"]
    loading_lazily = {node for function in lazy for node in ast.walk(function)}
    used = _attributes_used(nodes)
    imports: dict[str, set[str]] = defaultdict(set)
    on_demand = {
        bound: [module, name]
        for top in tree.body
        if _is_for_type_checkers(top)
        for module, name, bound in _imported(top.body)
    }
    for module, name, bound in _imported(nodes):
        if bound in only_for_the_paper and bound not in used:
            on_demand[bound] = [module, name]
        elif name:
            imports[module].add(name)
            as_a_module = module + name if module.endswith(".") else f"{module}.{name}"
            imports[as_a_module] |= used.get(bound, set())
        else:
            on_demand[bound] = [module, ANY_NAME]  # a file that takes the module from here may use all of it
            imports[module] |= used.get(bound, set()) if "." not in module else {ANY_NAME}
            imports[module.partition(".")[0]] |= used.get(bound, set())
    calls = (each for each in nodes if isinstance(each, ast.Call) and each not in loading_lazily)
    named = {getattr(each, "attr", None) or getattr(each, "id", None) for each in nodes}
    attributes = {each.attr for each in nodes if isinstance(each, ast.Attribute)}
    dump = ast.dump(tree)
    return Code(
        digest=digest(dump.encode(errors="replace")),
        imports={module: sorted(names) for module, names in imports.items()},
        on_demand=on_demand,
        defined=[bound for _, _, bound in _imported(nodes)] if lazy else None,
        packages=sorted({_package_of(call) for call in calls if _callee(call) in _DYNAMIC_IMPORTS}),
        quoted_claims=sorted(set(re.findall(r"<<([a-z0-9-]+)\.", dump))),
        reads_docstrings=bool(named & _READS_DOCSTRINGS),
        reads_prose=bool(attributes & _READS_PROSE or used.get("claim", set()) & _READS_PROSE_OF_A_CLAIM),
    )


def _is_for_type_checkers(node: ast.AST) -> TypeGuard[ast.If]:
    return isinstance(node, ast.If) and ast.unparse(node.test) in ("TYPE_CHECKING", "typing.TYPE_CHECKING")


def _executed(tree: ast.AST) -> Iterator[ast.AST]:
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        waiting += node.orelse if _is_for_type_checkers(node) else ast.iter_child_nodes(node)


def _imported(nodes: Iterable[ast.AST]) -> Iterator[tuple[str, str, str]]:
    """The module, the name taken from it if any, and the name that this binds."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from ((each.name, "", each.asname or each.name.partition(".")[0]) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = "." * node.level + (node.module or "")
            yield from ((module, each.name, each.asname or each.name) for each in node.names)


def _attributes_used(nodes: list[ast.AST]) -> dict[str, set[str]]:
    """For each name that is used, the attributes taken from it; any, if it is passed on as a whole."""
    attribute_of = {each.value: each.attr for each in nodes if isinstance(each, ast.Attribute)}
    used: dict[str, set[str]] = {}
    for name in (each for each in nodes if isinstance(each, ast.Name)):
        used.setdefault(name.id, set()).add(attribute_of.get(name, ANY_NAME))
    return used


def _callee(call: ast.Call) -> str:
    return getattr(call.func, "attr", "") or getattr(call.func, "id", "")


def _package_of(call: ast.Call) -> str:
    """For `import_module(f"a.b.{name}")`, that is `a.b`."""
    match call.args:
        case [ast.Constant(value=str(name))] if _callee(call) in _IMPORTS_BY_NAME:
            return name
        case [ast.JoinedStr(values=[ast.Constant(value=str(start)), *_])] if _callee(call) == "import_module":
            return start.rpartition(".")[0]
    return ""
