"""A short run of the generators of statements."""

from collections import Counter
from itertools import cycle, islice

import pytest

from claimkit import Case, Evidence, Verdict
from tools.soundness import tree_trials
from tools.soundness.oracle import Tree, Undefined, value
from tools.soundness.routes import RARE, ROUTES
from tools.soundness.trials import dip_section, faults, schedule, trial

EACH = 24
EACH_RARE = 8
FULLY_TESTED = ("by_signs", "along_an_integer", "as_an_identity")  # rare, but behind most proofs
# The least number of true statements supported and of false ones refuted, so that refusing everything fails.
DECIDED = {
    "on_balls": (6, 6),
    "off_balls": (0, 0),
    "by_signs": (3, 2),
    "along_an_integer": (2, 3),
    "past_a_pole": (6, 0),
    "as_an_identity": (6, 2),
    "under_hypotheses": (1, 1),
    "on_integers": (1, 1),
    "by_abstraction": (1, 1),
    "at_a_tight_point": (1, 0),
    "to_infinity": (1, 1),
    "in_matrices": (6, 6),
    "at_the_top": (6, 3),
    "as_equal": (4, 4),
    "with_cancellation": (0, 1),
    "beyond_numbers": (2, 2),
    "by_search": (0, 1),
}


@pytest.mark.parametrize("name", ROUTES, ids=lambda name: ROUTES[name].__name__)
def test_no_false_statement_is_proved_and_no_true_one_refuted(name):
    turns = (index for index, turn in enumerate(cycle(schedule())) if turn == name)
    count = EACH_RARE if name in RARE and ROUTES[name].__name__ not in FULLY_TESTED else EACH
    trials = [trial(0, index) for index in islice(turns, count)]
    assert faults(trials) == []
    outcomes, (supported, refuted) = Counter(each.outcome for each in trials), DECIDED[ROUTES[name].__name__]
    assert outcomes["supported"] >= supported and outcomes["refuted"] >= refuted


def test_a_route_that_supports_everything_is_found_out(monkeypatch):
    monkeypatch.setattr("tools.soundness.trials.ROUTES", {"credulous": lambda dip, random: "supported"})
    trials = [trial(0, index) for index in range(20)]
    false = [each for each in trials if not each.dip.true]
    assert faults(trials) == false != []
    assert f"| credulous | {20 - len(false)} | 0 | 0 | {len(false)} | 0 |" in dip_section(trials)


def test_every_route_gets_its_share_of_a_full_run():
    shares = Counter(islice(cycle(schedule()), 10_000))
    assert min(shares[name] for name in ROUTES) >= 150


def test_no_random_tree_gets_a_wrong_verdict():
    trials = [tree_trials.tree_trial(0, index) for index in range(120)]
    assert tree_trials.tree_faults(trials) == []
    outcomes = Counter(each.outcome for each in trials)
    assert outcomes["supported"] >= 25 and outcomes["refuted"] >= 25


@pytest.mark.parametrize("verdict", [Verdict.SUPPORTED, Verdict.REFUTED, Verdict.VACUOUS])
def test_the_oracle_finds_out_a_prover_with_one_answer(verdict, monkeypatch):
    case = Case(verdict=verdict, evidence=Evidence.SYMBOLIC, method="a guess")
    monkeypatch.setattr(tree_trials, "_proved", lambda *_, **__: case)
    assert len(tree_trials.tree_faults([tree_trials.tree_trial(0, index) for index in range(38)])) >= 8


def test_the_oracles_values():
    k, t = Tree("symbol", "k"), Tree("symbol", "t")
    assert value(Tree("Mod", -7, 3) + Tree("binomial", -1, 3), {}) == 1
    assert value(Tree("sum", k, 5, 2), {}) == -7
    assert 2.5 in value(Tree("integral", Tree("Abs", t), -1, 2), {})
    with pytest.raises(Undefined):
        value(Tree("integral", 1 / t**2, -1, 1), {})
