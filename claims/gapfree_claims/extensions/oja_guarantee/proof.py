"""The proof of the cPCA guarantee, for every d and n. `reductions.py` tries its lines on real matrices."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational, Trace, exp, log, sqrt, symbols

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, inequality
from gapfree_claims._support.exact import rationals
from gapfree_claims.extensions.oja_guarantee import claim
from gapfree_claims.s3_oja import theorem_01
from gapfree_claims.s3_oja._symbols import matrix, oja_factor, symmetric

LESS, MORE = Rational(99, 100), Rational(101, 100)
OURS, THEOREM_1 = rationals(claim), rationals(theorem_01.claim)


def step(name: str, control: Control) -> Any:
    return claim.check(name, Evidence.SYMBOLIC, control, role="step", covers=name)


@step("chernoff", Control("larger-product", "Counts a negative eigenvalue 1% more.", weight=MORE))
def chernoff(context: Context, weight: Any = 1) -> Iterator[Case]:
    r"""$\prod(1 - t\mu_j) \ge (1 - tp)(1 + tm)$ holds for no eigenvalues, and survives one of either sign."""
    t, p, m, size, product = symbols("t p m mu product", nonnegative=True)

    def bound(p: Any, m: Any) -> Any:
        return (1 - t * p) * (1 + t * m)

    yield identity(bound(0, 0), 1)
    known = [bound(p, m) <= product, t * p < 1]
    yield inequality(bound(p + size, m), product * (1 - t * size), given=[*known, t * (p + size) < 1])
    yield inequality(bound(p, m + weight * size), product * (1 + t * size), given=known)


@step(
    "given-the-product",
    Control("smaller-constant", "Has 1.9 for <<product_factor>>.", constant=Rational(19, 10)),
)
def given_the_product(context: Context, constant: Any = OURS.product_factor) -> Iterator[Case]:
    r"""The failure event as a quadratic form in $g$, and Chernoff's bound at $t = 1/(2k)$."""
    tau, k = symbols("tau k", positive=True)
    b, weights, g = matrix("B"), symmetric("W"), matrix("g", 1)
    form = b.T * weights * b - tau * b.T * b
    yield identity(g.T * form * g, (b * g).T * weights * (b * g) - tau * (b * g).T * (b * g))
    f, p, m, norm = symbols("f p m h", nonnegative=True)
    t, known = 1 / (2 * k), [p <= k, p - m <= k - tau * norm]
    yield inequality(t * p, Rational(1, 2), given=known)
    yield inequality(f**2 * tau * norm, constant * k, given=[*known, f**2 * (1 - t * p) * (1 + t * m) <= 1])


@step("distance", Control("one-cross-term", "Counts the cross term once.", crossings=1))
def distance(context: Context, crossings: int = 2) -> Iterator[Case]:
    """How one update moves the deviation, and its squared norm multiplied out."""
    eta, mean, noise, c, off = sympy.Symbol("eta", positive=True), symmetric("S"), *map(matrix, "ECD")
    drift, b = oja_factor(eta, mean), c + off
    yield identity(oja_factor(eta, mean + noise) * b - drift * c, drift * off + eta * noise * b)
    yield identity(Trace(off * off.T), Trace(b * b.T) - Trace(c * c.T) - crossings * Trace(off * c.T))


@step("average", Control("smaller-constant", "Has 1.98 for <<root_factor>>.", constant=2 * LESS))
def average(context: Context, constant: Any = OURS.root_factor) -> Iterator[Case]:
    r"""$f \le <<root_factor>>a + fy$ for each $B$, in units of $\|C\|_F$, and then its mean."""
    f, a, y, norm = symbols("f a y b", nonnegative=True)
    yield inequality(
        f, constant * a + f * y, given=[f**2 * norm**2 <= OURS.product_factor * a**2, norm + y >= 1]
    )
    yield inequality(f**2, f, given=[f <= 1])
    fail, mean_a, mean_fy, of_f, of_y, load, spread = symbols("F Ea Efy Eff Eyy load Q", nonnegative=True)
    known = [mean_a**2 <= load, mean_fy**2 <= of_f * of_y, of_f <= fail, of_y <= spread]
    yield inequality(constant * mean_a, constant * sqrt(load), given=known[:1])
    yield inequality(mean_fy, sqrt(fail * spread), given=known[1:])


