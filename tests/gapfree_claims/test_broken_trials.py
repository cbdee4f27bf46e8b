"""A trial whose product is zero or NaN must never count for the statement."""

import numpy as np
import pytest

from claimkit import Context, Verdict
from gapfree_claims.s3_oja import _low_share
from gapfree_claims.s5_high_probability.lemma_07 import _paths, statement

CHECKS = {
    "both-parts": (statement.both_parts, statement, "run_products"),
    "near-the-centre": (statement.near_the_centre, _paths, "library_product"),
    "with-noise": (lambda context: _low_share.noisy_cases(context, 8), _low_share, "library_product"),
}


def verdicts(monkeypatch, name, factor):
    check, module, source = CHECKS[name]
    sound = getattr(module, source)

    def broken(*arguments):
        products = sound(*arguments)
        products[::2] *= factor
        return products

    monkeypatch.setattr(module, source, broken)
    return [case.verdict for case in check(Context(name, seed=0, profile="quick"))]


@pytest.mark.parametrize("name", CHECKS)
def test_half_of_the_products_at_zero_give_no_support(monkeypatch, name):
    assert set(verdicts(monkeypatch, name, 0)) & {Verdict.REFUTED, Verdict.INCONCLUSIVE}


@pytest.mark.parametrize("name", CHECKS)
def test_nan_products_are_an_error(monkeypatch, name):
    with pytest.raises(ArithmeticError, match="NaN"):
        verdicts(monkeypatch, name, np.nan)
