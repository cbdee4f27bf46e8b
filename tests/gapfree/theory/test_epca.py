import pytest

from gapfree import theory

SETTING = {"dimension": 2, "variance": 1.0, "alpha": 0.2}


def test_without_noise_the_first_step_is_just_below_one_over_the_top_eigenvalue():
    plan = theory.theorem_4(**{**SETTING, "variance": 0}, top_eigenvalue=4)
    assert plan.samples == pytest.approx(2.726e8, rel=1e-3)
    assert 1 - 1e-7 < 4 * plan.step_sizes(1) <= 1


def test_rescaling_the_updates_rescales_only_the_steps():
    plain = theory.corollary_1(**SETTING, failure_probability=0.1)
    scaled = theory.corollary_1(**{**SETTING, "variance": 16}, failure_probability=0.1, top_eigenvalue=4)
    assert scaled.samples == plain.samples
    assert scaled.run.step_sizes(3) / plain.run.step_sizes(3) == pytest.approx(1 / 4)


def test_the_holdout_plan_counts_every_update():
    plan = theory.corollary_1(**{**SETTING, "alpha": 0.125}, failure_probability=0.1)
    assert (plan.runs, plan.batches, plan.batch_size) == (3, 33, 4096)
    assert plan.samples == 3 * theory.theorem_4(**{**SETTING, "alpha": 0.0625}).samples + 33 * 4096


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("dimension", 0),
        ("variance", -1),
        ("alpha", 0.25),
        ("failure_probability", 0.25),
        ("top_eigenvalue", 0),
    ],
)
def test_a_parameter_out_of_range_is_named(name, value):
    with pytest.raises(ValueError, match=name):
        theory.corollary_1(**{**SETTING, "failure_probability": 0.1, name: value})
