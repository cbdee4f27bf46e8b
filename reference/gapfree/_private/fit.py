"""A private fit and its result: all of PrivatePCA that the command needs, without the import of scikit-learn."""

from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from gapfree._estimators.archive import saved_array
from gapfree._estimators.model import Model, with_largest_positive
from gapfree._estimators.warn import warn_caller
from gapfree._files.reading import listed
from gapfree._private.doubts import Doubt
from gapfree._private.ledger import Entry, Ledger
from gapfree._private.mechanism import Curator
from gapfree._private.noise import Sampler, make_sampler
from gapfree._private.plan import Plan, release
from gapfree._private.rows import as_rows
from gapfree._validation import count, finite_array, generator, in_range, positive
from gapfree.accounting import gaussian_mu
from gapfree.typing import Array

METHODS = ("auto", "oja", "analyze_gauss")
SAMPLERS = ("default", "opendp")
_WIDEST_ANALYZE_GAUSS = 20_000
_MOST_ROWS_EXPOSED = 0.1  # δ·n: publishing each row with probability δ would meet the guarantee


class PrivateFit(Model):
    _is_private = True
    mean_noise_: Array | None = None  # an earlier release's model did not record it

    def __init__(
        self,
        n_components: int = 1,
        *,
        epsilon: float = 1.0,
        delta: float = 1e-6,
        center: bool = True,
        scale: bool = False,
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
        self.scale = scale
        self.method = method
        self.mean = mean
        self.norm_clip = norm_clip
        self.projection_clip = projection_clip
        self.top_eigenvalue = top_eigenvalue
        self.whiten = whiten
        self.sampler = sampler
        self.random_state = random_state

    def _fit(
        self,
        X: Any,
        *,
        names: Sequence[str] | None = None,
        curator_type: type[Curator] = Curator,
        add_noise: Sampler | None = None,
    ) -> Self:
        """`names` are for rows that carry none.

        An audit passes a curator with a planted bug, or a sampler that records and repeats answers.
        """
        plan, mu = self._plan(), self._mu()
        if isinstance(X, Iterator) and (missing := plan.needs_for_one_pass()):
            raise ValueError(
                "this fit takes several passes, but the data can be read only once. Pass an array or "
                f"a list of batches; or, for a fit in one pass, set {', '.join(missing)}"
            )
        rng = generator(self.random_state)
        add_noise = add_noise or make_sampler(self.sampler, None if self.random_state is None else rng)
        rows = as_rows(X)
        curator = curator_type(rows, mu, add_noise)
        _require_fitting_width(plan, curator.d)
        result = release(curator, plan, np.random.default_rng(rng.integers(2**63)))

        names = names or rows.names
        self._set_columns(curator.d, names, rows.labels)
        self.components_ = with_largest_positive(result.basis.T)
        self.explained_variance_, self.explained_variance_ratio_ = result.variances, result.variance_ratios
        self.mean_, self.method_, self.norm_clip_ = result.mean, result.method, result.norm_clip
        self.mean_noise_, self.scale_ = result.mean_noise, result.scale
        self.ledger_ = Ledger(tuple(curator.entries), float(self.delta), seeded=self.random_state is not None)
        messages = [f"PrivatePCA's result is unreliable: {_worded(doubt, names)}" for doubt in result.doubts]
        messages += [_worded(notice, names) for notice in result.notices]
        if self.ledger_.delta * curator.n > _MOST_ROWS_EXPOSED * (1 + 1e-9):
            messages.append(
                f"a delta of {self.ledger_.delta:g} is not well below 1/n for {curator.n:,} rows, which makes "
                f"the guarantee weak; pass delta= with {_MOST_ROWS_EXPOSED / 10 ** len(str(curator.n)):g} or less"
            )
        for message in messages:
            warn_caller(message)
        return self

    @classmethod
    def _saved_name(cls) -> str:
        return "PrivatePCA" if cls is PrivateFit else cls.__name__

    def _saved_parameters(self) -> dict[str, Any]:
        return super()._saved_parameters() | {"random_state": None}

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        state = {"method": self.method_, "norm_clip": self.norm_clip_, "ledger": self.ledger_.to_dict()}
        return state, {} if self.mean_noise_ is None else {"mean_noise_": self.mean_noise_}

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        self.method_, self.norm_clip_, ledger = state["method"], state["norm_clip"], state["ledger"]
        entries = tuple(Entry(**entry) for entry in ledger["entries"])
        self.ledger_ = Ledger(entries, ledger["delta"], ledger["seeded"])
        if "mean_noise_" in arrays:
            self.mean_noise_ = saved_array(arrays, "mean_noise_", len(self.mean_), with_nan=True)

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
            ("scale", (True, False)),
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
            scale=self.scale,
            mean=None if self.mean is None else finite_array("mean", self.mean, 1).copy(),
            **{name: positive(name, value) for name, value in squares.items() if value is not None},
        )


def _worded(doubt: Doubt, names: Sequence[str] | None) -> str:
    columns = doubt.columns
    if names is not None:
        which = listed([names[column] for column in columns])
    else:
        more = f" and {len(columns) - 12} more" if len(columns) > 12 else ""
        which = f"{', '.join(map(str, columns[:12]))}{more} (counting from 0)"
    return doubt.text.format(columns=f"column{'s' * (len(columns) > 1)} {which}")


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
