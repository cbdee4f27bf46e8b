"""Remark 1: Theorem 6 for Gaussian rows."""

from collections.abc import Iterator
from itertools import product

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Step, at_most, equal
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree_claims._support.kernel import COQ, false_variant, theorem

claim = Claim(
    id="remark-1",
    label="rem:private_epca_brown",
    digest="91775a68d82f",
    title="Theorem 6 for Gaussian rows",
    statement=r"""
        Gaussian rows are $\nu$-sub-Gaussian with $\nu^2 = \lambda_1$. So when $\lambda_1$ is known, Theorem 6 asks
        for $d/\alpha^2 + d/(\varepsilon\alpha)$ rows up to logarithms, which the paper says is the rate of Brown's
        Conjecture 1.1.
    """,
    depends_on=["theorem-6"],
    not_checked="That this is the rate of Brown's Conjecture 1.1, whose text we have not seen.",
    steps=[
        Step(
            "gaussian-parameter",
            r"For Gaussian rows the least $\nu^2$ is $\lambda_1$.",
            reduction=r"""In the eigenbasis the coordinates are independent, so their log-moments add. Each is found by
                completing the square; a coordinate with eigenvalue 0 adds nothing.""",
            facts=["spectral-theorem", "gaussian", "expectation", "calculus"],
        ),
        Step(
            "conjectured-rate",
            r"At $\nu^2 = \lambda_1$, Theorem 6 asks for the rows of Brown's Conjecture 1.1, up to logarithms.",
            shortfall=r"""The paper does not restate the conjecture.""",
        ),
    ],
)


@claim.check(
    "gaussian-parameter",
    Evidence.SYMBOLIC,
    Control("smaller-nu", r"Takes $\nu^2 = 0.99\lambda_1$.", share=sympy.Rational(99, 100)),
    covers="gaussian-parameter",
)
def gaussian_parameter(context: Context, share: int = 1) -> Iterator[Case]:
    r"""Completing the square gives $\log E\,e^{\langle x, v\rangle} = \sum_j \lambda_j v_j^2/2$ in the eigenbasis.
    That is at most $\lambda_1\|v\|^2/2$ term by term, with equality on the top eigenvector."""
    x, v = sympy.symbols("x v", real=True)
    eigenvalue, gap = sympy.Symbol("lambda", positive=True), sympy.Symbol("gap", nonnegative=True)
    log_moment = sympy.expand(v * x - x**2 / (2 * eigenvalue) + (x - eigenvalue * v) ** 2 / (2 * eigenvalue))
    bound = share * (eigenvalue + gap) * v**2 / 2
    yield inequality(log_moment, bound)
    yield identity(log_moment, bound.subs(gap, 0))


@claim.check(
    "gaussian-moments",
    Evidence.EXACT,
    Control("smaller-nu", r"Takes $\nu^2 = 0.99\lambda_1$.", share=0.99),
    role="step",
    tests="gaussian-parameter",
)
def gaussian_moments(context: Context, share: float = 1) -> Iterator[Case]:
    r"""For a correlated Gaussian in the plane, $\log E\,e^{\langle x, v\rangle}$ by quadrature is at most
    $\lambda_1\|v\|^2/2$, in twelve directions."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(30)
    factor = np.array([[1, 0.5], [0.2, 0.9]])
    rows, masses = np.array(list(product(nodes, repeat=2))) @ factor, np.outer(weights, weights).ravel()
    for angle in np.arange(12) * np.pi / 12:
        moment = np.average(np.exp(rows @ [np.cos(angle), np.sin(angle)]), weights=masses)
        yield at_most(np.log(moment), share * np.linalg.norm(factor, 2) ** 2 / 2, angle=angle)


@claim.check(
    "rate-is-free-of-scale",
    Evidence.EXACT,
    Control("nu-for-nu-squared", r"Takes $\nu = \lambda_1$.", power=1),
    tightness=False,
)
def rate_is_free_of_scale(context: Context, power: float = 0.5) -> Iterator[Case]:
    r"""With $\nu^2 = \lambda_1$, the $n$ that `gapfree.theory.theorem_6` returns does not depend on $\lambda_1$."""
    for top, d, alpha in product((1.5, 1e6), (2, 300), (0.2, 1e-3, 1e-15)):
        setting = {"alpha": alpha, "epsilon": 0.5, "delta": 1e-6}
        n = theory.theorem_6(dimension=d, top_eigenvalue=top, nu=top**power, **setting).samples
        yield equal(
            float(n), float(theory.theorem_6(dimension=d, **setting).samples), d=d, top=top, alpha=alpha
        )


@claim.check(
    "needs-light-tails",
    Evidence.EXACT,
    Control("rare-spike", r"Takes $\pm 10$ with probability 0.01, and otherwise 0.", spikes=(100,)),
    role="aside",
    tightness=False,
)
def needs_light_tails(context: Context, spikes: tuple[int, ...] = (1, 2, 3)) -> Iterator[Case]:
    r"""$\nu^2 = \lambda_1$ is a property of the law. For $\pm\sqrt k$ with probability $1/k$ and otherwise 0, it
    holds at $k \le 3$."""
    for k, v in product(spikes, ("0.01", "0.3", "1", "5")):
        moment = 1 + (mpmath.cosh(mpmath.sqrt(k) * mpmath.mpf(v)) - 1) / k
        yield at_most(mpmath.log(moment), mpmath.mpf(v) ** 2 / 2, k=k, v=v)


COQ.prove(
    claim,
    r"""Only the part that does not need the text of the conjecture: the least $\nu^2$ of centred Gaussian rows is
    $\lambda_1$, which then drops out of Theorem 6's rate.""",
    theorem("remark_1", "s7_privacy.Remark1", "s7_privacy.PrivacySanity"),
    false_variant("smaller-nu", "Takes ν² = 0.99 λ₁.", "s7_privacy.PrivacySanity.remark_1_smaller_nu"),
    steps={
        "gaussian-parameter": "s7_privacy.Remark1.gaussian_parameter",
    },
    role="aside",
)
