import ast
import builtins
from dataclasses import replace

import libcst
import numpy as np
import pytest

from tools.mutants import __main__ as command
from tools.mutants import blind, reach, trial
from tools.mutants.measure import fate_of
from tools.mutants.mutant import Mutant, chosen_bugs, papers_files, read
from tools.mutants.page import Run, page
from tools.mutants.reach import CleanPass, Reach
from tools.mutants.score import Fate, Reason, faults, first_difference, load_reasons, score
from tools.quick import registry

SAMPLE = """\
def f(x: int | None = 1) -> tuple[int, ...]:
    if x is None:
        raise ValueError(x + 1)
    warnings.warn("late", stacklevel=2)
    return check(f"step {x - 1}", (x * y) < z, not y)
"""


@pytest.fixture(scope="module")
def pool():
    return blind.pool()


def bug(file, old, new):
    return Mutant(file, new, read(file).index(old), old, new)


def reach_of(check, seconds=0.0):
    return Reach(check, registry().sources[check.partition("/")[0]], seconds, [])


@pytest.mark.parametrize("mutant", chosen_bugs(), ids=lambda mutant: mutant.name)
def test_every_chosen_bug_still_fits_the_library(mutant):
    assert mutant.new != mutant.old
    compile(mutant.planted(), mutant.file, "exec")


def test_the_claims_to_try_first_exist():
    assert {claim for mutant in chosen_bugs() for claim in mutant.first} <= set(registry().sources)


def test_the_pool_leaves_out_only_annotations_and_messages():
    assert [each.name for each in blind.changes("f.py", SAMPLE)] == [
        "def f(x: int | None = 2) -> tuple[int, ...]:",
        "if x is not None:",
        'return check(f"step {x - 1}", (x / y) < z, not y)',
        'return check(f"step {x - 1}", (x * y) <= z, not y)',
        'return check(f"step {x - 1}", (x * y) < z, y)',
    ]


def test_names_outlast_moved_lines_and_tell_twins_apart():
    names = [each.name for each in blind.changes("f.py", "a = 1\na = 1\n")]
    assert (
        names
        == ["a = 2", "a = 2 #2"]
        == [each.name for each in blind.changes("f.py", "\n\na = 1\n\na = 1\n")]
    )


@pytest.mark.parametrize("file", ["algorithms/inputs.py", "theory/boosting.py"])
def test_a_splice_is_the_change_that_mutmut_makes(file):
    module = libcst.parse_module(read(file))
    expected = []
    for node in blind._nodes(module):
        for changed in blind._changed(node):
            if getattr(node, "lpar", ()):
                changed = changed.with_changes(lpar=node.lpar, rpar=node.rpar)
            expected.append(ast.dump(ast.parse(module.deep_replace(node, changed).code)))
    assert [ast.dump(ast.parse(each.planted())) for each in blind.changes(file, read(file))] == expected


def test_a_draw_depends_on_its_seed_alone(pool):
    assert len({(each.file, each.name) for each in pool}) == len(pool)
    first = blind.draw(pool, 1, 100)
    assert len(set(first)) == 100
    assert set(first) == set(blind.draw(pool[::-1], 1, 100)) != set(blind.draw(pool, 2, 100))


def test_every_reason_is_about_a_change_in_the_pool(pool):
    assert set(load_reasons()) <= {(each.file, each.name) for each in pool}


def test_no_mutated_file_is_compiled_by_numba():
    assert [file for file in papers_files() if "numba" in read(file)] == []


def test_marks_report_just_the_statements_that_ran(monkeypatch):
    reached, space = [], {}
    monkeypatch.setattr(builtins, reach._MARK, reached.append, raising=False)
    source = 'def f(x):\n    "Doc."\n    if x:\n        return 1\n    return 2\n'
    exec(compile(reach.marked("f.py", source), "f.py", "exec"), space)
    assert (space["f"](0), space["f"].__doc__) == (2, "Doc.")
    assert reached == ["f.py:1", "f.py:3", "f.py:5"]


@pytest.mark.parametrize(
    ("file", "old", "at", "imported", "expected"),
    [
        ("accounting.py", "order * mu**2", "return order", False, ["quick", "slow"]),
        ("accounting.py", "queries: int = 1", "ratio = ", False, ["quick", "slow"]),
        ("accounting.py", "1e-5", "_SERIES_BELOW =", True, ["quick", "slow", "same-file"]),
        ("theory/epca.py", "49 / 48", "NOISE_BUDGET =", True, ["quick", "slow", "same-file", "elsewhere"]),
    ],
)
def test_only_checks_that_a_change_can_affect_run(file, old, at, imported, expected):
    place = f"{file}:{bug(file, at, '').lines[0]}"
    checks = [
        Reach("elsewhere", "", 0.1, []),
        Reach("same-file", "", 0.1, [f"{file}:0"]),
        Reach("slow", "", 9, [place]),
        Reach("quick", "", 1, [place]),
    ]
    clean = CleanPass(checks, [place] if imported else [], [])
    assert [check.id for check in clean.checks_for(bug(file, old, ""))] == expected


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("order * mu**2 / 2", "order * mu**2 / 3", "verdict"),
        ("order * mu**2 / 2", "order * mu**2 / 0", "exception"),
        ("1e-5", "1 / 0", "exception"),
        ("order * mu**2 / 2", "len(bytearray(2**50))", "limit"),
        ("order * mu**2 / 2", "order * mu * mu / 2", None),
    ],
)
def test_a_trial_says_how_a_bug_was_caught(old, new, kind):
    catch = trial.first_failure(
        bug("accounting.py", old, new), [reach_of("extension-accountant/composition")]
    )
    assert (catch and catch.kind) == kind


