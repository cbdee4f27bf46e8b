import ast
import subprocess
import sys
from types import SimpleNamespace

import pytest

from claimkit import Claim, Constants
from tools.mutants.constants import __main__ as command
from tools.mutants.constants import trial
from tools.mutants.constants.edits import Edit, edited, load_edits, mismatches
from tools.mutants.constants.trial import Result, in_order, result_of, source_file
from tools.quick import ROOT, registry

CLAIM = Claim(id="lemma-1", title="A bound", statement="<<a>> <<b>>", constants=Constants(a=2, b="1/2"))


def tried(edit):
    loaded = registry()
    claim = next(claim for claim in loaded.claims if claim.id == edit.claim)
    return result_of(edit, claim, loaded.sources[edit.claim])


def test_every_declared_constant_has_a_false_value():
    assert mismatches(load_edits(), registry().claims) == []


def test_every_false_value_has_one_place_to_go():
    sources = registry().sources
    for edit in (edit for edit in load_edits() if edit.value):
        source = source_file(sources[edit.claim]).read_text("utf-8")
        assert f"{edit.constant}={edit.value!r}" in ast.unparse(edited(source, edit))


def test_false_constants_turn_their_claims_red():
    # In a process of its own, whose forks may inherit the library.
    names = ["lemma-2.factor", "theorem-1.failure_parts", "theorem-2.case_2_factor"]
    arguments = [sys.executable, "-m", command.__package__, *names, "--workers", "1"]
    run = subprocess.run(arguments, cwd=ROOT, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    assert "lemma-2.factor = 0.01 → lemma-2/" in run.stdout
    assert "3 of 3 false constants turned their claim red**: 3 by a reversed verdict" in run.stdout


def test_a_crash_at_import_is_no_catch():
    edit = Edit("lemma-2", "factor", "no number")
    assert tried(edit) == Result(edit, errors=("the import",))


@pytest.mark.parametrize(
    ("failures", "check", "verdict"),
    [
        ({}, "", ""),
        ({"a": "error"}, "", ""),
        ({"a": "error", "b": "inconclusive", "c": "vacuous"}, "b", "inconclusive"),
        ({"a": "inconclusive", "b": "refuted"}, "b", "refuted"),
    ],
)
def test_a_reversed_verdict_counts_first_and_an_exception_never(monkeypatch, failures, check, verdict):
    monkeypatch.setattr(trial, "in_fork", lambda *_: (failures.items(), ""))
    monkeypatch.setattr(trial, "_passes_unedited", lambda *_: True)
    result = tried(Edit("lemma-2", "factor", "1"))
    assert (result.check, result.verdict) == (check, verdict)


def test_a_check_that_fails_anyway_is_no_catch(monkeypatch):
    monkeypatch.setattr(trial, "in_fork", lambda *_: ([("lemma-2/always-red", "refuted")], ""))
    with pytest.raises(ValueError, match="always-red fails with every constant as declared"):
        tried(Edit("lemma-2", "factor", "1"))


def test_only_quick_checks_in_python_run_and_those_that_name_the_constant_first():
    def blind(context):
        yield

    def reading(context):
        yield CLAIM.constants.limit

    def check(name, function, evidence="exact", profiles=("quick", "full")):
        return SimpleNamespace(id=name, function=function, evidence=evidence, profiles=profiles, studies=())

    checks = [
        check("blind", blind),
        check("kernel", reading, evidence="formal"),
        check("long", reading, profiles=("full",)),
        check("reading", reading),
    ]
    assert in_order(SimpleNamespace(checks=checks), "limit") == ["reading", "blind"]


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ([("a", "3")], "lemma-1.b has no false value"),
        ([("a", "3"), ("b", "0.5")], "lemma-1.b has its own value as the false one"),
        ([("a", "3"), ("b", "1"), ("b", "2")], "lemma-1.b has more than one entry"),
        ([("a", "3"), ("b", "1"), ("c", "1")], "lemma-1.c is not a declared constant"),
    ],
)
def test_the_entries_must_match_the_declarations(entries, words):
    assert mismatches([Edit("lemma-1", *entry) for entry in entries], [CLAIM]) == [words]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[lemma-1]\na = 0.01", "lemma-1.a must be a text"),
        ("[lemma-1]\na = { why = 'x' }", "lemma-1.a must be a text"),
        ("a = '1'", "stands before any"),
        ("[lemma-1", "bad.toml"),
    ],
)
def test_a_bad_entry_is_named(tmp_path, text, words):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(ValueError, match=words):
        load_edits(tmp_path)


def test_a_constant_that_is_written_twice_is_refused():
    with pytest.raises(ValueError, match="written 2 times"):
        edited("Constants(a=1)\nConstants(a=1)", Edit("lemma-1", "a", "2"))


@pytest.mark.parametrize(("reason", "status"), [("", 1), ("Only a long run sees it.", 0)])
def test_a_survivor_is_on_the_page_and_needs_a_reason(tmp_path, monkeypatch, reason, status):
    results = [
        Result(Edit("lemma-1", "a", "3"), "lemma-1/check", "refuted"),
        Result(Edit("lemma-1", "b", "1", reason)),
        Result(Edit("lemma-1", "c", reason="It cancels.")),
    ]
    monkeypatch.setattr(command, "PAGE", tmp_path / "page.md")
    monkeypatch.setattr(command, "_run", lambda *_: results)
    assert command.main([]) == status
    text = command.PAGE.read_text("utf-8")
    assert "**1 of 2 false constants" in text
    assert f"| `lemma-1.b` | 1 | {reason or '**no reason given**'} |" in text
    assert "| `lemma-1` | `c` | It cancels. |" in text
