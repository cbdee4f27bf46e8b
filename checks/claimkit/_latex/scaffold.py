"""The files of a new claims folder: a draft for each statement of a paper."""

import json
from graphlib import CycleError, TopologicalSorter

from claimkit._latex.structure import Outline, Statement


def claim_files(outline: Outline) -> dict[str, str]:
    """The source of each new file, by its name."""
    uses = _dependencies(outline.statements)
    return {
        "__init__.py": _paper(outline),
        **{f"{each.id.replace('-', '_')}.py": _draft(each, uses[each.id]) for each in outline.statements},
    }


def _dependencies(statements: list[Statement]) -> dict[str, list[str]]:
    """What each proof refers to. A reference that would close a circle can only be a pointer, so it is left out."""
    owner = {label: each.id for each in statements for label in each.labels if label}
    order = {each.id: place for place, each in enumerate(statements)}
    edges = {
        (each.id, owner[label])
        for each in statements
        for label in (*each.uses, *(label for proof in each.proofs for label in proof.references))
        if owner.get(label, each.id) != each.id
    }
    uses: dict[str, list[str]] = {each.id: [] for each in statements}
    # References back come first, since those are the ones that a proof is likely to rest on.
    for user, used in sorted(edges, key=lambda edge: (order[edge[1]] > order[edge[0]], order[edge[1]], edge)):
        uses[user].append(used)
        try:
            TopologicalSorter(uses).prepare()
        except CycleError:
            uses[user].pop()
    return uses


def _paper(outline: Outline) -> str:
    statements = "".join(f"        {_literal(each.id)},\n" for each in outline.statements)
    numbers = "".join(
        f"        {_literal(label)}: {_literal(number)},\n"
        for label, number in outline.equation_numbers.items()
    )
    return (
        "from claimkit import Paper\n\npaper = Paper(\n"
        f"    title={_literal(outline.title or 'The paper')},\n    statements=[\n{statements}    ],\n"
        + (f"    equation_numbers={{\n{numbers}    }},\n" if numbers else "")
        + ")\n"
    )


def _draft(statement: Statement, uses: list[str]) -> str:
    steps = "".join(
        f'        Step("display-{number}", "", displays=[{number}]'
        + (f", labels={_literal(display.labels)}" if display.labels else "")
        + "),\n"
        for number, display in enumerate(statement.displays, 1)
    )
    return (
        f"from claimkit import Claim{', Step' if steps else ''}\n\n"
        "# It counts as not covered until it has a statement, in your own words, and a check.\n"
        f"claim = Claim(\n    id={_literal(statement.id)},\n    label={_literal(statement.label)},\n"
        f'    title={_literal(statement.title or statement.name)},\n    statement="",\n'
        f"    digest={_literal(statement.digest)},\n    depends_on={_literal(uses)},\n"
        + (f"    steps=[\n{steps}    ],\n" if steps else "")
        + ")\n"
    )


def _literal(value: str | list[str]) -> str:
    """The paper's text as a Python string literal, so that none of it can become code."""
    return json.dumps(value, ensure_ascii=False)
