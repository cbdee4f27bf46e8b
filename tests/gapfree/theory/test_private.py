import math

import numpy as np
import pytest

import gapfree
from gapfree import theory

PRIVACY = {"dimension": 2, "epsilon": 1, "delta": 1e-6}
CPCA = {**PRIVACY, "gamma": 0.5, "max_error": 0.5, "failure_probability": 0.3}
EPCA = {**PRIVACY, "alpha": 0.2}
BOTH = pytest.mark.parametrize(("theorem", "setting"), [(theory.theorem_5, CPCA), (theory.theorem_6, EPCA)])


def test_theorem_5_spends_its_whole_variance_allowance():
    plan = theory.theorem_5(**CPCA)
    spent = 2 * plan.noise_scale**2 * np.sum(plan.step_sizes.first(plan.rounds) ** 2)
    assert spent == pytest.approx(plan.radius**2 / 128, rel=1e-9)
    assert (plan.runs, plan.rounds) == (237, math.ceil(80 * math.log(1024 * 237)))


@BOTH
def test_the_units_of_the_rows_do_not_change_n(theorem, setting):
    plan, scaled = theorem(**setting), theorem(**setting, top_eigenvalue=1e4)
    assert scaled.samples == pytest.approx(plan.samples, rel=1e-9)
    assert scaled.noise_scale == pytest.approx(1e4 * plan.noise_scale)


@BOTH
def test_heavier_tails_and_stronger_privacy_cost_rows(theorem, setting):
    n = theorem(**setting).samples
    assert 4 * n < theorem(**setting, nu=2).samples < 5 * n
    assert 1e6 * n < theorem(**{**setting, "epsilon": 1e-6}).samples < 3e6 * n


def test_a_plan_holds_the_inputs_of_algorithm_3():
    inputs = {**vars(theory.theorem_6(**EPCA)), "rounds": 50}
    del inputs["samples"]
    assert abs(gapfree.private_sketch_oja([[1.0, 0]], rng=0, **inputs).vector[0]) == pytest.approx(1)


@BOTH
@pytest.mark.parametrize(
    ("name", "value"), [("epsilon", 2), ("delta", 0.5), ("dimension", 0), ("nu", 0.5), ("top_eigenvalue", 0)]
)
def test_names_a_parameter_out_of_range(theorem, setting, name, value):
    with pytest.raises(ValueError, match=name):
        theorem(**{**setting, name: value})


@pytest.mark.parametrize("name", ["epsilon", "gamma", "max_error"])
def test_refuses_an_astronomical_sample_size(name):
    with pytest.raises(OverflowError, match="sample size exceeds"):
        theory.theorem_5(**{**CPCA, name: 1e-200})
