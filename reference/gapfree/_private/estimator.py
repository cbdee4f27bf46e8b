"""The scikit-learn estimator around a private fit."""

from typing import Any, Self

from gapfree._estimators.projection import Projection
from gapfree._estimators.warn import warn_caller
from gapfree._private.fit import PrivateFit


class PrivatePCA(PrivateFit, Projection):
    """Principal components that are (ε, δ)-differentially private for one replaced row, on any input.

    The shape of the data and its column names are public. The mean, the clips and λ₁ are estimated within the
    budget unless given. Each `fit` spends the budget again, and `transform` of the training rows is not private.
    A cell that is not a finite number counts as lying at the mean. Warnings come from released values only;
    one that calls the result unreliable names the cause. See docs/private.md, and docs/terms.md for the symbols.

    Args:
        n_components: k, the number of components.
        epsilon, delta: the budget of one fit. δ should be well below 1/n.
        center: whether to subtract the mean.
        scale: whether to divide each column by a private estimate of its standard deviation (without centring,
            of its root mean square). Components, variances, clips and λ₁ are then in the scaled units.
        method: "oja" (Algorithm 3's clipped query: O(dk) memory, many passes), "analyze_gauss" (one noisy
            covariance matrix: O(d²) memory), or "auto", which chooses from public and released values.
        mean: a public mean, shape (d,).
        norm_clip: a public R₁. Centred rows are shrunk to this *squared* norm.
        projection_clip: a public R₂, the bound on a row's squared norm within the components ("oja" only).
        top_eigenvalue: a public λ₁ ("oja" and "auto" only).
        whiten: whether `transform` scales each component to unit variance.
        sampler: "default", or "opendp" for OpenDP's exact and slower sampler.
        random_state: None for noise from the operating system. A seed is for tests: whoever knows it can
            remove the noise. A fitted model is saved and pickled without it.

    Attributes:
        components_: shape (k, d), orthonormal rows.
        explained_variance_, explained_variance_ratio_: shape (k,), largest first.
        mean_: shape (d,); zero without centring.
        mean_noise_: shape (d,), the standard deviation of the noise in `mean_`; NaN where no mean was found.
        scale_: shape (d,), or None without scaling.
        method_: the method that ran.
        norm_clip_: the R₁ that was used; where columns in mixed units were balanced, a bound on the clipped rows.
        ledger_: what was spent. Its `entries` list each noisy answer's `purpose`, `sensitivity` and `noise_scale`, and
            its `mu`, `epsilon` and `delta` are their composition. `print` gives a summary.

    Example:
        >>> import numpy as np
        >>> from gapfree import PrivatePCA
        >>> X = np.random.default_rng(0).normal(100, [5, 2, 1], size=(20_000, 3))
        >>> model = PrivatePCA(n_components=2, epsilon=1.0, delta=1e-6).fit(X)
        >>> np.abs(model.components_).argmax(axis=1)  # the column that each component follows
        array([0, 1])
        >>> round(model.ledger_.epsilon, 3)
        1.0
    """

    def fit(self, X: Any, y: Any = None) -> Self:
        """Spend the budget on the rows of `X`.

        Args:
            X: shape (n, d): an array, memmap, sparse matrix, data frame, Dask collection or iterable of batches.
            y: ignored.

        Returns:
            This estimator, fitted.
        """
        return self._fit(X)

    def fit_transform(self, X: Any, y: Any = None) -> Any:
        """`fit`, then `transform`. It warns, since the scores of the training rows are not private.

        Args:
            X: shape (n, d), as for `fit`.
            y: ignored.

        Returns:
            The scores, shape (n, k), without noise.
        """
        scores = super().fit_transform(X)
        warn_caller(
            "PrivatePCA.fit_transform returns the training rows' scores without noise, so they, and any later "
            "step of a Pipeline that is fitted to them, are not private. Only the fitted PrivatePCA is. If the "
            "scores stay secret, call fit and then transform"
        )
        return scores

    def __getstate__(self) -> dict[str, Any]:
        state = dict(super().__getstate__())
        if "ledger_" in state:
            state["random_state"] = None  # it would let the pickle's reader remove the noise
        return state
