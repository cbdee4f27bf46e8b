import itertools
import math

import numpy as np
import pytest

from gapfree._private.mechanism import (
    Curator,
    Frame,
    MissingCounts,
    NormCounts,
    OjaProduct,
    Request,
    RowSum,
    SecondMoment,
    block_totals,
)
from gapfree._private.rows import as_rows
from gapfree.algorithms.clipping import clip_norms, clipped_query

pytestmark = pytest.mark.filterwarnings("error")

PLANE = np.eye(3)[:, :2]
QUERIES = {
    "norm counts": NormCounts(np.arange(-5.0, 6)),
    "projection counts": NormCounts(np.arange(-5.0, 6), PLANE),
    "missing counts": MissingCounts(np.arange(3)),
    "row sum": RowSum(9.0),
    "second moment": SecondMoment(9.0),
    "moment in a plane": SecondMoment(9.0, PLANE),
    "moment on a line": SecondMoment(9.0, PLANE[:, :1]),
    "trace": SecondMoment(9.0, trace=True),
    "oja": OjaProduct(PLANE[:, :1], 9.0, 0.01),
    "oja in a plane": OjaProduct(PLANE, 9.0, 0.01),
}
CELLS = [0, 5e-324, 1e-170, 0.1, -0.1, 3, -3, 1e6, -1e200, 1.7e308, np.inf, -np.inf, np.nan]
FRAMES = [Frame(), Frame(np.array([10.0, 0, -1e308])), Frame(unit=2.0**-1000), Frame(unit=2.0**1000)]


def largest_change(query, frame):
    rows = [
        [first, second, third] for first, second, third in itertools.product(CELLS, [0, 3, np.nan], CELLS)
    ]
    terms = np.array([block_totals(frame, [query], np.array([row]))[0].ravel() for row in rows])
    return np.linalg.norm(terms[:, None] - terms[None], axis=2).max()


@pytest.mark.parametrize("name", QUERIES)
def test_sensitivity_holds_on_any_row_and_is_attained(name):
    query = QUERIES[name]
    changes = [largest_change(query, frame) for frame in FRAMES]
    assert np.max(changes) <= query.sensitivity * (1 + 1e-14)
    assert changes[0] >= 0.99 * query.sensitivity  # Oja's bound is attained only as R₂/R₁ → 0


def test_oja_product_is_the_query_of_algorithm_3():
    rng = np.random.default_rng(0)
    X, basis = rng.standard_t(3, (200, 6)), np.linalg.qr(rng.standard_normal((6, 2)))[0]
    (total,) = block_totals(Frame(), [OjaProduct(basis, 8.0, 1.5)], X)
    np.testing.assert_allclose(total / 200, clipped_query(clip_norms(X, 8.0), basis, 1.5))


def test_counts_see_the_true_size_of_extreme_rows():
    X = np.array([[0, 0], [2.0**-900, 0], [3, np.nan], [0, 2.0**900]])
    X.flags.writeable = False
    (counts,) = block_totals(Frame(), [NormCounts(np.array([-1801, -1799, 3, 4, 1799, 1801]))], X)
    assert counts.tolist() == [1, 1, 0, 1, 0, 1, 0]


def test_curator_calibrates_records_and_refuses_to_overspend():
    scales = []
    curator = Curator(as_rows(np.ones((5, 2))), 0.5, lambda total, scale: scales.append(scale) or total)
    (answer,) = curator.ask(Frame(), Request("mean", RowSum(9.0), 0.64))
    assert answer.value.tolist() == [5, 5]
    assert scales == [answer.noise] == [curator.entries[0].noise_scale]
    assert 6 / 0.4 < answer.noise < 6 / 0.4 * (1 + 1e-8)
    for share in 0.37, 0, -0.1, math.nan:
        with pytest.raises(RuntimeError, match="remaining budget"):
            curator.ask(Frame(), Request("mean", RowSum(9.0), 1e-9), Request("mean", RowSum(9.0), share))
    assert len(scales) == 1


def test_sums_across_blocks_lose_nothing_to_rounding():
    rows = as_rows(np.array([[1.0]] + [[2.0**-53]] * 1000))
    assert rows.sum(lambda cells: [cells[0].copy()], 1)[0] == 1 + 1000 * 2.0**-53
