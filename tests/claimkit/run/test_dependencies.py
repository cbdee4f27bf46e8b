"""Every way to import a file puts it among what a check reaches."""

import pytest

from claimkit._run.dependencies import Imports
from claimkit._run.source_code import read_code

LAZY = """
from typing import TYPE_CHECKING
from shop.eager import eager
if TYPE_CHECKING:
    from shop.slow import Slow
def __getattr__(name):
    return getattr(import_module(TABLE[name]), name)
"""
FILES = ("eager", "slow", "other", "inner/__init__", "inner/leaf")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("from shop import eager", ""),
        ("import shop; shop.eager()", ""),
        ("if TYPE_CHECKING:\n import shop.other\nelse:\n import shop.eager", ""),
        ("from shop import Slow as S", "slow"),
        ("import shop as s; s.Slow()", "slow"),
        ("import shop.other; shop.Slow()", "slow other"),
        ("from shop import other", "other"),
        ("import shop; shop.other.f()", "other"),
        ("pytest.importorskip('shop.other')", "other"),
        (f"import shop\ndef never():\n from {'.' * 99} import other", ""),
        ("def f():\n from shop.inner import leaf", "inner/__init__ inner/leaf"),
        ("import_module('shop.other')", "other"),
        ("import_module(f'shop.inner.{name}')", "inner/__init__ inner/leaf"),
        ("importlib.import_module(name)", " ".join(FILES)),
        ("from shop import undeclared", " ".join(FILES)),
        ("from relay import shop", " ".join(FILES)),
        ("from shop import *", " ".join(FILES)),
        ("import shop; getattr(shop, name)", " ".join(FILES)),
    ],
)
def test_what_an_import_reaches(tmp_path, monkeypatch, source, expected):
    shop = tmp_path / "shop"
    (shop / "inner").mkdir(parents=True)
    for name, text in {"__init__": LAZY, **dict.fromkeys(FILES, "")}.items():
        (shop / f"{name}.py").write_text(text)
    (tmp_path / "relay.py").write_text("import shop")
    (tmp_path / "check.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    files = Imports([shop], tmp_path / "cache").reached_from(tmp_path / "check.py").files
    found = {str(file.relative_to(shop).with_suffix("")) for file in files if file.is_relative_to(shop)}
    assert found == {"__init__", "eager", *expected.split()}


@pytest.mark.parametrize(
    "source",
    [
        "TEXT = 'a b'",
        "sympify('a b')",
        "Claim(id='x', constants=Constants(c='a b'))",
        "Claim(id='x', title=f('a b'))",
        "Claim(id='a b')",
        "Claim(id='x', steps=[f('a b')])",
        "Control('name', 'words here', formula='a b')",
        "solver.prove(x, 'a b', y)",
        "from mine import Step\nStep('a b')",
    ],
)
def test_a_text_that_code_may_use_is_no_wording(source):
    def digest(text):
        return read_code(f"from claimkit import Claim, Control\n{text}".encode())["digest"]

    assert digest(source) != digest(source.replace("a b", "a c"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (
            "Paper(title='One')",
            "Paper(title='Two', source_url='https://example.org', statements=(*('a',), 'b'))",
        ),
        (
            "Claim(id='x', steps=[Step('a', 'A.')])",
            "Claim(id='x', steps=[Step('b', 'B.', facts='f'), Step('c', '')])",
        ),
        ("Claim(id='x', digest='0a')", "Claim(id='x', digest='1b', depends_on=['y'])"),
    ],
)
def test_what_only_the_report_reads_is_wording(old, new):
    old, new = (read_code(f"from claimkit import Claim, Paper, Step\n{text}".encode()) for text in (old, new))
    assert old["digest"] == new["digest"]


@pytest.mark.parametrize("source", ["claim.name", "claim.steps[0]", "step.shortfall", "finding.erratum.fix"])
def test_code_that_reads_wording_is_noticed(source):
    assert read_code(source.encode())["reads_prose"]
