"""Every public name says what it takes and gives, its examples run as printed, and the reference shows it."""

import dataclasses
import doctest
import enum
import inspect
import re
import subprocess
import sys
from functools import cached_property
from importlib import import_module
from pathlib import Path

import pytest

from tools.public import PUBLIC_MODULES, is_ours


def members_of(cls):
    """Its public methods and properties, but not those that only another library defines."""
    for name in dir(cls):
        member = inspect.getattr_static(cls, name)
        written_here = any(name in vars(base) for base in cls.__mro__ if is_ours(base.__module__))
        if written_here and not name.startswith("_"):
            if isinstance(member, property | cached_property):
                yield name, member
            elif inspect.isroutine(member) and callable(getattr(cls, name)):
                yield name, getattr(cls, name)


def public_names():
    for module in map(import_module, PUBLIC_MODULES):
        for name in module.__all__:
            if not inspect.ismodule(value := getattr(module, name)):
                yield module.__name__, name, value
            if inspect.isclass(value) and is_ours(value.__module__):
                yield from ((module.__name__, f"{name}.{each}", member) for each, member in members_of(value))


PUBLIC = list(public_names())
CALLABLES = {
    f"{module}.{name}": value
    for module, name, value in PUBLIC
    if callable(value) and is_ours(getattr(value, "__module__", ""))
}
DOCSTRINGS = {name: import_module(name).__doc__ for name in PUBLIC_MODULES} | {
    name: value.__doc__ or "" for name, value in CALLABLES.items()
}


def omissions(value):
    """What its docstring lacks, and the arguments that it describes although there are none such."""
    text = inspect.getdoc(value) or ""
    if not text or (dataclasses.is_dataclass(value) and text.startswith(f"{value.__name__}(")):
        return ["a docstring"]
    if isinstance(value, enum.EnumType):
        return []
    signature = inspect.signature(value)
    taken = [name for name in signature.parameters if name != "self"]
    arguments = names_under("Args", text)
    described = arguments + names_under("Attributes", text) * dataclasses.is_dataclass(value)
    lacking = [name for name in taken if name not in described]
    lacking += [f"no such argument: {name}" for name in arguments if name not in taken]
    returns = not inspect.isclass(value) and signature.return_annotation not in (None, "None")
    if returns and not re.search(r"^(Returns|Yields):\n +\S", text, re.M):
        lacking.append("Returns")
    return lacking


def names_under(heading, text):
    section = "".join(re.findall(rf"^{heading}:\n((?: .*\n?)+)", text, re.M))
    entries = re.findall(r"^    ([\w*][\w*, ]*): +\S", section, re.M)
    return re.findall(r"\w+", " ".join(entries))


def test_every_public_callable_describes_its_arguments_and_its_result():
    assert {"gapfree.StreamingPCA.fit", "claimkit.Context.note", "gapfree.theory.theorem_1"} <= set(CALLABLES)
    assert {name: lacking for name, value in CALLABLES.items() if (lacking := omissions(value))} == {}


def test_every_public_property_is_described():
    properties = {name: value for _, name, value in PUBLIC if isinstance(value, property | cached_property)}
    assert "Law.variance" in properties
    assert [name for name, value in properties.items() if not value.__doc__] == []


def test_an_omission_is_noticed():
    def scaled(x, factor, *, offset) -> float:
        """Mentions the factor and the offset: but only in passing.

        Args:
            x, y: two numbers, and not the
                offset: this line only continues theirs.
        """

    assert omissions(scaled) == ["factor", "offset", "no such argument: y", "Returns"]
    assert omissions(dataclasses.make_dataclass("Bare", ["x"])) == ["a docstring"]


@pytest.mark.parametrize("name", [name for name, text in DOCSTRINGS.items() if ">>>" in text])
def test_the_example_runs_as_printed(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = []
    example = doctest.DocTestParser().get_doctest(DOCSTRINGS[name], {}, name, None, 0)
    result = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert result.attempted and not result.failed, "".join(report)


def test_the_reference_shows_every_public_name(tmp_path):
    command = [sys.executable, "-m", "tools.reference", "--out", tmp_path]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    pages = {
        name: (tmp_path / f"{name.replace('.', '/')}.html").read_text("utf-8") for name in PUBLIC_MODULES
    }
    for module, name, _ in PUBLIC:
        entry = re.search(rf'id="{name}".*?<div class="attr (\w+)', pages[module], re.S)
        assert entry, f"{module}.{name} is missing"
        # A name that pdoc cannot load is still listed, as a bare variable.
        assert (entry[1] != "variable") == (f"{module}.{name}" in CALLABLES), name
