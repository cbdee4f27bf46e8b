"""Extension: a private estimate of λ₁, which the paper takes as public."""

import warnings
from collections.abc import Iterator

import numpy as np

import gapfree
from claimkit import Case, Claim, Constants, Context, Control, Evidence, statistical
from gapfree.typing import Array

claim = Claim(
    id="extension-private-top-eigenvalue",
    name="A private estimate of λ₁",
    title="λ₁ can be estimated privately, with no bound on the data",
    statement=r"""
        Section 7 takes $\lambda_1$ and $\nu$ as public, and the rows as centred. `PrivatePCA` is given none of
        these. At $\varepsilon = <<epsilon>>$ and $\delta = 10^{-<<delta_exponent>>}$ for the whole fit, on <<rows>>
        rows in <<dimension>> dimensions of unknown scale and mean, its `explained_variance_[0]` lies within
        <<percent>>% of the population's $\lambda_1$ in more than $<<success>>$ of all fits ($<<full_success>>$ in the
        full profile), for each of its two methods.
    """,
    constants=Constants(
        epsilon=1, delta_exponent=6, rows=8000, dimension=6, percent=15, success="1/2", full_success="9/10"
    ),
    blind_spots="""
        This is a measurement, not a theorem, and it has no sample complexity. Clipping biases the estimate
        downward, and far more so with a few hundred rows or with heavier tails than these.
    """,
)

OURS = claim.constants
ROWS, TOLERANCE = OURS.rows, OURS.percent / 100
EPSILON, DELTA = float(OURS.epsilon), 10.0**-OURS.delta_exponent
SPECTRA = {"gap": [1, 0.5, 0.3, 0.3, 0.1, 0.1], "near tie": [1, 0.99, 0.98, 0.5, 0.2, 0.1]}


def estimates(rng: np.random.Generator, method: str, trials: int) -> Array:
    """The estimate over λ₁, each on fresh rows of a random law, scale and mean."""
    ratios = np.empty(trials)
    for trial in range(trials):
        spectrum = np.resize(list(SPECTRA.values())[rng.integers(len(SPECTRA))], OURS.dimension)
        X = rng.standard_normal((ROWS, len(spectrum))) * np.sqrt(spectrum)
        if rng.random() < 0.5:
            X *= np.sqrt(8 / rng.chisquare(10, (ROWS, 1)))  # Student's t with the same covariance
        scale, mean = (
            10 ** rng.uniform(-50, 50),
            10 ** rng.uniform(-1, 3) * rng.standard_normal(len(spectrum)),
        )
        with warnings.catch_warnings(action="ignore"):
            model = gapfree.PrivatePCA(epsilon=EPSILON, delta=DELTA, method=method, random_state=rng)
            model.fit((X + mean) * scale)
        ratios[trial] = model.explained_variance_[0] / scale**2
    return ratios


@claim.check(
    "relative-error",
    Evidence.STATISTICAL,
    Control("smaller-eigenvalue", "Judges the estimates against 0.75 λ₁.", truth=0.75),
    Control("larger-eigenvalue", "Judges the estimates against 1.35 λ₁.", truth=1.35),
    tightness=False,
)
def relative_error(context: Context, truth: float = 1.0) -> Iterator[Case]:
    r"""Each fit sees fresh rows: Gaussian or Student's $t$ with 10 degrees of freedom, with a gap or a near tie
    at the top, a scale between $10^{-50}$ and $10^{50}$, and a mean up to $10^3$ standard deviations away."""
    trials, required = context.pick(quick=(44, float(OURS.success)), full=(400, float(OURS.full_success)))
    for method in "analyze_gauss", "oja":
        ratios = context.once(estimates, method, trials)
        low, median, high = np.quantile(ratios, [0.05, 0.5, 0.95])
        context.note(
            f"With {method}, estimate/λ₁ has median {median:.3f}; 90% lie in [{low:.3f}, {high:.3f}]."
        )
        close = ~statistical.exceeds(np.abs(ratios / truth - 1), TOLERANCE)
        rate = statistical.rate(close, context.level(2))
        yield statistical.at_least(rate, required, method=method, trials=trials)
