import pytest

from gapfree import theory

TARGET = {"dimension": 2, "gamma": 0.5, "max_error": 0.5, "failure_probability": 0.3}
CALLS = {
    theory.proposition_1: {**TARGET, "variance": 1, "noise_bound": 1},
    theory.theorem_2: {"variance": 0.5, "gamma": 0.05, "max_error": 0.01},
    theory.corollary_2: {"variance": 2, "alpha": 0.001},
}


@pytest.mark.parametrize(("function", "expected"), list(zip(CALLS, (683, 247, 772), strict=True)))
def test_sample_sizes_do_not_depend_on_the_unit(function, expected):
    arguments = CALLS[function]
    powers = {"variance": 2, "noise_bound": 1}
    rescaled = {name: value * 4 ** powers.get(name, 0) for name, value in arguments.items()}
    assert function(**arguments) == function(**rescaled, top_eigenvalue=4) == expected


def test_theorem_1_without_noise_is_the_power_method_term():
    assert theory.theorem_1(**TARGET, variance=0).samples == 786


@pytest.mark.parametrize(
    ("function", "name", "value"),
    [
        (theory.proposition_1, "noise_bound", 0),
        (theory.proposition_1, "failure_probability", 0.5),
        (theory.theorem_2, "gamma", 0.25),
        (theory.theorem_2, "max_error", 0.25),
        (theory.corollary_2, "alpha", 1 / 32),
    ],
)
def test_arguments_outside_the_hypotheses_are_named(function, name, value):
    with pytest.raises(ValueError, match=name):
        function(**{**CALLS[function], name: value})
