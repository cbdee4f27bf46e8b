"""Build the reference of the public names from their docstrings, with pdoc."""

import argparse
from enum import Enum
from importlib import import_module
from pathlib import Path

import pdoc

from tools.public import PUBLIC_MODULES, is_ours

DOCS = Path(__file__).parents[1] / "docs"


def build(folder: Path) -> None:
    modules = [import_module(name) for name in PUBLIC_MODULES]
    # pdoc reads a module's dictionary, where a name that loads on first use is missing.
    for module in modules:
        vars(module).update({name: getattr(module, name) for name in module.__all__})
    for module_name in PUBLIC_MODULES:
        for documented in pdoc.doc.Module.from_name(module_name).classes:
            _choose_members(documented)
    pdoc.doc.Module.from_name("gapfree").docstring += "\n\n#" + (DOCS / "terms.md").read_text("utf-8")
    pdoc.render.configure(docformat="google", show_source=False)
    # pdoc itself adds the submodules that a package lists in `__all__`, and warns if they are named again.
    listed = {f"{module.__name__}.{name}" for module in modules for name in module.__all__}
    pdoc.pdoc(*(name for name in PUBLIC_MODULES if name not in listed), output_directory=folder)


def _choose_members(documented: pdoc.doc.Class) -> None:
    """Show the members that a class inherits from ours, since a private base class has no page of its own."""
    inherited = [
        member
        for (module_name, _), members in documented.inherited_members.items()
        for member in members
        if is_ours(module_name)
    ]
    documented.inherited_members.clear()
    members = [*documented.own_members, *inherited]
    if not issubclass(documented.obj, Enum):
        members = [member for member in members if not _is_bare_attribute(member)]
    documented.own_members[:] = sorted(members, key=lambda member: member.name != "__init__")


def _is_bare_attribute(member: pdoc.doc.Doc) -> bool:
    """The class's docstring describes these, so their own entries would be empty."""
    return not member.docstring if isinstance(member, pdoc.doc.Variable) else not callable(member.obj)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.reference", description=__doc__)
    parser.add_argument("--out", type=Path, default=DOCS / "reference", help="default: docs/reference")
    folder = parser.parse_args().out
    try:
        build(folder)
    except OSError as error:
        parser.exit(2, f"cannot write the reference into {folder}: {error}\n")
    print(f"Open {folder / 'index.html'}")


if __name__ == "__main__":
    main()
