"""Extension: the tuned private method beside Algorithm 3 and Analyze Gauss, on Section 8.2's problem."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.special import ndtri

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, Study, holds, statistical
from gapfree.accounting import gaussian_mu
from gapfree.simulation import (
    analyze_gauss_on_moment,
    covariance_query,
    sample_covariance,
    sketch_oja_on_query,
)
from gapfree.typing import Array
from gapfree_claims._support import section_8
from gapfree_claims.extensions._private_model import modelled_fit

claim = Claim(
    id="extension-private-accuracy",
    title="One tuned run has far less error than Algorithm 3 as printed",
    statement=r"""
        On Section 8.2's problem ($\varepsilon = 1$, $\delta = 10^{-6}$, $\gamma = 0.05$), the Oja method of
        `PrivatePCA` has under half the cPCA error of Algorithm 3 and of Analyze Gauss with the printed settings
        (in geometric mean). It uses Algorithm 3's query in one run, with tight clips that it estimates within the
        budget, exactly calibrated noise, a budget that grows over the steps, and averaged late answers.
        Analyze Gauss with exact calibration and its clip at the true 90th percentile is shown beside them.
    """,
    blind_spots=r"""
        The rows are not drawn. Every method sees an exact draw of $\hat\Sigma$. The printed clips are taken to
        touch no row. The tight clips do, and are modelled by their expected effect: an answer is scaled by
        $\mathbb{E}\min(q, c)/\mathbb{E}q$, where $q$ is the clipped square and $c$ its clip, and counts are drawn
        from $q$'s $\chi^2$ law. That leaves out the sampling noise that clipping adds, and is compared with
        real rows at a small size only. At the paper's $d = 5000$ there are only four trials.
    """,
)

GAMMA, ROWS_PER_DIMENSION = 0.05, 2000
TUNED, CALIBRATED = "PrivatePCA, oja", "Analyze Gauss, calibrated"
STARVED = "PrivatePCA, oja, ε = 0.02"
PRINTED = ("Algorithm 3, printed", "Analyze Gauss, printed")


def trial_errors(rng: np.random.Generator, d: int, n: int) -> dict[str, float]:
    """Each method's cPCA error on one spectrum and one Σ̂."""
    spectrum = section_8.draw_spectrum(d, rng)
    moment, printed = sample_covariance(spectrum, n, rng, np.float32), section_8.printed_settings(d, n)
    percentile = spectrum.sum() + ndtri(0.9) * math.sqrt(2 * spectrum @ spectrum)
    # A Frobenius sensitivity of √2·R₁/n, spread over both triangles, leaves R₁/n off the diagonal.
    calibrated_noise = percentile / n / gaussian_mu(section_8.EPSILON, section_8.DELTA)
    vectors = {
        TUNED: modelled_fit(moment, spectrum, n, "oja", rng).basis[:, 0],
        STARVED: modelled_fit(moment, spectrum, n, "oja", rng, epsilon=0.02).basis[:, 0],
        PRINTED[0]: sketch_oja_on_query(
            covariance_query(moment),
            d,
            printed.steps,
            runs=printed.runs,
            radius=printed.radius,
            noise_scale=printed.noise_scale,
            rng=rng,
        ).vector,
        PRINTED[1]: analyze_gauss_on_moment(moment, noise_scale=printed.baseline_noise_scale, rng=rng),
        CALIBRATED: analyze_gauss_on_moment(
            moment + np.diag(calibrated_noise * rng.standard_normal(d)).astype(moment.dtype),
            noise_scale=calibrated_noise,
            rng=rng,
        ),
    }
    return {name: section_8.eigenbasis_error(vector, spectrum, GAMMA) for name, vector in vectors.items()}


def many_trials(rng: np.random.Generator, d: int, n: int, trials: int) -> dict[str, Array]:
    results = [trial_errors(rng, d, n) for _ in range(trials)]
    return {name: np.array([result[name] for result in results]) for name in results[0]}


