"""Extension: each calibration and plan of Section 7 is the least that its proof's conditions allow."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from mpmath import e, exp, log, mpf, mpmathify, psi, sqrt

from claimkit import Case, Claim, Constants, Context, Control, Evidence, at_most, equal
from gapfree import theory
from gapfree_claims.extensions._least import ONE_OFF, Setting, Tolerance, numbers, over, settings, shifted
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13
from gapfree_claims.s7_privacy.text_analyze_gauss import ANALYZE_GAUSS
from gapfree_claims.s7_privacy.theorem_05 import THEOREM_5
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6

claim = Claim(
    id="extension-private-plans",
    name="Plans for Theorems 5 and 6",
    title="The private plans ask for just what their proofs need",
    statement=r"""
        The clips, the noise and the other inputs that `gapfree.theory` gives for Section 7 are those of the proofs.
        The number of rows meets the proof's conditions, and no smaller one does, up to a relative $10^{-<<digits>>}$.
    """,
    constants=Constants(digits=12),
    depends_on=["lemma-11", "lemma-13", "theorem-5", "theorem-6"],
    blind_spots=r"""
        That the conditions imply a theorem is that theorem's own claim. The clips and $\sigma$ are the paper's
        formulas, written again at 50 digits. Only a grid is checked. In Theorem 6 the noise's share of the error
        decides $n$ nowhere on it: the bound on $V\sum\eta_t^2$ always asks for more.
    """,
)

ROUNDING = Tolerance(claim.constants.digits)
agrees, least = ROUNDING.agrees, ROUNDING.least
# In Theorem 6 the top eigenvalue of the sample's covariance is within this share of λ₁, whatever α is.
TOP_DEVIATION = Fraction(THEOREM_6.alpha_limit, THEOREM_6.covariance_divisor)

# λ₁ far from 1 on both sides. ν by default, at its least, above it, and so large that the covariance event decides n.
MODELS: tuple[Setting, ...] = (
    {"dimension": 1},
    {"dimension": 40, "top_eigenvalue": 3e-7},
    {"dimension": 2, "top_eigenvalue": 7e6},
    {"dimension": 3, "top_eigenvalue": 9, "nu": 3},
    {"dimension": 3, "top_eigenvalue": 9, "nu": 5},
    {"dimension": 1, "top_eigenvalue": 0.3, "nu": 2e3},
    {"dimension": 7, "top_eigenvalue": 0.3, "nu": 1e8},
)
BUDGETS: tuple[Setting, ...] = ({"epsilon": 1, "delta": 0.3}, {"epsilon": 0.2, "delta": 1e-90})


def model(at: Setting) -> tuple[Any, Any, Any]:
    """d, λ₁ and ν², which is λ₁ unless given."""
    d, top = numbers(at, "dimension", "top_eigenvalue")
    return d, top, mpf(at["nu"]) ** 2 if "nu" in at else top


def calibration(at: Setting, zeta: Any, runs: int, rounds: int, n: int) -> tuple[Any, Any, Any]:
    """R₁, R₂ and σ² as Lemma 13 asks for them."""
    (d, _, proxy), each_query = model(at), zeta / (n * runs * rounds)
    norm = d - log(zeta / LEMMA_13.norm_log_factor / n)
    projection = runs - LEMMA_13.log_multiple * log(each_query / LEMMA_13.projection_log_factor)
    clips = LEMMA_13.norm_clip_factor * proxy * norm, LEMMA_13.projection_clip_factor * proxy * projection
    tail = -log(min(mpf(at["delta"]), each_query / LEMMA_13.delta_divisor))
    return *clips, LEMMA_11.noise_factor * runs * rounds * clips[0] * clips[1] * tail / (
        n * mpf(at["epsilon"])
    ) ** 2


def covariance_load(at: Setting, deviation: Any, failure: Any, n: int) -> Any:
    """In logarithms: Bernstein's inequality, with variance 16ν⁴ and scale 2ν², at half the deviation on a 1/4-net."""
    d, _, proxy = model(at)
    half = deviation / 2
    return log(2 * 9**d / failure) / (n * half**2 / (2 * (16 * proxy**2 + 2 * proxy * half)))


def squared_steps(plan: theory.PrivatePlan) -> Any:
    first = mpf(plan.step_sizes.offset) + 1
    return mpf(plan.step_sizes.scale) ** 2 * (psi(1, first) - psi(1, first + plan.rounds))


