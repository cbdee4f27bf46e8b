"""Leading pytest to every file of claims, whatever the folders are called, and what it was asked to run."""

from collections.abc import Generator
from fnmatch import fnmatch
from pathlib import Path

import pytest

from claimkit._run.discovery import is_claim_file

# The options by which a user leaves tests out, apart from paths.
_FILTERS = ("keyword", "markexpr", "deselect", "lf", "stepwise")


def as_under(root: Path, path: Path) -> Path:
    """The path as discovery spells it: links are resolved down to `root`, and kept below it."""
    for folder in reversed((path, *path.parents)):
        if folder.resolve() == root:
            return root / path.relative_to(folder)
    return path.resolve()


def nameable(root: Path) -> Path:
    """The nearest folder at or above `root` that pytest takes as an argument; `[` and `::` mean tests to it."""
    return next(each for each in (root, *root.parents) if "[" not in str(each) and "::" not in str(each))


def named_paths(config: pytest.Config, root: Path) -> list[Path]:
    """The files and folders that the run was given."""
    here = config.invocation_params.dir
    if config.getoption("claims_only"):
        return [root]
    return [as_under(root, here / argument.partition("::")[0]) for argument in config.args]


def is_asked_for(file: Path, config: pytest.Config, root: Path) -> bool:
    """Whether the run names this file of claims, and the user gave no filter that may leave a check of it out."""
    if any(config.getoption(name, None) for name in _FILTERS) or any("::" in each for each in config.args):
        return False
    return any(map(file.is_relative_to, named_paths(config, root))) and not any(
        _user_ignores(path, config, root) for path in (file, *file.parents)
    )


def _user_ignores(path: Path, config: pytest.Config, root: Path) -> bool:
    here = config.invocation_params.dir
    return any(as_under(root, here / each) == path for each in config.getoption("ignore") or ()) or any(
        fnmatch(str(path), str(here / pattern)) for pattern in config.getoption("ignore_glob") or ()
    )


class Reach:
    """Overrules what pytest skips unasked, such as `dist` and `build`, on the way to the claims and among them."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.passed_through: set[Path] = set()  # entered only because the claims lie below

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_ignore_collect(
        self, collection_path: Path, config: pytest.Config
    ) -> Generator[None, bool | None, bool | None]:
        skipped = yield
        path = as_under(self.root, collection_path)
        if _user_ignores(path, config, self.root):
            return skipped
        if path.is_relative_to(self.root):
            if collection_path.resolve() in map(Path.resolve, collection_path.parents):  # a link back up
                return True
            wanted = is_claim_file(path / "any.py" if path.is_dir() else path, self.root)
            return False if wanted else skipped
        only_for_claims = config.getoption("claims_only") or collection_path.parent in self.passed_through
        if self.root.is_relative_to(path) and not collection_path.is_symlink():
            if skipped or only_for_claims:
                self.passed_through.add(collection_path)
            return False
        return True if only_for_claims else skipped
