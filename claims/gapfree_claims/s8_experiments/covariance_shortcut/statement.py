"""The parts of the shortcut: no clip fires, Σ̂ suffices, its draw has the right law, and float32 will do."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, below, statistical
from gapfree import accounting
from gapfree_claims._support.section_8 import (
    FIGURE_2_DIMENSION,
    GAMMAS,
    REVERSAL_DIMENSION,
    SAMPLE_SIZES,
    draw_spectrum,
    eigenbasis_error,
    printed_settings,
)
from gapfree_claims.s7_privacy.lemma_12 import LEMMA_12
from gapfree_claims.s8_experiments._clips import TIGHT_FIRING_CHANCE, oja_mu, tight_settings
from gapfree_claims.s8_experiments._contrasts import NAMES, Trials
from gapfree_claims.s8_experiments._paired import typical_ratio
from gapfree_claims.s8_experiments._precision import errors_by_precision
from gapfree_claims.s8_experiments._private_trial import baseline_generator, oja_generator, outputs
from gapfree_claims.s8_experiments._studies import (
    FEWEST,
    HALF_OF_MOST,
    LEAST_NOISE,
    MOST,
    PREVIEW_DIMENSION,
    PREVIEW_SAMPLES,
    SCANNED,
    SMALL_DIMENSION,
    precision,
    reduced,
    three_runs,
)
from gapfree_claims.s8_experiments.covariance_shortcut import claim
from gapfree_claims.s8_experiments.covariance_shortcut._small_trials import (
    errors_on_bartlett_draws,
    errors_on_rotated_rows,
)
from gapfree_claims.s8_experiments.covariance_shortcut._tails import chernoff_tail, private_tail


@claim.check(
    "clips-do-not-fire",
    Evidence.EXACT,
    Control(
        "a-sixth-of-the-norm-clip", "Divides $R_1$ by 6, which leaves some rows longer than it.", divisor=6
    ),
    tightness=False,
)
def clips_do_not_fire(context: Context, divisor: float = 1) -> Iterator[Case]:
    r"""The chance that any printed clip fires in a trial is under $10^{-10}$. For $R_1$, $\|x\|^2$ is at most
    a $\chi^2_d$. For $R_2$, the experiment's $\delta$ is too large for Lemma 13's sum over $nRT$ projections,
    but the same noise is also private at $\epsilon = 3$ with a far smaller $\delta$, where Lemma 12 applies."""
    epsilon = 3
    for d, n in product((SMALL_DIMENSION, *SCANNED, REVERSAL_DIMENSION, FIGURE_2_DIMENSION), SAMPLE_SIZES):
        settings = printed_settings(d, n)
        norm_tail = mpmath.gammainc(d / 2, settings.norm_clip / divisor / 2, regularized=True)
        u = settings.projection_clip / LEMMA_12.threshold_factor - settings.runs
        projection_tail = mpmath.exp(epsilon - u) + accounting.gaussian_delta(oja_mu(settings, n), epsilon)
        chance = n * (norm_tail + settings.runs * settings.rounds * projection_tail)
        yield at_most(chance, mpmath.mpf("1e-10"), d=d, n=n)


@claim.check(
    "tight-clips-do-not-fire",
    Evidence.EXACT,
    Control("narrower-clips", "Narrows both clips by 3%.", width=0.97),
    tightness=False,
)
def tight_clips_do_not_fire(context: Context, width: float = 1) -> Iterator[Case]:
    r"""Each tight clip fires in a trial with probability at most $1.01 \cdot 10^{-4}$, by other routes than
    those that chose it: Chernoff's bound for $R_1$, and $e^\epsilon p + \delta(\epsilon)$ for $R_2$, with $p$
    the $\chi^2_R$ tail, each minimised numerically."""
    spectrum = draw_spectrum(FIGURE_2_DIMENSION, context.rng)
    for n in (FEWEST, MOST):
        settings = tight_settings(spectrum, n)
        tail = mpmath.gammainc(settings.runs / 2, width * settings.projection_clip / 2, regularized=True)
        chances = {
            "R₁": n * chernoff_tail(spectrum, width * settings.norm_clip),
            "R₂": n * settings.runs * settings.rounds * private_tail(float(tail), oja_mu(settings, n)),
        }
        for clip, chance in chances.items():
            yield at_most(chance, 1.01 * TIGHT_FIRING_CHANCE, clip=clip, n=n)


@claim.check(
    "same-output-as-on-rows",
    Evidence.EXACT,
    Control("a-clip-fires", "Lowers $R_1$ until it clips the longest row.", longest_row_share=0.99),
    tightness=False,
)
def same_output_as_on_rows(context: Context, longest_row_share: float = 2) -> Iterator[Case]:
    r"""On 300 rows in 12 dimensions, with the same random numbers, the public row-level algorithms and the
    trials' code on $\hat\Sigma$ give one vector to 8 digits, and the trials' error is `cpca_error`'s."""
    d, nominal_n, seed = 12, 10**6, int(context.rng.integers(2**63))
    spectrum, settings = draw_spectrum(d, context.rng), printed_settings(d, nominal_n)
    rows = context.rng.standard_normal((300, d)) * np.sqrt(spectrum)
    norm_clip = longest_row_share * float((rows**2).sum(axis=1).max())
    on_rows = {
        "analyze_gauss": lambda: gapfree.analyze_gauss(
            rows, norm_clip=norm_clip, noise_scale=settings.baseline_noise_scale, rng=baseline_generator(seed)
        ),
        "private_oja": lambda: (
            gapfree.private_sketch_oja(
                rows,
                settings.steps,
                runs=settings.runs,
                norm_clip=norm_clip,
                projection_clip=settings.projection_clip,
                radius=settings.radius,
                noise_scale=settings.noise_scale,
                rng=oja_generator(seed),
            ).vector
        ),
    }
    for method, run in on_rows.items():
        w, on_moment = run(), outputs(seed, rows.T @ rows / len(rows), nominal_n)
        yield below(gapfree.sign_distance(w, on_moment[method]), 1e-8, what="the vectors", method=method)
        for gamma in GAMMAS:
            gap = gapfree.cpca_error(w, np.diag(spectrum), gamma) - eigenbasis_error(w, spectrum, gamma)
            yield below(abs(gap), 1e-8, what="the errors", method=method, gamma=gamma)