@step("budget", Control("larger-budget", "Has 1.05 for <<slack>>.", slack=Rational(105, 100)))
def budget(context: Context, slack: Any = OURS.slack) -> Iterator[Case]:
    r"""The exponentials are bounded by $x$; the root of $S$ splits; the parts sum to $\zeta$; and $F$ follows."""
    q, zeta, ratio = symbols("q zeta ratio", positive=True)  # ratio = b/τ
    yield inequality(exp(q) - 1, q * exp(q), along=q)
    yield inequality((1 - q) * exp(q), 1, along=q)
    factor, start = OURS.root_factor, OURS.root_factor * zeta / sqrt(OURS.start_divisor)
    chosen = 1 / (1 + slack**2 * (factor * sqrt(ratio) / zeta + 1 / sqrt(zeta)) ** 2)
    root_x = 1 / (slack * (factor * sqrt(ratio) / zeta + 1 / sqrt(zeta)))
    yield identity(chosen, root_x**2 * (1 - chosen))
    yield identity((factor * sqrt(ratio) + sqrt(zeta)) * root_x, zeta / slack)
    yield inequality(start + zeta / slack, zeta)
    root_load, root_noise = symbols("root_load root_noise", nonnegative=True)  # of S/τ and of bx/τ
    hypothesis = root_load**2 <= zeta**2 / OURS.start_divisor + root_noise**2
    yield inequality(factor * root_load, start + factor * root_noise, given=[hypothesis])
    f, z, x = symbols("root_F root_zeta root_x", nonnegative=True)
    known = [z > 0, factor * root_load <= z**2 - z * x, x < z, f**2 <= factor * root_load + f * x]
    yield inequality(root_x, sqrt(zeta) / OURS.slack)
    yield inequality(f**2, z**2, given=known)


@step("unroll", Control("less-noise", "Has 1% less noise in each increment.", share=LESS))
def unroll(context: Context, share: Any = 1) -> Iterator[Case]:
    """One update multiplied out under the weight, and one more term of the sum."""
    eta, n = symbols("eta n", positive=True)
    mean, weight, noise, b = symmetric("S"), symmetric("X"), matrix("E"), matrix("B")
    after, drift = oja_factor(eta, mean + noise) * b, oja_factor(eta, mean)
    linear = eta * (noise.T * weight * drift + drift * weight * noise)
    parts = drift * weight * drift + eta**2 * noise.T * weight * noise + linear
    yield identity(after.T * weight * after, b.T * parts * b)
    omega, eigenvalue, power = symbols("omega lambda power", nonnegative=True)
    yield inequality(omega * power, omega * power * (1 + eta * eigenvalue) ** 2)
    first, last, new, total, variance, q = symbols("R_0 R_last R_new total V q", nonnegative=True)
    old_norm, norm, moment, growth, z = symbols("old_norm norm moment growth Z", nonnegative=True)
    added, allowed = eta**2 * variance * old_norm * moment, share * q * growth / n * z * norm
    yield inequality(
        added, allowed, given=[n * variance * eta**2 <= q, old_norm <= norm, moment <= growth * z]
    )
    increment = sympy.Symbol("increment", nonnegative=True)
    yield inequality(first, new + total + increment, given=[first <= last + total, last <= new + increment])


