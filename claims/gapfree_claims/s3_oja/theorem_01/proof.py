"""Theorem 1's proof: the hypotheses of Lemma 4, the two sums, and the last display."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy

from claimkit import Case, Context, Control, Evidence
from claimkit.certified import certify
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims._support import harmonic
from gapfree_claims._support.exact import ball, rationals
from gapfree_claims.s3_oja import lemma_02, lemma_04
from gapfree_claims.s3_oja.theorem_01 import claim

THEOREM_1, LEMMA_2, LEMMA_4 = map(rationals, (claim, lemma_02.claim, lemma_04.claim))
NOISE_DIVISOR = THEOREM_1.error_parts * THEOREM_1.budget_divisor * THEOREM_1.ratio_factor
TOO_SMALL = (
    Control("smaller-offset", r"Has $\beta \ge 0.9L/\gamma$.", offset=sympy.Rational(9, 10)),
    Control("smaller-constant", "Has $C = 37000$.", constant=37000),
)


def log_of_inverse_zeta(excess: Any) -> Any:
    """It takes each value that the theorem allows, as `excess` runs up from 0."""
    return sympy.log(1 / THEOREM_1.zeta_limit) + excess


@claim.check(
    "enough-samples",
    Evidence.SYMBOLIC,
    Control("smaller-multiple", r"Has $L \le 9.5\log(d/(\Delta\zeta))$.", multiple=sympy.Rational(19, 2)),
    Control("smaller-constant", "Has $369C$ in the theorem.", constant=369),
    role="step",
    covers="enough-samples",
)
def enough_samples(
    context: Context, multiple: Any = THEOREM_1.log_ratio, constant: Any = THEOREM_1.sample_factor
) -> Iterator[Case]:
    r"""$L$ against the theorem's logarithm, in $\log(d/\Delta) \ge 0$ and $\log(1/\zeta)$; then
    $<<length_factor>>\beta$ against its $n$, where `noise` is $V\log(1/\zeta)/(\lambda_1^2\gamma^2\Delta\zeta^3)$."""
    size, excess = sympy.symbols("size excess", nonnegative=True)
    log_inverse = log_of_inverse_zeta(excess)
    yield inequality(
        sympy.log(THEOREM_1.log_numerator) + size + 3 * log_inverse, multiple * (size + log_inverse)
    )
    logarithm, shorter, gamma, noise, c = sympy.symbols("L ell gamma noise C", positive=True)
    n = constant * c * (noise * shorter**2 + shorter / gamma)
    for term in (THEOREM_1.offset_factor * logarithm / gamma, c * noise * logarithm**2):
        yield inequality(
            THEOREM_1.length_factor * term, n, given=[logarithm <= THEOREM_1.log_ratio * shorter, c >= 1]
        )


def step_size(logarithm: Any, gamma: Any, top: Any, beta: Any, s: Any) -> Any:
    return logarithm / (gamma * top * (beta + s))


@claim.check(
    "schedule", Evidence.SYMBOLIC, *TOO_SMALL, role="step", covers=["short-steps", "noise-budget", "decay"]
)
def schedule(
    context: Context, offset: Any = THEOREM_1.offset_factor, constant: Any = THEOREM_1.offset_constant
) -> Iterator[Case]:
    r"""The theorem's $\eta_s$ for any $s$ and any $\beta$ above both of the paper's terms: its size, its part in $q_n$
    and in the decay, and the budget for $q_n$."""
    logarithm, gamma, top, beta, s, variance = sympy.symbols("L gamma lambda_1 beta s V", positive=True)
    step = step_size(logarithm, gamma, top, beta, s)
    yield inequality(step, LEMMA_4.step_limit / top, given=[beta >= offset * logarithm / gamma])
    scale = variance * logarithm**2 / (gamma * top) ** 2
    yield identity(variance * step**2, scale / (beta + s) ** 2)
    yield identity(gamma * top * step, logarithm / (beta + s))

    max_error, zeta = sympy.symbols("Delta zeta", positive=True)
    log_inverse = log_of_inverse_zeta(sympy.Symbol("excess", nonnegative=True))
    least_beta = constant * scale / max_error * log_inverse / zeta**3  # the left side falls as β grows
    budget = max_error * zeta**3 / (NOISE_DIVISOR * (sympy.log(THEOREM_1.failure_parts) + log_inverse))
    yield inequality(sympy.cancel(scale / least_beta / budget), 1)
    yield implies([zeta < THEOREM_1.zeta_limit], sympy.log(THEOREM_1.failure_parts / zeta) > 1)

    inside = sympy.Symbol("inside", positive=True)  # what L is the logarithm of
    known = [
        beta >= THEOREM_1.offset_factor * sympy.log(inside) / gamma,
        inside >= THEOREM_1.log_numerator,
        gamma < 1,
    ]
    yield inequality(1, beta, given=known)


@claim.check(
    "harmonic-sums",
    Evidence.SYMBOLIC,
    Control("smaller-squares", r"Has $0.99/\beta$.", squares=sympy.Rational(99, 100)),
    Control("larger-logarithm", "Has 1.01 times the logarithm.", total=sympy.Rational(101, 100)),
    role="step",
    covers=["sum-of-squares", "decay"],
)
def harmonic_sums(context: Context, squares: Any = 1, total: Any = 1) -> Iterator[Case]:
    r"""Both integral comparisons by induction on $n$, and the logarithm is at least 1 for
    $n \ge <<length_factor>>\beta$ and $\beta \ge 1$."""
    yield from harmonic.squares_below_inverse_offset(squares)
    yield from harmonic.sum_above_logarithm(total)
    yield from harmonic.logarithm_reaches_one(THEOREM_1.length_factor)


@claim.check("hypotheses", Evidence.SYMBOLIC, *TOO_SMALL, role="step", covers=["short-steps", "noise-budget"])
def hypotheses(
    context: Context, offset: Any = THEOREM_1.offset_factor, constant: Any = THEOREM_1.offset_constant
) -> Iterator[Case]:
    r"""For all parameters: $\beta \ge <<offset_factor>>L/\gamma$ gives $\eta_1 \le <<lemma-4.step_limit>>/\lambda_1$;
    the paper's $\beta$, which has $\log(1/\zeta)$, meets the budget for $q_n$ at $C = <<offset_constant>>$; and that
    budget is at most $\zeta/<<zeta_divisor>>$."""
    logarithm, gamma, odds = sympy.symbols("L gamma odds", positive=True)
    excess = sympy.Symbol("excess", nonnegative=True)
    yield inequality(logarithm / (gamma * (offset * logarithm / gamma + 1)), LEMMA_4.step_limit)
    log_inverse = log_of_inverse_zeta(excess)
    yield inequality(
        NOISE_DIVISOR * (sympy.log(THEOREM_1.failure_parts) + log_inverse),
        constant * log_inverse,
        along=excess,
    )
    max_error, zeta = odds / (1 + odds), 1 / (1 / THEOREM_1.zeta_limit + excess)
    budget = max_error * zeta**3 / (NOISE_DIVISOR * (1 + logarithm))  # its logarithm exceeds 1
    yield inequality(budget, zeta / THEOREM_1.zeta_divisor)


@claim.check(
    "integrals",
    Evidence.SYMBOLIC,
    Control("shorter-run", r"Has $n \ge 1.7\beta$.", multiple=sympy.Rational(17, 10)),
    role="step",
    covers=["sum-of-squares", "decay"],
)
def integrals(context: Context, multiple: Any = THEOREM_1.length_factor) -> Iterator[Case]:
    r"""Both integral comparisons term by term, and $(\beta + n + 1)/(\beta + 1) \ge e$ for
    $n \ge <<length_factor>>\beta$ and $\beta \ge <<offset_factor>>$."""
    x, excess = sympy.symbols("x excess", positive=True)
    yield inequality(1 / (x + 1) ** 2, 1 / x - 1 / (x + 1))
    yield inequality(sympy.log(1 + x), x, along=x)
    beta = THEOREM_1.offset_factor + excess
    yield inequality(sympy.E * (beta + 1), beta + multiple * beta + 1, along=excess)


@claim.check(
    "union-bound",
    Evidence.SYMBOLIC,
    Control(
        "larger-shares", r"Lets each lemma fail with probability $\zeta/1.5$.", parts=sympy.Rational(3, 2)
    ),
    role="step",
    covers="both-lemmas",
    tightness=False,
)
def union_bound(context: Context, parts: Any = THEOREM_1.failure_parts) -> Iterator[Case]:
    r"""Lemma 4's bound fails with the probability `first`. Given that it holds, Lemma 2's fails with the probability
    `second`. Each is at most $\zeta/<<failure_parts>>$, and together they add up to at most $\zeta$."""
    zeta = sympy.Symbol("zeta", positive=True)
    first, second = sympy.symbols("first second", nonnegative=True)
    known = [zeta < THEOREM_1.zeta_limit, first <= zeta / parts, second <= zeta / parts]
    yield inequality(first + (1 - first) * second, zeta, given=known)


@claim.check(
    "both-lemmas",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 359 for <<ratio_factor>>.", factor=359),
    Control(
        "undivided",
        "Has <<lemma-4.noise_factor>> for <<noise_factor>>, as if Lemma 4 had all of the failure probability.",
        noise=LEMMA_4.noise_factor,
    ),
    role="step",
    covers="both-lemmas",
)
def both_lemmas(
    context: Context, factor: Any = THEOREM_1.ratio_factor, noise: Any = THEOREM_1.noise_factor
) -> Iterator[Case]:
    r"""Lemmas 2 and 4, with their own constants, at $\zeta/<<failure_parts>>$. Here `bias` is the first term of Lemma 4
    and `excess` is $e^{q_n} - 1$."""
    zeta, q, logarithm, bias, excess, share, mass = sympy.symbols(
        "zeta q ell bias excess share mass", positive=True
    )
    each = zeta / THEOREM_1.failure_parts
    yield implies(
        [zeta < THEOREM_1.zeta_limit, q <= zeta / THEOREM_1.zeta_divisor],
        sympy.And(each < LEMMA_2.zeta_limit, each < LEMMA_4.zeta_limit, q <= each / LEMMA_4.budget_divisor),
        part="hypotheses",
    )
    lemma_2 = LEMMA_2.factor * logarithm / each**2  # the logarithm is that of 1/each
    yield inequality(
        mass,
        factor * logarithm / zeta**2 * (bias + noise * excess / zeta),
        given=[mass <= lemma_2 * share, share <= bias + LEMMA_4.noise_factor * excess / each],
    )


@claim.check(
    "closing-constants",
    Evidence.CERTIFIED,
    Control("smaller-logarithm", "Has 720 for <<log_numerator>> in $L$.", inside=720),
    Control("smaller-slope", r"Has $e^q - 1 \le 1.04q$.", slope=Fraction(104, 100)),
    role="step",
    covers="conclusion",
    tightness=False,
)
def closing_constants(
    context: Context, inside: Any = THEOREM_1.log_numerator, slope: Fraction = claim.constants.growth_slope
) -> Iterator[Case]:
    r"""$\log(<<failure_parts>>/\zeta) \le 1/\zeta$; $e^q \le <<growth_slope>>$ for $q \le \zeta/<<zeta_divisor>>$,
    whence $e^q - 1 \le qe^q \le <<growth_slope>>q$; with these each of the last display's two terms is at most
    $\Delta/<<error_parts>>$; and the two add up to at most $\Delta$."""
    d, max_error, zeta, logarithm, x = sympy.symbols("d Delta zeta ell x", positive=True)
    yield inequality(THEOREM_1.failure_parts * (1 + x), sympy.E * sympy.exp(x), along=x)  # 1/ζ = 1 + x
    largest_q = Fraction(claim.constants.zeta_limit, claim.constants.zeta_divisor)
    yield certify(lambda q: (q.exp(), ball(slope)), q=(0, largest_q))
    yield inequality(sympy.exp(x) - 1, x * sympy.exp(x), along=x)

    decayed, excess, q = sympy.symbols("decayed excess q", nonnegative=True)  # exp(−γλ₁Ση) and e^q − 1
    ratio, part = THEOREM_1.ratio_factor * logarithm / zeta**2, max_error / THEOREM_1.error_parts
    least_decay = sympy.exp(-sympy.log(inside * d / (max_error * zeta**3)))
    yield inequality(
        ratio * LEMMA_4.bias_factor * d * decayed, part, given=[decayed <= least_decay, logarithm <= 1 / zeta]
    )
    budget = max_error * zeta**3 / (NOISE_DIVISOR * logarithm)
    yield inequality(
        ratio * THEOREM_1.noise_factor * excess / zeta,
        part,
        given=[excess <= THEOREM_1.growth_slope * q, q <= budget],
    )
    first, second = sympy.symbols("first second", nonnegative=True)
    yield inequality(first + second, max_error, given=[first <= part, second <= part])