def rows_and_noise(
    plan: theory.PrivatePlan,
    at: Setting,
    zeta: Any,
    deviation: Any,
    failure: Any,
    most_variance: Any,
    shift: int,
) -> Iterator[Case]:
    """The covariance event may fail with probability `failure`, and V = dσ² may reach `most_variance`."""
    calibrated = partial(calibration, at, zeta, plan.runs, plan.rounds)

    def load(n: int) -> Any:
        noise = at["dimension"] * calibrated(n)[2] / most_variance
        return max(noise, covariance_load(at, deviation, failure, n))

    yield from least(shifted(plan.samples, shift), load, "n", at)
    found = {"R₁": plan.norm_clip, "R₂": plan.projection_clip, "σ²": plan.noise_scale**2}
    for what, expected in zip(found, calibrated(plan.samples), strict=True):
        yield agrees(found[what], expected, what, at)


@claim.check("theorem-5", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_5(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Lemma 8 fails with probability at most $\zeta/<<theorem-5.oja_failure_divisor>>$ and gives
    $\Delta/<<theorem-5.error_divisor>>$; $T$ and the steps are the proof's; and $n$ is the least with the covariance
    event and $d\sigma^2\sum\eta_t^2 \le \tau^2/<<lemma-8.variance_divisor>>$."""

    def failure(zeta: Any, runs: int) -> Any:
        return (
            LEMMA_8.failure_factor
            * exp(-mpf(runs) / LEMMA_8.tail_divisor)
            / (zeta / THEOREM_5.oja_failure_divisor)
        )

    goals: tuple[Setting, ...] = (
        {"gamma": 0.97, "max_error": 0.9, "failure_probability": 0.3},
        {"gamma": 0.04, "max_error": 0.02, "failure_probability": 1e-4},
    )
    for at in (a | b | c for a in MODELS for b in BUDGETS for c in goals):
        plan, (d, top, _) = theory.theorem_5(**at), model(at)
        gamma, error, zeta = numbers(at, "gamma", "max_error", "failure_probability")
        radius = mpf(plan.radius)
        yield from least(plan.runs, partial(failure, zeta), "R", at)
        yield agrees(LEMMA_8.error_factor * plan.runs * radius**2, error / THEOREM_5.error_divisor, "τ", at)
        logarithm = log(THEOREM_5.length_log_factor * d * plan.runs / error)
        yield from least(plan.rounds, partial(over, THEOREM_5.rounds_factor * logarithm / gamma), "T", at)
        for t in (1, plan.rounds):
            step = (
                THEOREM_5.step_numerator * logarithm / (top * (THEOREM_5.step_offset * logarithm + gamma * t))
            )
            yield agrees(plan.step_sizes(t), step, "η", at)
        deviation = top * gamma * sqrt(error) / THEOREM_5.covariance_divisor
        most_variance = radius**2 / LEMMA_8.variance_divisor / squared_steps(plan)
        yield from rows_and_noise(
            plan, at, zeta, deviation, zeta / THEOREM_5.covariance_failure_divisor, most_variance, shift
        )


@claim.check("theorem-6", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_6(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""For any $\hat\lambda_1$ that the covariance event allows at any $\alpha$: $a$ brings the start's share of the
    error to half of $\alpha/<<theorem-6.error_divisor>>$, and $T \ge <<lemma-10.length_multiple>>a'$. Then $n$ is the
    least with the covariance event, $V\sum\eta_t^2 \le c$ and the noise's share at most the other half."""
    constant = mpf(theory.LEMMA_9_CONSTANT)
    for at in (a | b | {"alpha": alpha} for a in MODELS for b in BUDGETS for alpha in (0.24, 0.003)):
        plan, (d, top, _), alpha = theory.theorem_6(**at), model(at), mpf(at["alpha"])
        scale, lowest, highest = (
            mpf(plan.step_sizes.scale),
            top - top * TOP_DEVIATION,
            top + top * TOP_DEVIATION,
        )
        half = alpha / THEOREM_6.error_divisor / 2
        yield equal(
            [plan.runs, plan.radius, LEMMA_10.offset_divisor * plan.step_sizes.offset / plan.rounds],
            [1, 1.0, 1],
            **at,
        )
        yield agrees(constant * log(d / alpha) / (scale * lowest), half, "a", at)
        yield from least(plan.rounds, partial(over, LEMMA_10.length_multiple * scale * highest), "T", at)
        noise_share = constant * scale * lowest * log(e * scale * lowest) / (lowest**2 * plan.rounds)
        most_variance = min(theory.NOISE_BUDGET / squared_steps(plan), half / noise_share)
        zeta, failure = map(mpmathify, (THEOREM_6.zeta, THEOREM_6.covariance_failure))
        yield from rows_and_noise(
            plan, at, zeta, alpha * top / THEOREM_6.covariance_divisor, failure, most_variance, shift
        )


@claim.check(
    "theorem-6-by-lemma-9",
    Evidence.EXACT,
    Control("an-eighth", r"Claims $\alpha/8$.", divisor=8),
    tightness=False,
)
def theorem_6_by_lemma_9(context: Context, divisor: int = THEOREM_6.error_divisor) -> Iterator[Case]:
    r"""Theorem 6's plan takes Lemma 9's constant, which is smaller than Lemma 10's. So Lemma 9's own sums must give
    $\alpha/<<theorem-6.error_divisor>>$, and they do, at both ends of $\hat\lambda_1$'s range. The sum of the steps is
    bounded by an integral, and the noise in blocks that double in length from the last step back."""
    for at in (each | BUDGETS[0] | {"alpha": alpha} for each in MODELS for alpha in (0.249, 1e-6)):
        plan, (d, top, _) = theory.theorem_6(**at), model(at)
        steps, last = plan.step_sizes, plan.rounds
        total = steps.scale * log(1 + last / (mpf(steps.offset) + 1))
        for seen in (top - top * TOP_DEVIATION, top + top * TOP_DEVIATION):
            noise = steps(last) ** 2 + sum(
                later * steps(max(1, last - 2 * later)) ** 2 * min(1, 1 / (seen * later * steps(last)))
                for later in (2**power for power in range(last.bit_length()))
            )
            error = theory.LEMMA_9_CONSTANT * (log(e * d) / (seen * total) + d * plan.noise_scale**2 * noise)
            yield at_most(error, mpf(at["alpha"]) / divisor, **at)


@claim.check(
    "calibrations",
    Evidence.EXACT,
    Control("larger", "Has ζ and δ larger by 1e-6 of them.", share=1 + 1e-6),
    tightness=False,
)
def calibrations(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Read backwards, each clip and each $\sigma$ gives the failure probability or the $\delta$ that it was asked
    for. Analyze Gauss is the classical Gaussian mechanism at sensitivity $\sqrt2R_1/n$."""
    sizes: Setting = {"samples": 700, "runs": 5, "rounds": 13}
    for at in settings(dimension=(1, 30), failure_probability=(0.9, 1e-7), nu=(None, 0.3)):
        d, zeta, nu = numbers(at, "dimension", "failure_probability", "nu")
        norm, projection = (clip / nu**2 for clip in theory.clip_thresholds(**sizes, **at))
        yield agrees(
            700 * exp(d - norm / LEMMA_13.norm_clip_factor), share * zeta / LEMMA_13.norm_log_factor, "R₁", at
        )
        each_query = exp((5 - projection / LEMMA_13.projection_clip_factor) / LEMMA_13.log_multiple)
        yield agrees(700 * 5 * 13 * each_query, share * zeta / LEMMA_13.projection_log_factor, "R₂", at)
    for at in settings(norm_clip=(0.4, 11), epsilon=(1, 0.03), delta=(0.3, 1e-12)):
        clip, epsilon, delta = numbers(at, "norm_clip", "epsilon", "delta")
        spread = 700 * epsilon * theory.lemma_11_noise_scale(projection_clip=7, **sizes, **at)
        yield agrees(
            exp(-(spread**2) / (LEMMA_11.noise_factor * 5 * 13 * clip * 7)), share * delta, "Lemma 11", at
        )
        spread = epsilon * theory.analyze_gauss_noise_scale(samples=700, **at) / (clip / 700)
        yield agrees(
            exp(-(spread**2) / ANALYZE_GAUSS.variance_factor) * ANALYZE_GAUSS.log_numerator,
            share * delta,
            "Analyze Gauss",
            at,
        )
