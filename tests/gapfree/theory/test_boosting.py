import pytest

import gapfree
from gapfree import laws, theory

SETTING = {"dimension": 2, "variance": 1e-8, "gamma": 0.5, "max_error": 0.5, "failure_probability": 0.3}


def test_a_plan_runs_as_it_stands():
    plan = theory.theorem_3(**SETTING)
    assert (plan.runs, plan.samples) == (187, 187 * 87)
    law = laws.GaussianNoise([[0.6, 0.4], [0.4, 0.6]], SETTING["variance"])
    result = gapfree.boosted_sketch_oja(
        law.stream(plan.samples, 0), plan.step_sizes, runs=plan.runs, radius=plan.radius, rng=1
    )
    assert (result.neighbours, result.unused) == (187, 0)
    assert gapfree.cpca_error(result.vector, law.mean, 0.5) < 1e-6


def test_rescaling_the_updates_rescales_only_the_steps():
    plain = theory.theorem_3(**{**SETTING, "variance": 1})
    scaled = theory.theorem_3(**{**SETTING, "variance": 16}, top_eigenvalue=4)
    assert (scaled.samples, scaled.runs, scaled.radius) == (plain.samples, plain.runs, plain.radius)
    assert scaled.step_sizes(3) == pytest.approx(plain.step_sizes(3) / 4)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("dimension", 0),
        ("variance", -1),
        ("gamma", 1),
        ("max_error", float("nan")),
        ("failure_probability", 0.4),
        ("top_eigenvalue", 0),
    ],
)
def test_an_argument_out_of_range_is_named(name, value):
    with pytest.raises(ValueError, match=name):
        theory.theorem_3(**{**SETTING, name: value})


def test_a_size_beyond_floats_is_refused():
    with pytest.raises(OverflowError, match="gamma=1e-200"):
        theory.theorem_3(**{**SETTING, "gamma": 1e-200})
