import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from gapfree import theory
from gapfree._cli import main

CPCA = "-d 10 --variance 1 --gamma 0.2 --max-error 0.1"


@pytest.fixture
def plan(capsys):
    def plan(line, status=0):
        try:
            assert main(["plan", *line.split()]) == status
        except SystemExit as stop:
            assert stop.code == status
        return capsys.readouterr()

    return plan


def test_cpca_gives_the_librarys_plans(plan):
    rows = json.loads(plan(f"{CPCA} --top-eigenvalue 0.5 --failure-probability 0.1 --json").out)
    goal = {"variance": 1, "gamma": 0.2, "max_error": 0.1, "top_eigenvalue": 0.5}
    assert rows["lower_bound"] == {
        "source": "Theorem 2",
        "samples": theory.theorem_2(**goal),
        "kernel_checked": True,
    }
    for name, planner in (("guarantee", theory.oja_guarantee), ("paper", theory.theorem_1)):
        expected = planner(dimension=10, failure_probability=0.1, **goal)
        assert (rows[name]["samples"], rows[name]["step_sizes"]) == (
            expected.samples,
            vars(expected.step_sizes),
        )


def test_epca_takes_corollary_1_below_theorem_4s_failure_probability(plan):
    goal, line = {"dimension": 3, "variance": 2, "alpha": 0.01}, "-d 3 --variance 2 --alpha 0.01 --json"
    assert [row["samples"] for row in json.loads(plan(line).out).values()] == [
        theory.corollary_2(variance=2, alpha=0.01),
        theory.energy_guarantee(**goal).samples,
        theory.theorem_4(**goal).samples,
    ]
    rows = json.loads(plan(f"{line} --failure-probability 0.1").out)
    assert rows["guarantee"]["samples"] == theory.energy_guarantee(failure_probability=0.1, **goal).samples
    assert rows["paper"]["samples"] == theory.corollary_1(failure_probability=0.1, **goal).samples


@pytest.mark.parametrize(
    ("line", "needs"),
    [
        (f"{CPCA} --gamma 0.25", "below 1/4"),
        (f"{CPCA} --max-error 0.25", "below 1/4"),
        (f"{CPCA} -d 1", "at least 2"),
        (f"{CPCA} --variance 0", "above 0"),
        ("-d 2 --variance 1 --alpha 0.03125", "below 1/32"),
    ],
)
def test_it_says_when_the_lower_bound_does_not_apply(plan, line, needs):
    assert re.search(f"lower bound .* does not apply: .*{needs}", plan(line).out)


@pytest.mark.parametrize("line", [CPCA, "-d 10 --variance 1 --alpha 0.1"])
def test_the_printed_step_is_the_proved_one(plan, line):
    printed = re.search(r"our guarantee .* (\S+)\n", plan(line).out)[1]
    assert float(printed) == json.loads(plan(f"{line} --json").out)["guarantee"]["step_sizes"]["size"]


def test_rounded_sizes_stay_bounds(plan):
    line = f"{CPCA} --gamma 1.7e-9"
    exact = [row["samples"] for row in json.loads(plan(f"{line} --json").out).values()]
    lower, ours, theirs = map(float, re.findall(r" (\d\.\d\de\+\d+) ", plan(line).out))
    assert 0.99 * exact[0] < lower <= exact[0]
    assert exact[1] <= ours < 1.01 * exact[1] and exact[2] <= theirs < 1.01 * exact[2]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "--dimension"),
        ("-d 2 --variance 1", "--gamma --alpha"),
        ("-d 2 --variance 1 --gamma 0.1", "--max-error"),
        ("-d 2 --variance 1 --alpha 0.1 --max-error 0.1", "--alpha alone"),
        (f"{CPCA} --alpha 0.1", "not allowed"),
        (f"{CPCA} -d 0", "--dimension must be at least 1"),
        (f"{CPCA} --variance x", "--variance"),
        (f"{CPCA} --max-error nan", "--max-error must lie in"),
        (f"{CPCA} --failure-probability 0.5", "--failure-probability must lie in"),
        (f"{CPCA} --top-eigenvalue 1e-160", "range of float64"),
    ],
)
def test_an_error_is_one_line_that_names_its_cause(plan, line, cause):
    printed = plan(line, status=2)
    assert not printed.out and printed.err.count("\n") == 1 and cause in printed.err


def test_it_loads_nothing_heavy():
    code = f"import sys; from gapfree._cli import main; main({['plan', *CPCA.split()]}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "guarantee" in loaded and not {"matplotlib", "numba", "sklearn"} & set(loaded.split())


def test_the_manual_shows_what_it_prints(plan):
    manual = (Path(__file__).parents[3] / "docs" / "guarantee.md").read_text(encoding="utf-8")
    shown = re.findall(r"^\$ gapfree plan (.*?)\n(.*?)(?=^\$|^```)", manual, re.S | re.M)
    assert shown and all(plan(line).out == printed for line, printed in shown)


def test_it_says_whose_constants_they_are(plan):
    assert "the paper states no constants" in plan(CPCA).out