@step("interpolate", Control("smaller-dimension", "Has $0.99d$ for $d$.", share=LESS))
def interpolate(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""The power $1 - k/n$ is concave, and Jensen's bound is the right side."""
    x, c, d, z, k = symbols("x c d Z k", positive=True)
    rest = sympy.Symbol("rest", nonnegative=True)
    n = k + rest
    yield inequality(sympy.factor(sympy.diff(x ** (rest / n), x, 2)), 0)
    jensen, claimed = c**k * d * (z / d) ** (rest / n), z * (share * d * c**n / z) ** (k / n)
    yield identity(*(sympy.expand_log(log(side)) for side in (jensen, claimed)))


@step("contraction", Control("faster", "Has an exponent that is 1% larger.", rate=MORE))
def contraction(context: Context, rate: Any = 1) -> Iterator[Case]:
    """One factor, and the sum of the exponents."""
    eta, n, horizon = symbols("eta n T", positive=True)
    x, gap = symbols("x u", nonnegative=True)
    exponent = gap * eta / (1 + eta)
    yield identity((1 + eta * (1 - gap)) / (1 + eta), 1 - exponent)
    yield inequality(1 - x, exp(-x), along=x)
    yield inequality(rate * 2 * horizon * gap, 2 * n * exponent, given=[n * eta / (1 + eta) >= horizon])


@step("low-mass", Control("smaller-sum", "Has $0.99/M$ for $1/M$.", share=LESS))
def low_mass(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""The exponent of a low eigenvalue; the geometric sum, with $r = M/n$; and the values of $M$ and $q$."""
    decay, gamma, r, power, error, zeta = symbols("M gamma r power Delta zeta", positive=True)
    log_d, gap = symbols("log_d u", nonnegative=True)
    yield inequality(log_d - 2 * (decay + log_d) / (2 * gamma) * gap, -decay, given=[gap >= gamma])

    def sum_bound(last_term: Any) -> Any:
        return share * (1 - last_term) / r

    yield identity(sum_bound(1), 0)
    room = sympy.expand(
        (sum_bound(power * exp(-r)) - sum_bound(power) - power * exp(-r)) * r * exp(r) / power
    )
    yield inequality(0, room, along=r)
    yield identity(exp(-log(OURS.start_divisor / (error * zeta**2))), error * zeta**2 / OURS.start_divisor)
    yield identity(sqrt(1 / decay / error) / zeta, 1 / (zeta * sqrt(decay * error)))


@step("schedule", Control("fewer", "Has $1.9T$ for $<<length_factor>>T$.", lead=Rational(19, 10)))
def schedule(context: Context, lead: Any = OURS.length_factor) -> Iterator[Case]:
    r"""Both conditions, with $n - T$ as a positive symbol."""
    horizon, rest, top, q = symbols("T rest lambda q", positive=True)
    variance = sympy.Symbol("V", nonnegative=True)
    n, eta = horizon + rest, horizon / (top * rest)
    yield identity(n * eta * top / (1 + eta * top), horizon)
    yield inequality(
        variance * n * eta**2, q, given=[n >= lead * horizon + variance * horizon**2 / (top**2 * q)]
    )


@step("saving", Control("larger-saving", "Claims 2% more.", saving=1_020_000))
def saving(context: Context, saving: Any = 10**OURS.saving_exponent) -> Iterator[Case]:
    r"""Each logarithm at the end of its range, where $1/\zeta$ and $1/\Delta$ exceed their least values by $s$ and $r$,
    and the polynomials."""
    s, r = symbols("s r", nonnegative=True)
    limit, inverse = OURS.zeta_limit, 1 / OURS.zeta_limit + s
    excess = log(THEOREM_1.log_numerator / OURS.start_divisor) + log(inverse)
    yield inequality(
        OURS.least_decay, log(OURS.start_divisor) + 2 * log(inverse), along=s, part="M, without log(1/Δ)"
    )
    yield inequality(0, log(1 + r), along=r, part="log(1/Δ) and log d")
    yield inequality(OURS.least_excess, excess, along=s, part="L − 2γT")
    yield inequality(OURS.least_tail, inverse * log(THEOREM_1.failure_parts * inverse), along=s, part="ℓ/ζ")
    m, e, z = symbols("root_M root_Delta root_zeta", positive=True)
    inverse_budget = 1 + OURS.slack**2 * (OURS.root_factor / (z**2 * m * e) + 1 / z) ** 2
    a, b = symbols("a b", positive=True)  # 1/√M and √(Δζ)
    load = b**2 * z**2 + OURS.slack**2 * (OURS.root_factor * a + b) ** 2
    yield identity(e**2 * z**4 * inverse_budget, load.subs({a: 1 / m, b: e * z}))
    yield inequality(load, OURS.most_load, given=[OURS.least_decay * a**2 <= 1, b**2 <= limit, z**2 <= limit])
    h, logarithm = symbols("gamma_T L", positive=True)
    ours = (OURS.length_factor * h + 1) * limit**2 + OURS.most_load * h**2
    in_beta = THEOREM_1.error_parts * THEOREM_1.budget_divisor * THEOREM_1.ratio_factor
    theirs = THEOREM_1.length_factor * in_beta * logarithm**2 * OURS.least_tail
    known = [OURS.least_decay <= 2 * h, 2 * h <= logarithm - OURS.least_excess]
    yield inequality(saving * ours, OURS.saving_share * theirs, given=known)
