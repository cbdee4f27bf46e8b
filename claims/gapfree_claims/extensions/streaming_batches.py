"""Extension: the streaming estimator does not depend on how its rows are batched."""

from collections.abc import Iterator

import numpy as np

import gapfree
from claimkit import Case, Claim, Constants, Context, Control, Evidence, at_most

claim = Claim(
    id="extension-streaming-batches",
    name="Streaming PCA in batches",
    title="Batching does not change the streaming estimate",
    statement=r"""
        With one seed, `StreamingPCA` gives the same components, up to rounding, wherever its rows are cut into
        batches. On at most <<exact_columns>> columns they are those of offline PCA.
    """,
    constants=Constants(exact_columns=256),
    blind_spots="Compared in float64 at a few instances, with $10^{-7}$ standing for rounding.",
)

ROUNDING = 1e-7


def _rows(context: Context, d: int) -> np.ndarray:
    return context.rng.standard_normal((400, d)) / np.arange(1, d + 1) + 10


def _distance(first: np.ndarray, second: np.ndarray) -> float:
    return float(np.max([gapfree.sign_distance(u, v) for u, v in zip(first, second, strict=True)]))


@claim.check(
    "any-cuts", Evidence.EXACT, Control("one-row-lost", "Loses the last row.", lost=1), tightness=False
)
def any_cuts(context: Context, lost: int = 0) -> Iterator[Case]:
    """One call of `fit` beside `partial_fit` on batches cut at random, some shorter than $k$."""
    for d in 10, 60, 520:
        X, seed = _rows(context, d), int(context.rng.integers(2**32))
        whole, pieces = gapfree.StreamingPCA(3, random_state=seed), gapfree.StreamingPCA(3, random_state=seed)
        for batch in np.split(X[: len(X) - lost], [1, 3, *np.sort(context.rng.integers(4, len(X), size=8))]):
            pieces.partial_fit(batch)
        yield at_most(_distance(whole.fit(X).components_, pieces.components_), ROUNDING, d=d)


@claim.check(
    "narrow-data", Evidence.EXACT, Control("wider", "Takes 520 columns.", widths=(520,)), tightness=False
)
def narrow_data(
    context: Context, widths: tuple[int, ...] = (3, 32, claim.constants.exact_columns)
) -> Iterator[Case]:
    """The components beside the singular vectors of the centred rows."""
    for d in widths:
        X = _rows(context, d)
        offline = np.linalg.svd(X - X.mean(axis=0), full_matrices=False)[2][:3]
        streamed = gapfree.StreamingPCA(3, random_state=context.rng).fit(X).components_
        yield at_most(_distance(streamed, offline), ROUNDING, d=d)
