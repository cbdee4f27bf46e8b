import inspect
import json
import re
from fractions import Fraction

import numpy as np
import pytest

from claimkit import Evidence
from gapfree import theory
from gapfree._cli import main
from gapfree_claims.extensions.kernel_ties import _goals, algorithms, plans


@pytest.mark.parametrize(
    "line",
    [
        "--gamma 0.2 --max-error 0.1",
        "--gamma 0.3 --max-error 0.1",
        "--alpha 0.01",
        "--alpha 0.1 --failure-probability 0.1",
    ],
)
def test_plan_calls_a_row_kernel_checked_just_if_a_formal_check_has_goals_for_it(capsys, line):
    (check,) = plans.claim.checks
    assert (check.evidence, check.role) == (Evidence.FORMAL, "statement")
    tied = {goal.function for goal in plans.goals(np.random.default_rng(0)) if not goal.control}
    command = ["plan", "-d", "10", "--variance", "1", *line.split()]
    main([*command, "--json"])
    rows = json.loads(capsys.readouterr().out).values()
    expected = [
        row["source"] for row in rows if row["samples"] and row["source"].lower().replace(" ", "_") in tied
    ]
    assert [row["source"] for row in rows if row["kernel_checked"]] == expected
    main(command)
    assert capsys.readouterr().out.endswith(f"kernel-checked in Coq: {', '.join(expected)}\n")


def test_every_theorem_and_guarantee_of_the_library_is_tied():
    named = re.compile(r"(theorem|corollary|proposition)_\d+|.*_guarantee")
    promised = {function for name, function in inspect.getmembers(theory) if named.fullmatch(name)}
    assert promised and promised <= {tie.function for tie in plans.TIES}


@pytest.mark.parametrize("module", [algorithms, plans])
def test_each_control_has_a_goal_that_the_check_has_not(module):
    goals = list(module.goals(np.random.default_rng(0)))
    (check,) = module.claim.checks
    assert {goal.control for goal in goals} == {"", *(each.overrides["control"] for each in check.controls)}
    assert len({goal.proposition for goal in goals}) == len(goals)


def test_numbers_reach_coq_exactly():
    top, bottom = map(int, re.findall(r"-?\d+", _goals.scalar(-0.1)))
    assert Fraction(top, bottom) == Fraction(-0.1)
    assert _goals.scalar(2**70 + 1) == f"(whole {2**70 + 1})"
    assert _goals.fractions([[0.5, -3]]) == "[:: [:: (1, 2)%Z; (-3, 1)%Z]]"