@claim.check(
    "against-printed-settings",
    Evidence.STATISTICAL,
    Control("larger-gain", "Claims a 2,000th of their error.", factor=1 / 2000),
    Control("smaller-budget", "Gives the tuned method ε = 0.02.", method=STARVED),
)
def against_printed_settings(context: Context, factor: float = 0.5, method: str = TUNED) -> Iterator[Case]:
    """The mean log ratio of errors on paired trials, at the paper's smallest $n/d = 2000$ with $d = 200$ (quick)
    or $d = 1000$ (full). At these sizes the calibrated Analyze Gauss is a close rival, and no gain is claimed."""
    d, trials = context.pick(quick=(200, 20), full=(1000, 30))
    errors = context.once(many_trials, d, ROWS_PER_DIMENSION * d, trials)
    context.table(
        f"cPCA error at d = {d}, over {trials} trials",
        [
            {"method": name, "median": np.median(errors[name]), "mean": errors[name].mean()}
            for name in (TUNED, *PRINTED, CALIBRATED)
        ],
    )
    for rival in PRINTED:
        gain = statistical.mean(np.log(errors[method] / errors[rival]), context.level(len(PRINTED)))
        yield statistical.at_most(gain, math.log(factor), rival=rival, d=d)


def paper_scale_trial(context: Context, n: int) -> dict[str, float]:
    return {"n": n, **trial_errors(context.rng, 5000, n)}


PAPER_SCALE = Study("private-accuracy", paper_scale_trial, [{"n": n} for n in (10**7, 10**7, 10**8, 10**8)])


@claim.check(
    "at-the-papers-size",
    Evidence.EXACT,
    Control("smaller-budget", "Gives the tuned method ε = 0.02.", method=STARVED),
    role="aside",
    only="full",
    studies=[PAPER_SCALE],
)
def at_the_papers_size(context: Context, method: str = TUNED) -> Iterator[Case]:
    """Two single trials at each end of the paper's range, with $d = 5000$. Each is an instance, not a rate."""
    trials = context.results(PAPER_SCALE)
    shown = ("n", TUNED, *PRINTED, CALIBRATED)
    context.table("cPCA error at d = 5000", [{name: trial[name] for name in shown} for trial in trials])
    for trial in trials:
        for rival in PRINTED:
            yield holds(
                trial[method] < trial[rival] / 2, "under half the rival's error", rival=rival, n=trial["n"]
            )


def log_errors(rng: np.random.Generator, modelled: bool, epsilon: float, trials: int) -> Array:
    n, spectrum = 10_000, np.linspace(0.7, 0.1, 40)
    spectrum[0] = 1
    errors = np.empty(trials)
    for trial in range(trials):
        if modelled:
            moment = sample_covariance(spectrum, n, rng)
            vector = modelled_fit(moment, spectrum, n, "oja", rng, epsilon).basis[:, 0]
        else:
            X = rng.standard_normal((n, len(spectrum))) * np.sqrt(spectrum)
            model = gapfree.PrivatePCA(epsilon=epsilon, center=False, method="oja", random_state=rng)
            vector = model.fit(X).components_[0]
        errors[trial] = section_8.eigenbasis_error(vector, spectrum, GAMMA)
    return np.log(errors)


@claim.check(
    "clipping-model",
    Evidence.STATISTICAL,
    Control("twice-the-budget", "Lets the model spend ε = 2.", model_epsilon=2.0),
    role="step",
    only="full",
)
def clipping_model(context: Context, model_epsilon: float = 1.0) -> Iterator[Case]:
    """`PrivatePCA` on 10,000 real Gaussian rows in 40 dimensions has the modelled fit's error, within a factor
    of 1.5 in geometric mean. A larger share of the rows is clipped here than in the comparison."""
    real, modelled = (
        context.once(log_errors, False, 1.0, 300),
        context.once(log_errors, True, model_epsilon, 300),
    )
    difference = statistical.mean(real - modelled, context.level())
    context.note(f"Real rows give {math.exp(difference.value):.2f} times the modelled error.")
    yield statistical.within(difference, -math.log(1.5), math.log(1.5))
