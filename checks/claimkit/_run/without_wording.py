"""Taking from a syntax tree what only a reader sees: docstrings, and the prose in claimkit's declarations."""

import ast

# No result depends on a literal argument of these, apart from an `id`. Of the others, the second argument is prose.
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
            node.args = [each for each in node.args if not _is_literal(each, declarations)]
            node.keywords = [
                each
                for each in node.keywords
                if each.arg == "id" or not _is_literal(each.value, declarations)
            ]
        elif declared in _SECOND_IS_PROSE or _proves_a_claim(node):
            node.args[1:2] = [ast.Constant("") if _is_prose(each) else each for each in node.args[1:2]]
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


def _is_literal(node: ast.expr, declarations: dict[str, str]) -> bool:
    """Written out in full, perhaps as further declarations, such as a list of steps."""
    match node:
        case ast.List(elts=parts) | ast.Tuple(elts=parts) | ast.Dict(values=parts):
            pass
        case ast.Starred(value=part):
            parts = [part]
        case ast.Call(func=ast.Name(id=name)) if declarations.get(name) in _ALL_PROSE:
            parts = [*node.args, *(each.value for each in node.keywords)]
        case _:
            return isinstance(node, ast.Constant) or _is_prose(node)
    return all(_is_literal(each, declarations) for each in parts)
