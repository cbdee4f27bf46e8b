"""Print pip constraints that hold every dependency at the lowest version that pyproject.toml declares."""

import re
import tomllib
from itertools import chain
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]


def floors() -> dict[str, str]:
    """Each package's lowest version. This runs before anything is installed, so it cannot use `packaging`."""
    declared = chain(PROJECT["dependencies"], *PROJECT["optional-dependencies"].values())
    matches = (re.fullmatch(r"([\w.-]+)(?:\[.*\])?>=([\w.]+)", requirement) for requirement in declared)
    return {match[1]: match[2] for match in matches if match}


if __name__ == "__main__":
    print(*(f"{name}=={version}" for name, version in floors().items()), sep="\n")
