"""The Coq development in `formal/`, and the names by which claims find their results in it."""

from pathlib import Path

from claimkit.formal import Development, FalseVariant, Theorem

_FOLDER = Path(__file__).parents[1] / "formal"

COQ = Development(_FOLDER, packages=tuple((_FOLDER / "packages.txt").read_text("utf-8").split()))


def theorem(name: str, proved_in: str, instance_in: str) -> Theorem:
    """The statement `name`, with `name_holds` and `name_instance` from these two files."""
    return Theorem(f"Statements.{name}", f"{proved_in}.{name}_holds", f"{instance_in}.{name}_instance")


def false_variant(name: str, description: str, statement: str) -> FalseVariant:
    """Its refutation stands beside it, under the same name with `_refuted`."""
    return FalseVariant(name, description, statement=statement, refutation=f"{statement}_refuted")
