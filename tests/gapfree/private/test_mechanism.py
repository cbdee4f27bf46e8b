import itertools
import math

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from gapfree._private.mechanism import (
    OCTAVES,
    AxisSquares,
    CellCounts,
    CellSums,
    Curator,
    Frame,
    MissingCounts,
    NormCounts,
    OjaProduct,
    RemovedSquares,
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
    "missing counts, shrunk": MissingCounts(np.arange(3), most=1),
    "cell counts": CellCounts(np.arange(3)),
    "cell counts of two columns": CellCounts(np.array([0, 2])),
    "cell sums": CellSums(np.array([0, 2])),
    "cell squares": CellSums(np.arange(3), squared=True),
    "axis squares": AxisSquares(np.array([[0.5, 1e-9], [0, 1e200], [0, 1e200]])),
    "removed squares": RemovedSquares(4.0, 1.0, PLANE, np.ones(2), np.array([20, 1e-300]), 1e300),
    "removed squares, stretched": RemovedSquares(
        4.0, np.array([1e-6, 1, 1e150]), PLANE, np.ones(2), np.ones(2), 1e-9
    ),
    "row sum": RowSum(9.0),
    "second moment": SecondMoment(9.0),
    "moment in a plane": SecondMoment(9.0, PLANE),
    "moment on a line": SecondMoment(9.0, PLANE[:, :1]),
    "trace": SecondMoment(9.0, trace=True),
    "oja": OjaProduct(PLANE[:, :1], 9.0, 0.01),
    "oja in a plane": OjaProduct(PLANE, 9.0, 0.01),
}
CELLS = [0, 5e-324, 1e-170, 0.1, -0.1, 3, -3, 1e6, -1e200, 1.7e308, np.inf, -np.inf, np.nan]
FRAMES = [
    Frame(),
    Frame(np.array([10.0, 0, -1e308])),
    Frame(unit=2.0**-1000),
    Frame(unit=2.0**1000),
    Frame(np.ones(3), scale=np.array([1e-300, 0, 1e300])),
]


def largest_change(query, frame):
    rows = [
        [first, second, third] for first, second, third in itertools.product(CELLS, [0, 3, np.nan], CELLS)
    ]
    terms = np.array([block_totals(frame, [query], np.array([row]))[0].ravel() for row in rows])
    return pdist(terms[:, terms.any(axis=0)]).max(initial=0)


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


def test_removed_squares_add_up_what_each_clip_takes():
    query = RemovedSquares(
        5.0, np.array([2.0, 1, 3]), PLANE[:, :1], np.array([10.0]), np.array([60.0]), 100.0
    )
    rows = [[1, 1, 1], [2, 0, 0], [0, 3, 1], [1e9, 0, 0]]
    terms = [block_totals(Frame(), [query], np.array([row], dtype=float))[0].item() for row in rows]
    assert terms == pytest.approx([0, (16 - 10) / 60, (9 + 9) / 2 / 100, 1])


def test_counts_see_the_true_size_of_extreme_rows():
    X = np.array([[0, 0], [2.0**-900, 0], [3, np.nan], [0, 2.0**900]])
    X.flags.writeable = False
    (counts,) = block_totals(Frame(), [NormCounts(np.array([-1801, -1799, 3, 4, 1799, 1801]))], X)
    assert counts.tolist() == [1, 1, 0, 1, 0, 1, 0]


def test_cells_are_counted_by_sign_and_power_of_two():
    cells = [0.0, -0.0, 5e-324, 1, 1.99, 2, -1, -0.5, 1e300, -1e300, np.nan, -np.nan, np.inf, -np.inf]
    (counts,) = block_totals(Frame(), [CellCounts(np.array([1]))], np.c_[np.ones(len(cells)), cells])
    one = OCTAVES // 2 + 1  # how far the bin of 1 is from the middle
    expected = {0: 3, one: 2, one + 1: 1, -one: 1, 1 - one: 1, OCTAVES: 1, -OCTAVES: 1}
    assert {bin - OCTAVES: counts[0, bin] for bin in np.flatnonzero(counts)} == expected


def test_cell_queries_skip_missing_cells_and_write_to_none():
    X, columns = np.array([[3, 12, np.nan], [np.inf, 9, -np.inf], [-0.5, 1e300, 0.5]]), np.arange(3)
    X.flags.writeable = False
    queries = [
        CellSums(columns),
        CellSums(columns, squared=True),
        MissingCounts(columns),
        MissingCounts(columns, 1),
    ]
    totals = block_totals(Frame(np.array([0, 10, 0]), scale=np.array([1, 4, 1])), queries, X)
    expected = [[0.5, 1.25, 0.5], [1.25, 1.3125, 0.25], [1, 0, 2], [0.5**0.5, 0, 1 + 0.5**0.5]]
    np.testing.assert_allclose(totals, expected)
    assert block_totals(Frame(), queries[:1], X)[0].tolist() == [0.5, 3, 0.5]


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