def test_a_chosen_bug_is_credited_to_a_verdict_before_an_exception():
    checks = [reach_of("extension-accountant/composition"), reach_of("extension-accountant/curve", seconds=1)]
    source = read("accounting.py")
    broken = source.replace("order * mu**2 / 2", "1 / 0").replace("(-low * low) / 2", "(-low * low) / 3")
    mutant = Mutant("accounting.py", "two bugs", 0, source, broken)
    clean = CleanPass(checks, ["accounting.py:1"], [])
    assert fate_of(mutant, clean).kind == "exception"
    assert fate_of(replace(mutant, first=("extension-accountant",)), clean).kind == "verdict"


def test_a_bug_that_hangs_meets_the_limit():
    check = reach_of("extension-accountant/round-trips", seconds=(2 - trial._SPARE_SECONDS) / trial._SLOWDOWN)
    assert trial.first_failure(bug("accounting.py", "high *= 2", "high *= 1"), [check]).kind == "limit"


def test_the_probe_tells_rounding_from_a_difference():
    clean = {"f": [np.array([1.0, np.nan])], "g": ["ValueError"]}
    assert first_difference(clean, clean | {"f": [np.array([1 + 1e-12, np.nan])]}) == ""
    assert first_difference(clean, clean | {"f": [np.array([1 + 1e-8, np.nan])]}) == "f"
    assert first_difference(clean, clean | {"g": [np.array(1.0)]}) == "g"
    assert first_difference(clean, {"f": clean["f"]}) == "g"


CAUGHT = Fate("metrics.py", "a | b", "a & b", "lemma-1/check", "verdict", "refuted")
SURVIVOR = Fate("metrics.py", "x = 2", "x = 1")
HARMLESS = {("metrics.py", "x = 2"): Reason(True, "Nothing reads x.")}


def test_a_survivor_is_harmless_only_by_both_the_probe_and_a_reason():
    assert (score([CAUGHT, SURVIVOR], HARMLESS), faults([], [CAUGHT, SURVIVOR], HARMLESS)) == ((1, 1), [])
    many = [CAUGHT] * 99
    assert score([*many, SURVIVOR], {}) == (99, 100)
    assert "no reason" in faults([], [*many, SURVIVOR], {})[0]
    differing = replace(SURVIVOR, differs="f, call 1")
    assert score([*many, differing], HARMLESS) == (99, 100)
    assert "the probe differs" in faults([], [*many, differing], HARMLESS)[0]


def test_a_low_score_or_a_surviving_chosen_bug_fails():
    alters = {("metrics.py", "x = 2"): Reason(False, "No check reads x.")}
    assert faults([], [CAUGHT] * 19 + [SURVIVOR], alters) == []
    assert "less than 95%" in faults([], [CAUGHT] * 18 + [SURVIVOR], alters)[0]
    assert "chosen bug" in faults([SURVIVOR], [], HARMLESS)[0]


def test_the_page_is_rewritten_from_the_last_run(tmp_path, monkeypatch):
    run = Run("abc", 7, 800, 1, [CAUGHT], [CAUGHT, SURVIVOR])
    monkeypatch.setattr(command, "PAGE", tmp_path / "page.md")
    monkeypatch.setattr(command, "LAST_RUN", tmp_path / "run.json")
    monkeypatch.setattr(command, "_run", lambda *_: run)
    assert command.main([]) == 1
    assert "**no reason given**" in command.PAGE.read_text("utf-8")
    monkeypatch.setattr(command, "_run", None)
    monkeypatch.setattr(command, "load_reasons", lambda: HARMLESS)
    assert command.main(["--page"]) == 0
    text = command.PAGE.read_text("utf-8")
    assert text == page(run, HARMLESS)
    assert all(words in text for words in ("Nothing reads x.", "from 800 changes, seed 7"))


def test_the_page_names_a_bug_only_if_it_survived():
    def text(fate):
        return page(Run("abc", 7, 800, 1, [fate], [fate]), {})

    assert r"a \| b" not in text(CAUGHT)
    assert text(replace(CAUGHT, check="")).count(r"a \| b") == 2
