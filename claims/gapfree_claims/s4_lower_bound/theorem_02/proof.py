"""Theorem 2's proof: two means that no vector serves at once, and the test that an algorithm would give."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Eq, Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s4_lower_bound.theorem_02 import claim
from gapfree_claims.s4_lower_bound.theorem_02._symbols import SIGNS, THEOREM_2, Laws, Means


def squared_sign_distance(first: Any, second: Any) -> Any:
    return sympy.Min(*(sympy.expand((first + sign * second).dot(first + sign * second)) for sign in SIGNS))


def squared_reach(max_error: Any) -> Any:
    """The square of the distance within which a cPCA lies, by (2 sin x)² = 2 − 2 cos 2x."""
    angle = THEOREM_2.angle_factor * sympy.asin(sympy.sqrt(max_error))
    return 2 - 2 * sympy.cos(2 * angle / THEOREM_2.reach_divisor)


@claim.check(
    "cpca-is-close",
    Evidence.SYMBOLIC,
    Control("shorter-reach", "Takes 1% off the squared distance.", share=Rational(99, 100)),
    role="step",
    covers=["cpca-is-close"],
)
def cpca_is_close(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""$u_i, v_i$ are an orthonormal eigenbasis of $\Sigma_i$, and $v_i$ lies below the threshold. In that basis a
    unit vector $(a, b)$ with $b^2 \le \Delta$ is within $2\sin(\alpha/<<reach_divisor>>)$ of $\pm(1, 0)$."""
    at = Means()
    for sign in SIGNS:
        yield identity(at.basis(sign).T * at.basis(sign), sympy.eye(2))
        yield identity(at.mean(sign) * at.basis(sign), at.basis(sign) * sympy.diag(at.top, at.low))
    yield implies([], at.low < (1 - at.gamma) * at.top)
    a, b, third = sympy.symbols("a b third", real=True)
    max_error = sympy.Symbol("Delta", positive=True)
    yield identity((2 * sympy.sin(third)) ** 2, 2 - 2 * sympy.cos(2 * third))
    yield inequality(
        squared_sign_distance(sympy.Matrix([a, b]), sympy.Matrix([1, 0])),
        share * squared_reach(max_error),
        given=[max_error < THEOREM_2.error_limit, Eq(a**2 + b**2, 1), b**2 <= max_error],
    )