@claim.check(
    "same-law-as-on-rows",
    Evidence.STATISTICAL,
    Control("half-the-rows", r"Draws $\hat\Sigma$ for half as many rows.", drawn_n=50),
    only="full",
    tightness=False,
)
def same_law_as_on_rows(context: Context, drawn_n: int = 100) -> Iterator[Case]:
    r"""At $d = 6$ and $n = 100$, errors on rows from a Haar-rotated $\Sigma$ and errors on independent
    Bartlett draws in the eigenbasis have geometric means within a factor of 1.3, for both methods."""
    ratios = context.once(errors_on_rotated_rows, 100) / context.once(errors_on_bartlett_draws, drawn_n)
    for method, of_method in zip(NAMES.values(), ratios.T, strict=True):
        yield statistical.within(typical_ratio(of_method, context.level(2)), 1 / 1.3, 1.3, method=method)


@claim.check(
    "reduced-as-the-library",
    Evidence.STATISTICAL,
    Control("half-the-rows", "Takes the reduced trials for half as many rows.", reduced_n=HALF_OF_MOST),
    only="full",
    studies=[reduced, three_runs],
    tightness=False,
)
def reduced_as_the_library(context: Context, reduced_n: int = MOST) -> Iterator[Case]:
    r"""At $d = 3000$ and $n = 10^8$, the library's Algorithm 3 on $\Sigma$, with its three runs and no bands, and the
    reduced trials have geometric mean errors within 5% of each other at $\gamma = 1/4$. At $\gamma = 1/20$, where
    errors vary far more, they are within a factor of 2."""
    library = np.concatenate([shard["errors"] for shard in context.results(three_runs) if shard["noisy"]])
    for gamma, errors, factor in zip(GAMMAS, library.T, (2, 1.05), strict=True):
        theirs = Trials.of(context, reduced).errors("private_oja", (LEAST_NOISE[0], reduced_n, gamma))
        ratio = typical_ratio(errors / theirs[: len(errors)], context.level(2))
        yield statistical.within(ratio, 1 / factor, factor, gamma=gamma)
        context.note(f"At γ = {gamma} the ratio is {ratio}.")


HALF_PRECISION = Control("half-precision", r"Rounds $\hat\Sigma$ to float16.", used="float16")


def _agrees_with_float64(
    context: Context, errors: Mapping[str, Sequence[float]], used: str
) -> Iterator[Case]:
    change = float(np.abs(np.divide(errors[used], errors["float64"]) - 1).max())
    yield at_most(change, 1e-4)
    context.note(f"The largest relative change in an error is {change:.1e}.")


@claim.check("precision", Evidence.EXACT, HALF_PRECISION, only="full", studies=[precision], tightness=False)
def precision_changes_nothing(context: Context, used: str = "float32") -> Iterator[Case]:
    r"""A whole trial at $d = 5000$, repeated in float64 with plain matrix products on the same random
    numbers, changes no error by more than one part in $10^4$."""
    yield from _agrees_with_float64(context, context.results(precision)[0], used)


@claim.check("small-precision", Evidence.EXACT, HALF_PRECISION, role="preview", only="quick", tightness=False)
def precision_changes_nothing_when_small(context: Context, used: str = "float32") -> Iterator[Case]:
    """A small version, at $d = 60$."""
    yield from _agrees_with_float64(
        context, context.once(errors_by_precision, PREVIEW_DIMENSION, PREVIEW_SAMPLES), used
    )
