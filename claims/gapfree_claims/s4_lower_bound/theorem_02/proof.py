"""Theorem 2's proof: two means that no vector serves at once, and the test that an algorithm would give."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Eq, Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s4_lower_bound.theorem_02 import claim
from gapfree_claims.s4_lower_bound.theorem_02._symbols import SIGNS, Laws, Means


def squared_sign_distance(first: Any, second: Any) -> Any:
    return sympy.Min(*(sympy.expand((first + sign * second).dot(first + sign * second)) for sign in SIGNS))


def squared_reach(max_error: Any) -> Any:
    """(2 sin(α/3))², as 2 − 2 cos(2α/3)."""
    angle = 3 * sympy.asin(sympy.sqrt(max_error)) / 2
    return 2 - 2 * sympy.cos(2 * angle / 3)


@claim.check(
    "cpca-is-close",
    Evidence.SYMBOLIC,
    Control("shorter-reach", "Takes 1% off the squared distance.", share=Rational(99, 100)),
    role="step",
    covers=["cpca-is-close"],
)
def cpca_is_close(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""$u_i, v_i$ are an orthonormal eigenbasis of $\Sigma_i$, and $v_i$ lies below the threshold. In that basis a
    unit vector $(a, b)$ with $b^2 \le \Delta$ is within $2\sin(\alpha/3)$ of $\pm(1, 0)$."""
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
        given=[4 * max_error < 1, Eq(a**2 + b**2, 1), b**2 <= max_error],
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
    at = Means()
    for sign in SIGNS:
        swap = sympy.Matrix([[0, 1], [1, 0]])
        yield identity(at.mean(sign), sympy.diag(*at.diagonal) + sign * share * at.beta * swap)
    yield implies([], sympy.And(*(entry > 0 for entry in at.diagonal)))


@claim.check(
    "second-form",
    Evidence.SYMBOLIC,
    Control("smaller-eta", r"Takes 1% off $\eta$.", share=Rational(99, 100)),
    role="step",
    covers=["second-form"],
)
def second_form(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""$s = 2(1 - \gamma)\lambda_1$, and $D + (2i - 1)\beta H$ is the stated mixture for both $i$."""
    means, at = Means(), Laws()
    yield identity(sum(means.diagonal), 2 * (1 - means.gamma) * means.top)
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
def means_are_apart(context: Context, largest: Any = sympy.S.One / 4) -> Iterator[Case]:
    r"""With $x = \sin(\alpha/3)$, for every $\Delta < 1/4$: $\sin^2\alpha \le 1/2$, which makes the distance
    $2\sin\alpha$, and $2\sin\alpha > 4x$."""
    x, max_error, third, sin = sympy.symbols("x Delta third sin", positive=True)
    cos = sympy.Symbol("cos", real=True)
    sine = sympy.expand_trig(sympy.sin(3 * third)).subs(sympy.sin(third), x)
    given = [max_error < largest, Eq((2 * x) ** 2, squared_reach(max_error))]
    yield inequality(sine**2, sympy.S.Half, given=given)
    distance = squared_sign_distance(*(sympy.Matrix([cos, sign * sin]) for sign in SIGNS))
    yield identity(distance, (2 * sin) ** 2, given=[Eq(sin**2 + cos**2, 1), 2 * sin**2 <= 1])
    yield implies(given, 2 * sine > 4 * x)


@claim.check(
    "test-errors",
    Evidence.SYMBOLIC,
    Control("closer-means", r"Has the means only $3.9\sin(\alpha/3)$ apart.", apart=Rational(39, 10)),
    role="step",
    covers=["test-errors"],
)
def errors_of_the_test(context: Context, apart: Any = 4) -> Iterator[Case]:
    """By the triangle inequality, a cPCA is strictly nearer to its own top eigenvector than to the other."""
    own, other, between, x = sympy.symbols("own other between x", nonnegative=True)
    yield implies([own <= 2 * x, between > apart * x, between <= own + other], own < other)


@claim.check(
    "angles",
    Evidence.SYMBOLIC,
    Control("smaller-beta", r"Has $2.9$ for 3.", factor=sympy.Rational(29, 10)),
    role="step",
    tests=["means-are-apart", "beta-bound"],
)
def angles(context: Context, factor: Any = 3) -> Iterator[Case]:
    r"""$2\sin\theta \le \sin 3\theta \le 3\sin\theta$ when $\sin\theta < 1/2$. At $\theta = 2\alpha/3$ this gives
    $\beta \le 3\gamma\lambda_1\sqrt\Delta$, and at $\theta = \alpha/3$ it gives $2\sin\alpha \ge 4\sin(\alpha/3)$."""
    angle, slack = sympy.symbols("theta slack", positive=True)
    sine = 1 / (2 + slack)
    tripled = sympy.expand_trig(sympy.sin(3 * angle)).subs(sympy.sin(angle), sine)
    yield inequality(tripled, factor * sine)
    yield inequality(4 * sine, 2 * tripled)


@claim.check(
    "beta-bound",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 8.9 for 9.", constant=Rational(89, 10)),
    role="step",
    covers=["beta-bound"],
)
def beta_bound(context: Context, constant: Any = 9) -> Iterator[Case]:
    r"""With $\theta = \arcsin\sqrt\Delta$, $\beta = \gamma\lambda_1\sin 3\theta$, whose square is at most
    $9\gamma^2\lambda_1^2\Delta$."""
    gamma, top, max_error, angle = sympy.symbols("gamma lambda Delta theta", positive=True)
    beta = gamma * top * sympy.sin(3 * angle)
    yield identity(2 * gamma * top * sympy.sin(3 * angle / 2) * sympy.cos(3 * angle / 2), beta)
    beta = sympy.expand_trig(beta).subs(angle, sympy.asin(sympy.sqrt(max_error)))
    yield inequality(beta**2, constant * gamma**2 * top**2 * max_error, given=[4 * max_error < 1])


@claim.check(
    "laws-are-close",
    Evidence.SYMBOLIC,
    Control("more-updates", "Has 323 for 324.", constant=323),
    role="step",
    covers=["laws-are-close"],
)
def laws_are_close(context: Context, constant: int = 324) -> Iterator[Case]:
    r"""With either case's bound on KL, $\mathrm{TV}^2 \le n\,\mathrm{KL}/2$ gives $\mathrm{TV} < 1/3$ for every
    $n < V/(324\lambda_1^2\gamma^2\Delta)$. Here `rate` is $\lambda_1^2\gamma^2\Delta/V$."""
    n, rate = sympy.symbols("n rate", positive=True)
    kl, distance = sympy.symbols("KL TV", nonnegative=True)
    for bound in (18 * rate, 72 * rate):
        given = [kl <= bound, distance**2 <= n * kl / 2, n < 1 / (constant * rate)]
        yield implies(given, distance < Rational(1, 3))


@claim.check(
    "contradiction",
    Evidence.SYMBOLIC,
    Control("weaker-algorithm", "Lets the algorithm fail with probability 0.34.", allowed=Rational(34, 100)),
    role="step",
    covers=["contradiction"],
)
def contradiction(context: Context, allowed: Any = sympy.S.One / 3) -> Iterator[Case]:
    r"""By Lemma 5, $\mathrm{TV} < 1/3$ puts one of the two error rates above $1/3$."""
    first, second, distance = sympy.symbols("error_0 error_1 TV", nonnegative=True)
    given = [first + second >= 1 - distance, distance < Rational(1, 3)]
    yield implies(given, sympy.Or(first > allowed, second > allowed))