@claim.check(
    "first-form",
    Evidence.SYMBOLIC,
    Control("half-beta", r"Has $\beta = \gamma\lambda_1\sin\alpha\cos\alpha$.", share=sympy.S.Half),
    role="step",
    covers=["first-form"],
)
def first_form(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""$\Sigma_i = D + (2i - 1)\beta H$ for both $i$, with $d_1, d_2 > 0$."""
    at = Means(in_range=False)
    for sign in SIGNS:
        swap = sympy.Matrix([[0, 1], [1, 0]])
        yield identity(at.mean(sign), sympy.diag(*at.diagonal) + sign * share * at.beta * swap)
    yield implies([], sympy.And(*(sympy.Gt(entry, 0, evaluate=False) for entry in Means().diagonal)))


@claim.check(
    "second-form",
    Evidence.SYMBOLIC,
    Control("smaller-eta", r"Takes 1% off $\eta$.", share=Rational(99, 100)),
    role="step",
    covers=["second-form"],
)
def second_form(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""The value of $s = d_1 + d_2$, and $D + (2i - 1)\beta H$ is the stated mixture for both $i$."""
    means, at = Means(in_range=False), Laws()
    yield identity(sum(means.diagonal), (2 - THEOREM_2.gap_factor * means.gamma) * means.top)
    for sign in SIGNS:
        tilt = sign * share * at.eta
        mixture = (sympy.S.Half + tilt) * at.w * at.w.T + (sympy.S.Half - tilt) * at.z * at.z.T
        yield identity(at.s * mixture, at.shifted(sign * at.beta))


@claim.check(
    "means-are-apart",
    Evidence.SYMBOLIC,
    Control("larger-delta", r"Allows $\Delta < 0.26$.", largest=Rational(26, 100)),
    role="step",
    covers=["means-are-apart"],
)
def means_are_apart(context: Context, largest: Any = THEOREM_2.error_limit) -> Iterator[Case]:
    r"""With $x = \sin(\alpha/<<reach_divisor>>)$, for every $\Delta < <<error_limit>>$: $\sin^2\alpha \le 1/2$, which
    makes the distance $2\sin\alpha$, and $2\sin\alpha > <<separation_factor>>x$."""
    x, max_error, third, sin = sympy.symbols("x Delta third sin", positive=True)
    cos = sympy.Symbol("cos", real=True)
    sine = sympy.expand_trig(sympy.sin(THEOREM_2.reach_divisor * third)).subs(sympy.sin(third), x)
    given = [max_error < largest, Eq((2 * x) ** 2, squared_reach(max_error))]
    yield inequality(sine**2, sympy.S.Half, given=given)
    distance = squared_sign_distance(*(sympy.Matrix([cos, sign * sin]) for sign in SIGNS))
    yield identity(distance, (2 * sin) ** 2, given=[Eq(sin**2 + cos**2, 1), 2 * sin**2 <= 1])
    yield implies(given, 2 * sine > THEOREM_2.separation_factor * x)


@claim.check(
    "test-errors",
    Evidence.SYMBOLIC,
    Control(
        "closer-means",
        r"Has the means only $3.9\sin(\alpha/<<reach_divisor>>)$ apart.",
        apart=Rational(39, 10),
    ),
    role="step",
    covers=["test-errors"],
)
def errors_of_the_test(context: Context, apart: Any = THEOREM_2.separation_factor) -> Iterator[Case]:
    """By the triangle inequality, a cPCA is strictly nearer to its own top eigenvector than to the other. So the test
    errs no more often than the algorithm fails."""
    own, other, between, x = sympy.symbols("own other between x", nonnegative=True)
    yield implies([own <= 2 * x, between > apart * x, between <= own + other], own < other)
    errs, succeeds = sympy.symbols("errs succeeds", nonnegative=True)
    yield implies([succeeds >= THEOREM_2.success, errs <= 1 - succeeds], errs <= THEOREM_2.test_error)


@claim.check(
    "angles",
    Evidence.SYMBOLIC,
    Control("smaller-beta", r"Has $2.9^2$ for <<beta_factor>>.", square=Rational(29, 10) ** 2),
    role="step",
    tests=["means-are-apart", "beta-bound"],
)
def angles(context: Context, square: Any = THEOREM_2.beta_factor) -> Iterator[Case]:
    r"""Both bounds on $\sin 3\theta/\sin\theta$ when $\sin^2\theta < <<error_limit>>$. At $\theta = \arcsin\sqrt\Delta$
    the upper one bounds $\beta$, and at a third of $\alpha$ the lower one keeps the means apart."""
    angle, slack = sympy.symbols("theta slack", positive=True)
    sine = 1 / (1 / sympy.sqrt(THEOREM_2.error_limit) + slack)
    tripled = sympy.expand_trig(sympy.sin(3 * angle)).subs(sympy.sin(angle), sine)
    yield inequality(tripled, sympy.sqrt(square) * sine)
    yield inequality(THEOREM_2.separation_factor * sine, 2 * tripled)


@claim.check(
    "beta-bound",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 8.9 for <<beta_factor>>.", constant=Rational(89, 10)),
    role="step",
    covers=["beta-bound"],
)
def beta_bound(context: Context, constant: Any = THEOREM_2.beta_factor) -> Iterator[Case]:
    r"""$\beta$ is a multiple of $\sin 2\alpha$, a polynomial in $\sqrt\Delta$, and its square is at most
    $<<beta_factor>>\gamma^2\lambda_1^2\Delta$."""
    gamma, top, max_error, angle = sympy.symbols("gamma lambda Delta theta", positive=True)
    alpha, gap = THEOREM_2.angle_factor * angle, THEOREM_2.gap_factor * gamma * top
    beta = gap * sympy.sin(2 * alpha) / 2
    yield identity(gap * sympy.sin(alpha) * sympy.cos(alpha), beta)
    beta = sympy.expand_trig(beta).subs(angle, sympy.asin(sympy.sqrt(max_error)))
    yield inequality(
        beta**2, constant * gamma**2 * top**2 * max_error, given=[max_error < THEOREM_2.error_limit]
    )


@claim.check(
    "one-more-draw",
    Evidence.SYMBOLIC,
    Control("free-draw", "Counts 1% less divergence for the new draw.", share=Rational(99, 100)),
    role="step",
    covers=["laws-are-close"],
)
def one_more_draw(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""A sequence with the chances $P$ and $Q$ is extended by each of two atoms, or of three. Its terms in the new
    divergence sum to its old term, plus $P$ times $\mathrm{KL}(p_0 \| p_1)$, as the atoms' chances sum to 1."""
    first, second = sympy.symbols("P Q", positive=True)
    for atoms in (2, 3):
        p, q = (sympy.symbols(f"{name}:{atoms}", positive=True) for name in "pq")
        terms = sum(first * a * sympy.log(first * a / (second * b)) for a, b in zip(p, q, strict=True))
        one_draw = sum(a * sympy.log(a / b) for a, b in zip(p, q, strict=True))
        split = sum(p) * first * sympy.log(first / second) + share * first * one_draw
        yield identity(terms, split, atoms=atoms)


@claim.check(
    "laws-are-close",
    Evidence.SYMBOLIC,
    Control("more-updates", "Has 323 for <<sample_divisor>>.", constant=323),
    role="step",
    covers=["laws-are-close"],
)
def laws_are_close(context: Context, constant: Any = THEOREM_2.sample_divisor) -> Iterator[Case]:
    r"""With either case's bound on one draw, $n$ draws have at most $n$ times that divergence. Pinsker's inequality
    then gives $\mathrm{TV} < <<distance_limit>>$ for every $n < V/(<<sample_divisor>>\lambda_1^2\gamma^2\Delta)$. Here
    `rate` is $\lambda_1^2\gamma^2\Delta/V$."""
    rate = sympy.Symbol("rate", positive=True)
    n, one_draw, kl, distance = sympy.symbols("n KL_1 KL_n TV", nonnegative=True)
    for case, bound in ((1, THEOREM_2.case_1_factor * rate), (2, THEOREM_2.case_2_factor * rate)):
        yield implies([kl <= n * bound, one_draw <= bound], kl + one_draw <= (n + 1) * bound, case=case)
        given = [kl <= n * bound, distance**2 <= kl / 2, n < 1 / (constant * rate)]
        yield implies(given, distance < THEOREM_2.distance_limit, case=case)


@claim.check(
    "contradiction",
    Evidence.SYMBOLIC,
    Control("weaker-algorithm", "Lets the algorithm fail with probability 0.34.", allowed=Rational(34, 100)),
    role="step",
    covers=["contradiction"],
)
def contradiction(context: Context, allowed: Any = THEOREM_2.test_error) -> Iterator[Case]:
    r"""By Lemma 5, $\mathrm{TV} < <<distance_limit>>$ puts one of the two error rates above $<<test_error>>$."""
    first, second, distance = sympy.symbols("error_0 error_1 TV", nonnegative=True)
    given = [first + second >= 1 - distance, distance < THEOREM_2.distance_limit]
    yield implies(given, sympy.Or(first > allowed, second > allowed))
