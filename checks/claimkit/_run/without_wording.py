"""Taking from a syntax tree what only a reader sees: docstrings, and the prose in claimkit's declarations."""

import ast

# Every literal argument of these that holds a space is prose. Of the others, only the second argument is.
_ALL_PROSE = ("Claim", "Step", "Finding", "Erratum", "CitedResult", "Paper")
_SECOND_IS_PROSE = ("Control", "Repair", "FalseVariant")


def drop_wording(tree: ast.Module) -> set[str]:
    """Returns the names that went to a `Paper` as they are, such as its table of facts."""
    declarations = _taken_from_claimkit(tree)
    for_the_paper: set[str] = set()
    for node in ast.walk(tree):
        if (
            isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)
            and ast.get_docstring(node, False) is not None
        ):
            del node.body[0]
        if not isinstance(node, ast.Call):
            continue
        declared = declarations.get(node.func.id) if isinstance(node.func, ast.Name) else None
        if declared == "Paper":
            for_the_paper |= {each.value.id for each in node.keywords if isinstance(each.value, ast.Name)}
            node.keywords = [each for each in node.keywords if not isinstance(each.value, ast.Name)]
        if declared in _ALL_PROSE:
            node.args = list(map(_without_prose, node.args))
            node.keywords = [each for each in node.keywords if not _is_prose(each.value)]
            for keyword in node.keywords:
                keyword.value = _without_prose(keyword.value)
        elif declared in _SECOND_IS_PROSE or _proves_a_claim(node):
            node.args[1:2] = map(_without_prose, node.args[1:2])
        elif isinstance(node.func, ast.Attribute) and node.func.attr == "check" and declarations:
            node.keywords = [
                each for each in node.keywords if not (each.arg == "up_to" and _is_prose(each.value))
            ]
    return for_the_paper


def _taken_from_claimkit(tree: ast.Module) -> dict[str, str]:
    """By the name that each has in this file."""
    imports = (each for each in tree.body if isinstance(each, ast.ImportFrom))
    names = [
        name for each in imports if each.module in ("claimkit", "claimkit.formal") for name in each.names
    ]
    starred = (*_ALL_PROSE, *_SECOND_IS_PROSE) if any(each.name == "*" for each in names) else ()
    return {name: name for name in starred} | {each.asname or each.name: each.name for each in names}


def _proves_a_claim(call: ast.Call) -> bool:
    """As `Development.prove(claim, summary, theorem, …)` does."""
    return (
        getattr(call.func, "attr", "") == "prove"
        and len(call.args) > 2
        and ast.unparse(call.args[0]) == "claim"
    )


def _is_prose(node: ast.expr) -> bool:
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return any(
        isinstance(each, ast.Constant) and isinstance(each.value, str) and " " in each.value for each in parts
    )


def _without_prose(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.List | ast.Tuple):
        node.elts = [_without_prose(each) for each in node.elts if not _is_prose(each)]
    elif isinstance(node, ast.Dict):
        node.values = list(map(_without_prose, node.values))
    return ast.Constant("") if _is_prose(node) else node
