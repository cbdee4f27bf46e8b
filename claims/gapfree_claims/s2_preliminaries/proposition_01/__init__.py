"""Proposition 1: the offline baseline, by the matrix Bernstein inequality."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="proposition-1",
    label="prop:gapfree_offline",
    digest="5c28a48b4d3a",
    title="The offline baseline",
    statement=r"""
        Add $\|A_t - \Sigma\| \le M$ to Model 1, and let $\hat\Sigma$ be the symmetrised mean of $n$ updates.
        For $0 < \zeta < <<zeta_limit>>$, with probability at least $1 - \zeta$, any
        $(\gamma/<<gamma_divisor>>, \Delta/<<error_divisor>>)$-cPCA of $\hat\Sigma$ is a
        $(\gamma, \Delta)$-cPCA of $\Sigma$ once $n$ is a large enough multiple of
        $$\left(\frac{V}{\lambda_1^2\gamma^2\Delta} + \frac{M}{\lambda_1\gamma\sqrt\Delta}\right)\log\frac{d}{\zeta}.$$
    """,
    constants=Constants(
        zeta_limit="1/3",
        gamma_divisor=6,
        error_divisor=4,
        deviation_divisor=4,
        sample_factor=53,  # ours: the paper says "an appropriate constant"
    ),
    blind_spots=r"""The numerical checks try matrix Bernstein on diagonal laws and one nonsymmetric law. Each term
        is measured on a law of its own, with two atoms in each coordinate. Runs use the exact top eigenvector of
        $\hat\Sigma$; the approximate ones are tried in the transfer step, in three dimensions.""",
    steps=[
        Step(
            "transfer",
            r"It is enough that $\|\hat\Sigma - \Sigma\| \le \lambda_1\gamma\sqrt\Delta/<<deviation_divisor>>$.",
            displays=[1],
            cited="Tian (2026), the proof of Proposition 1",
        ),
        Step(
            "matrix-bernstein",
            r"""The mean $E$ of the $A_t - \Sigma$ has $\|E\| \ge x$ with probability at most
            $2d\exp(-nx^2/(2V + 2Mx/3))$.""",
            cited="Tropp (2015), Theorem 6.6.1",
        ),
        Step(
            "enough-samples",
            r"""At $x = \lambda_1\gamma\sqrt\Delta/<<deviation_divisor>>$ and the proposition's $n$, for whose unnamed
            constant we take <<sample_factor>>, that probability is at most $\zeta$.""",
            reduction=r"""The exponent is at least a multiple of $\log(d/\zeta)$, which is at least $\log(2d/\zeta)$ as
            $d \ge 1$; and the bound falls as its exponent grows.""",
        ),
        Step(
            "symmetrising",
            r"$\hat\Sigma - \Sigma = (E + E^\top)/2$, whose norm is at most $\|E\|$.",
            reduction=r"""The equality holds on matrix symbols for the sum of any $n$ updates. The rest is the triangle
            inequality, as $E^\top$ has the singular values of $E$.""",
            facts=["norms", "spectral-theorem"],
        ),
    ],
)

PROPOSITION_1 = claim.constants
