import dataclasses
import math

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import mpf

from gapfree import theory

CPCA = {"dimension": 10, "variance": 1, "gamma": 0.2, "max_error": 0.1, "failure_probability": 0.25}
EPCA = {"dimension": 10, "variance": 1, "alpha": 0.1}


def below(high, decades=20):
    return st.floats(1e-9, decades).map(lambda power: high * 10**-power)


GOALS = st.fixed_dictionaries(
    {
        "dimension": st.integers(0, 200).map(lambda power: 10**power),
        "gamma": below(1),
        "max_error": below(1),
        "failure_probability": below(1 / 3),
    }
)


@settings(derandomize=True, deadline=None)
@given(GOALS, st.just(0) | below(1e20, 40), below(1e20, 40))
def test_the_rounded_plan_meets_both_conditions_and_never_exceeds_theorem_1(goal, variance, top):
    arguments = goal | {"variance": variance, "top_eigenvalue": top}
    plan = theory.oja_guarantee(**arguments)
    assert plan.samples <= theory.theorem_1(**arguments).samples
    with mpmath.workdps(80):
        d, gamma, error, zeta = (mpf(goal[name]) for name in CPCA if name in goal)
        n, eta, decay = plan.samples, mpf(plan.step_sizes(1)), mpmath.log(1600 / (error * zeta**2))
        assert n * eta * top / (1 + eta * top) >= (decay + mpmath.log(d)) / (2 * gamma)
        root = 2 / (zeta * mpmath.sqrt(decay * error)) + 1 / mpmath.sqrt(zeta)
        assert eta**2 * n * variance * (1 + (20 * root / 19) ** 2) <= 1


@settings(derandomize=True, deadline=None)
@given(GOALS)
def test_it_saves_a_factor_of_a_million_at_unit_variance(goal):
    assert (
        10**6 * theory.oja_guarantee(variance=1, **goal).samples
        <= theory.theorem_1(variance=1, **goal).samples
    )


@pytest.mark.parametrize(
    ("planner", "arguments"), [(theory.oja_guarantee, CPCA), (theory.energy_guarantee, EPCA)]
)
class TestBothGuarantees:
    @pytest.mark.parametrize("scale", [2.0**-500, 2.0**500])
    def test_the_scale_of_the_updates_only_scales_the_step(self, planner, arguments, scale):
        plain, scaled = (
            planner(**arguments),
            planner(**arguments | {"variance": scale**2}, top_eigenvalue=scale),
        )
        assert (scaled.samples, scaled.step_sizes(1) * scale) == (plain.samples, plain.step_sizes(1))

    def test_it_neither_reads_nor_changes_the_precision(self, planner, arguments):
        with mpmath.workdps(3):
            coarse = planner(**arguments)
            assert mpmath.mp.dps == 3
        assert coarse == planner(**arguments)

    @pytest.mark.parametrize("bad", [-1, math.nan, math.inf, "1"])
    def test_a_bad_argument_is_named(self, planner, arguments, bad):
        for name in {*arguments, "failure_probability", "top_eigenvalue"}:
            with pytest.raises((TypeError, ValueError), match=name):
                planner(**arguments | {name: bad})

    @pytest.mark.parametrize("top", [5e-324, 1.7e308])
    def test_a_step_beyond_the_normal_floats_is_refused(self, planner, arguments, top):
        with pytest.raises(ValueError, match="range of float64"):
            planner(**arguments | {"variance": 0}, top_eigenvalue=top)

    def test_a_plan_is_frozen(self, planner, arguments):
        plan = planner(**arguments)
        for holder, name in ((plan, "samples"), (plan.step_sizes, "size")):
            with pytest.raises(dataclasses.FrozenInstanceError):
                setattr(holder, name, 1)


def test_constant_steps():
    np.testing.assert_array_equal(theory.ConstantSteps(0.5).first(3), [0.5] * 3)
    with pytest.raises(ValueError, match="size"):
        theory.ConstantSteps(0)


@pytest.mark.parametrize(
    ("formula", "arguments"),
    [
        (theory.oja_guarantee, CPCA),
        (theory.energy_guarantee, EPCA),
        (theory.theorem_1, CPCA),
        (theory.proposition_1, CPCA | {"noise_bound": 1}),
        (theory.theorem_2, {"variance": 1, "gamma": 0.2, "max_error": 0.1}),
        (theory.corollary_2, {"variance": 1, "alpha": 0.01}),
        (theory.theorem_4, EPCA),
        (theory.corollary_1, EPCA | {"failure_probability": 0.1}),
    ],
)
def test_extreme_arguments_give_a_plan_or_a_value_error(formula, arguments):
    with pytest.raises(ValueError, match=r"range of float64 at .*top_eigenvalue=1e-170"):
        formula(**arguments, top_eigenvalue=1e-170)
    for name in {*arguments, "top_eigenvalue"} - {"dimension"}:
        for value in (5e-324, 1e-160, 1e160, 1e308):
            try:
                plan = formula(**arguments | {name: value})
            except ValueError as error:
                assert "range of float64" in str(error) or "must lie in" in str(error)
            else:
                assert getattr(plan, "samples", plan) >= 1


def test_lemma_10_steps_names_a_zero_eigenvalue():
    with pytest.raises(ValueError, match="top_eigenvalue"):
        theory.lemma_10_steps(1, 8, top_eigenvalue=0)
