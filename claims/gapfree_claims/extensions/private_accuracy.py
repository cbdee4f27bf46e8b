"""Extension: the tuned private method beside Algorithm 3 and Analyze Gauss, on Section 8.2's problem."""

import math
from collections.abc import Iterator

import numpy as np

import gapfree
from claimkit import Case, Claim, Constants, Context, Control, Evidence, below, statistical
from gapfree.simulation import sample_covariance
from gapfree.typing import Array
from gapfree_claims._support import section_8
from gapfree_claims.extensions._private_comparison import (
    CALIBRATED,
    GAMMA,
    PAPER_SCALE,
    PRINTED,
    ROWS_PER_DIMENSION,
    STARVED,
    TUNED,
    many_trials,
)
from gapfree_claims.extensions._private_model import modelled_fit

claim = Claim(
    id="extension-private-accuracy",
    name="Accuracy of PrivatePCA",
    title="One tuned run has far less error than Algorithm 3 as printed",
    statement=r"""
        On Section 8.2's problem ($\varepsilon = <<experiment-private-advantage.epsilon>>$,
        $\delta = 10^{-<<experiment-private-advantage.delta_exponent>>}$,
        $\gamma = <<experiment-private-advantage.small_gamma>>$), the Oja method of
        `PrivatePCA` has under $<<error_share>>$ of the cPCA error of Algorithm 3 and of Analyze Gauss with the printed
        settings (in geometric mean). It uses Algorithm 3's query in one run, with tight clips that it estimates within
        the budget, exactly calibrated noise, a budget that grows over the steps, and averaged late answers.
        Analyze Gauss with exact calibration and its clip at the true 90th percentile is shown beside them.
    """,
    constants=Constants(error_share="1/2"),
    blind_spots=r"""
        The rows are not drawn. Every method sees an exact draw of $\hat\Sigma$. The printed clips are taken to
        touch no row. The tight clips do, and are modelled by their expected effect: an answer is scaled by
        $\mathbb{E}\min(q, c)/\mathbb{E}q$, where $q$ is the clipped square and $c$ its clip, and counts are drawn
        from $q$'s $\chi^2$ law. That leaves out the sampling noise that clipping adds, and is compared with
        real rows at a small size only. At the paper's $d = <<experiment-private-advantage.dimension>>$ there are
        only four trials.
    """,
)

ERROR_SHARE = float(claim.constants.error_share)


@claim.check(
    "against-printed-settings",
    Evidence.STATISTICAL,
    Control("larger-gain", "Claims a 1,000th of their error.", factor=1 / 1000),
    Control("smaller-budget", "Gives the tuned method ε = 0.02.", method=STARVED),
    tightness=False,
)
def against_printed_settings(
    context: Context, factor: float = ERROR_SHARE, method: str = TUNED
) -> Iterator[Case]:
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


@claim.check(
    "at-the-papers-size",
    Evidence.EXACT,
    Control("smaller-budget", "Gives the tuned method ε = 0.02.", method=STARVED),
    role="aside",
    only="full",
    studies=[PAPER_SCALE],
    tightness=False,
)
def at_the_papers_size(context: Context, method: str = TUNED) -> Iterator[Case]:
    """Two single trials at each end of the paper's range, with $d = <<experiment-private-advantage.dimension>>$.
    Each is an instance, not a rate."""
    trials = context.results(PAPER_SCALE)
    shown = ("n", TUNED, *PRINTED, CALIBRATED)
    context.table(
        f"cPCA error at d = {section_8.FIGURE_2_DIMENSION}",
        [{name: trial[name] for name in shown} for trial in trials],
    )
    for trial in trials:
        for rival in PRINTED:
            yield below(trial[method], ERROR_SHARE * trial[rival], rival=rival, n=trial["n"])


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
