"""The scikit-learn estimator around a private fit."""

import warnings
from collections.abc import Iterator
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.extmath import svd_flip

from gapfree._estimators.projection import Projection
from gapfree._private.ledger import Entry, Ledger
from gapfree._private.mechanism import Curator
from gapfree._private.noise import Sampler, make_sampler
from gapfree._private.plan import Plan, release
from gapfree._private.rows import as_rows
from gapfree._validation import count, finite_array, in_range, positive
from gapfree.accounting import gaussian_mu
from gapfree.typing import Array

METHODS = ("auto", "oja", "analyze_gauss")
SAMPLERS = ("default", "opendp")
_WIDEST_ANALYZE_GAUSS = 20_000


class PrivatePCA(Projection):
    """Principal components that are (ε, δ)-differentially private for one replaced row, on any input.

    The shape of the data and its column names are public. The mean, the clips and λ₁ are estimated within the
    budget unless given. Each `fit` spends the budget again, and `transform` of the training rows is not private.
    A cell that is not a finite number counts as lying at the mean, without notice.

    Args:
        n_components: k.
        epsilon, delta: the budget of one fit.
        center: whether to subtract the mean.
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
        method_: the method that ran.
        norm_clip_: the R₁ that was used.
        ledger_: every noisy answer's sensitivity and noise, with their total as `.epsilon` and `.delta`.
    """

    def __init__(
        self,
        n_components: int = 1,
        *,
        epsilon: float = 1.0,
        delta: float = 1e-6,
        center: bool = True,
        method: str = "auto",
        mean: ArrayLike | None = None,
        norm_clip: float | None = None,
        projection_clip: float | None = None,
        top_eigenvalue: float | None = None,
        whiten: bool = False,
        sampler: str = "default",
        random_state: Any = None,
    ) -> None:
        self.n_components = n_components
        self.epsilon = epsilon
        self.delta = delta
        self.center = center
        self.method = method
        self.mean = mean
        self.norm_clip = norm_clip
        self.projection_clip = projection_clip
        self.top_eigenvalue = top_eigenvalue
        self.whiten = whiten
        self.sampler = sampler
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        """Fit to an array, memmap, sparse matrix, DataFrame, Dask array or iterable of batches."""
        return self._fit(X)

    def _fit(
        self, X: Any, *, curator_type: type[Curator] = Curator, add_noise: Sampler | None = None
    ) -> Self:
        """An audit passes a curator with a planted bug, or a sampler that records and repeats answers."""
        plan, mu = self._plan(), self._mu()
        if isinstance(X, Iterator) and (missing := plan.needs_for_one_pass()):
            raise ValueError(
                "this fit takes several passes, but the data can be read only once. Pass an array or "
                f"a list of batches; or, for a fit in one pass, set {', '.join(missing)}"
            )
        rng = np.random.default_rng(self.random_state)
        add_noise = add_noise or make_sampler(self.sampler, None if self.random_state is None else rng)
        rows = as_rows(X)
        curator = curator_type(rows, mu, add_noise)
        _require_fitting_width(plan, curator.d)
        result = release(curator, plan, np.random.default_rng(rng.integers(2**63)))

        self._set_columns(curator.d, rows.names)
        self.components_ = svd_flip(None, result.basis.T.copy(), u_based_decision=False)[1]
        self.explained_variance_, self.explained_variance_ratio_ = result.variances, result.variance_ratios
        self.mean_, self.method_, self.norm_clip_ = result.mean, result.method, result.norm_clip
        self.ledger_ = Ledger(tuple(curator.entries), float(self.delta), seeded=self.random_state is not None)
        if result.doubt:
            warnings.warn(f"PrivatePCA's result is unreliable: {result.doubt}", stacklevel=3)
        return self

    def __getstate__(self) -> dict[str, Any]:
        state = dict(super().__getstate__())
        if "ledger_" in state:
            state["random_state"] = None  # it would let the pickle's reader remove the noise
        return state

    def _saved_parameters(self) -> dict[str, Any]:
        return self.get_params() | {"random_state": None}

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        return {"method": self.method_, "norm_clip": self.norm_clip_, "ledger": self.ledger_.to_dict()}, {}

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        self.method_, self.norm_clip_, ledger = state["method"], state["norm_clip"], state["ledger"]
        entries = tuple(Entry(**entry) for entry in ledger["entries"])
        self.ledger_ = Ledger(entries, ledger["delta"], ledger["seeded"])

    def _mu(self) -> float:
        mu = gaussian_mu(in_range("epsilon", self.epsilon, 0, 1e9, with_high=True), self.delta)
        if mu < 1e-9:
            raise ValueError(
                f"epsilon={self.epsilon} with delta={self.delta} leaves nothing but noise; raise one"
            )
        return mu

    def _plan(self) -> Plan:
        for name, allowed in (
            ("method", METHODS),
            ("sampler", SAMPLERS),
            ("center", (True, False)),
            ("whiten", (True, False)),
        ):
            if getattr(self, name) not in allowed:
                raise ValueError(f"{name} must be one of {allowed}, got {getattr(self, name)!r}")
        if self.mean is not None and not self.center:
            raise ValueError("mean is given but center=False; drop one of them")
        squares = {name: getattr(self, name) for name in ("norm_clip", "projection_clip", "top_eigenvalue")}
        return Plan(
            n_components=count("n_components", self.n_components),
            method=self.method,
            center=self.center,
            mean=None if self.mean is None else finite_array("mean", self.mean, 1).copy(),
            **{name: positive(name, value) for name, value in squares.items() if value is not None},
        )


def _require_fitting_width(plan: Plan, d: int) -> None:
    if plan.n_components > d:
        raise ValueError(
            f"n_components={plan.n_components} must be at most the number of columns, n_features={d}"
        )
    if plan.mean is not None and len(plan.mean) != d:
        raise ValueError(f"mean has {len(plan.mean)} entries but X has {d} columns")
    if plan.method == "analyze_gauss" and d > _WIDEST_ANALYZE_GAUSS:
        raise ValueError(
            f"method='analyze_gauss' takes at most {_WIDEST_ANALYZE_GAUSS} columns, got {d}; use 'oja'"
        )
