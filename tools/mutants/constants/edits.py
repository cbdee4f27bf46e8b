"""The false values of `tools/mutants/false_constants/`, and the edit that puts one into its claim's source."""

import ast
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from claimkit import Claim, Constants
from tools.quick import ROOT

FOLDER = ROOT / "tools" / "mutants" / "false_constants"


@dataclass(frozen=True)
class Edit:
    claim: str
    constant: str
    value: str = ""  # empty if no value makes the claim false
    reason: str = ""  # why there is no such value, or why this one survives

    @property
    def name(self) -> str:
        return f"{self.claim}.{self.constant}"


def load_edits(folder: Path = FOLDER) -> list[Edit]:
    edits = []
    for file in sorted(folder.glob("*.toml")):
        try:
            tables = tomllib.loads(file.read_text("utf-8"))
        except tomllib.TOMLDecodeError as error:
            raise ValueError(f"{file.name}: {error}") from None
        for claim, entries in tables.items():
            if not isinstance(entries, dict):
                raise ValueError(f"{file.name}: {claim} stands before any [claim]")
            edits += [_edit(claim, constant, entry) for constant, entry in entries.items()]
    return edits


def _edit(claim: str, constant: str, entry: object) -> Edit:
    fields = entry if isinstance(entry, dict) else {"value": entry}
    texts = all(isinstance(field, str) and field for field in fields.values())
    if not (fields and texts and fields.keys() <= {"value", "reason"}):
        raise ValueError(
            f'{claim}.{constant} must be a text such as "0.01", or a table with a value, a reason or both'
        )
    return Edit(claim, constant, **fields)


def mismatches(edits: Sequence[Edit], claims: Iterable[Claim]) -> list[str]:
    """Each of the claims' constants needs exactly one entry, with a value that is not its own."""
    declared = {
        f"{claim.id}.{name}": getattr(claim.constants, name) for claim in claims for name in claim.constants
    }
    names = [edit.name for edit in edits]
    found = [f"{name} has no false value" for name in declared if name not in names]
    for edit in edits:
        if edit.name not in declared:
            found.append(f"{edit.name} is not a declared constant")
        elif names.count(edit.name) > 1:
            found.append(f"{edit.name} has more than one entry")
        elif edit.value and Constants(false=edit.value).false == declared[edit.name]:
            found.append(f"{edit.name} has its own value as the false one")
    return list(dict.fromkeys(found))


def edited(source: str, edit: Edit) -> ast.Module:
    """The module, with the false value in place of the number that `Constants(...)` is given."""
    tree = ast.parse(source)
    places = [
        keyword
        for call in ast.walk(tree)
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "Constants"
        for keyword in call.keywords
        if keyword.arg == edit.constant
    ]
    if len(places) != 1:
        raise ValueError(f"{edit.name} is written {len(places)} times in the file that states its claim")
    places[0].value = ast.copy_location(ast.Constant(edit.value), places[0].value)
    return tree
