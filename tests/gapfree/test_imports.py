import ast
import subprocess
import sys
from pathlib import Path

CLAIMS = Path(__file__).parents[2] / "claims" / "gapfree_claims"


def test_importing_the_library_loads_nothing_heavy():
    code = (
        "import sys, gapfree.simulation, gapfree._private.fit, gapfree._streaming.stream; print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"pytest", "matplotlib", "numba", "sklearn"} & set(loaded.split())


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (prefix + alias.name for alias in node.names)


def test_claims_import_no_underscored_name():
    """import-linter has no wildcard for a part of a name."""
    allowed = {"__main__.py": "claimkit._cli.", "extensions": "gapfree._private."}
    command = "_private_reading.py", "gapfree._cli."  # the audit of what a private fit reads
    paths = list(CLAIMS.rglob("*.py"))
    found = [
        (path.name, name)
        for path in paths
        for name in imported_names(path)
        if name.startswith(("gapfree.", "claimkit."))
        and "._" in name
        and not name.startswith(allowed.get(path.relative_to(CLAIMS).parts[0], ()))
        and not (path.name == command[0] and name.startswith(command[1]))
    ]
    assert paths
    assert found == []
