import numpy as np
import pytest

from gapfree_claims._support.complexity import least_samples


@pytest.mark.parametrize("guess", [3, 700, 50_000])
def test_the_least_n_does_not_depend_on_the_guess(guess):
    assert least_samples(lambda n, trials: np.full(trials, (777 / n) ** 2), 5, 0.75, guess) == pytest.approx(
        777
    )


@pytest.mark.parametrize(("error", "message"), [(2.0, "does not cross"), (np.nan, "NaN")])
def test_a_hopeless_search_is_an_error(error, message):
    with pytest.raises(ArithmeticError, match=message):
        least_samples(lambda n, trials: np.full(trials, error), 5, 0.75, 10)
