"""Extension: the streaming estimator comes close to offline PCA with nothing tuned."""

from collections.abc import Iterator

import numpy as np
import scipy.sparse.linalg

import gapfree
from claimkit import Case, Claim, Constants, Context, Control, Evidence
from claimkit.statistical import at_least, exceeds, rate

claim = Claim(
    id="extension-streaming-accuracy",
    name="Accuracy of streaming PCA",
    title="One untuned pass comes close to offline PCA",
    statement=r"""
        On independent Gaussian rows with an unknown mean and the spectrum $\lambda_j = 1/j$, `StreamingPCA` with its
        defaults loses, in most draws, at most <<loss_factor>> times as much variance as offline PCA of the same rows.
        The loss of $k$ orthonormal components $W$ is
        $1 - \mathrm{Tr}(W^\top \Sigma W) / (\lambda_1 + \dots + \lambda_k)$.
    """,
    constants=Constants(loss_factor="1.5"),
    blind_spots="""
        This is measured on one spectrum and is not proved. The paper's theorems cover neither $k > 1$ nor steps that
        depend on the data. The benchmarks cover real rows, flat spectra and sorted streams.
    """,
)

FACTOR = float(claim.constants.loss_factor)


def _loss_ratio(rng: np.random.Generator, n: int, d: int, k: int, kept: float) -> float:
    spectrum = 1 / np.arange(1, d + 1)
    X = rng.standard_normal((n, d)) * np.sqrt(spectrum) + 3
    streamed = gapfree.StreamingPCA(k, random_state=rng).fit(X[: int(kept * n)]).components_
    offline = scipy.sparse.linalg.svds(X - X.mean(axis=0), k, rng=rng)[2]
    ours, best = (spectrum[:k].sum() - (components**2 @ spectrum).sum() for components in (streamed, offline))
    return float(ours / best)


@claim.check(
    "beside-offline-pca",
    Evidence.STATISTICAL,
    Control("two-fifths-of-the-rows", "Gives the estimator only two fifths of the rows.", kept=0.4),
    tightness=False,
)
def beside_offline_pca(context: Context, kept: float = 1.0) -> Iterator[Case]:
    """The share of draws in which the ratio of the two losses is at most <<loss_factor>> lies above one half. The
    rows are too wide and too many for the estimator to keep exactly."""
    cases = context.pick(quick=[(400, 520, 2)], full=[(4000, 520, 10), (4000, 520, 1)])
    for n, d, k in cases:
        ratios = np.array([_loss_ratio(context.rng, n, d, k, kept) for _ in range(40)])
        context.note(f"n = {n}, d = {d}, k = {k}: the median ratio is {np.median(ratios):.2f}.")
        yield at_least(rate(~exceeds(ratios, FACTOR), context.level(len(cases))), 0.5, n=n, d=d, k=k)
