"""Extension: an ePCA guarantee for Algorithm 1 that is small enough to run."""

from claimkit import Claim, Step

claim = Claim(
    id="extension-energy-guarantee",
    title="An ePCA guarantee that can be run",
    statement=r"""
        In Model 1 with $\alpha < 1/4$ and $\zeta < 1/3$, let $T = \log(100d/\zeta^2)/\alpha$,
        $b = (2 + \log(2T))/(2eT)$ and
        $$\frac1q = 1 + \Big(\frac{20}{19}\Big)^2\Big(\frac2\zeta\sqrt{\frac{2b}\alpha} + \frac1{\sqrt\zeta}\Big)^2.$$
        With $n$ updates and a constant step $\eta$ such that $n\eta\lambda_1/(1 + \eta\lambda_1) \ge T$ and
        $Vn\eta^2 \le q$, Algorithm 1 returns an $\alpha$-ePCA with probability at least $1 - \zeta$. Any
        $n \ge 2T + VT^2/(\lambda_1^2q)$ will do, with $\eta = T/(\lambda_1(n - T))$, and `theory.energy_guarantee`
        returns such a pair.
    """,
    depends_on=["extension-oja-guarantee"],
    blind_spots=r"""
        The proof takes the steps of the cPCA guarantee that hold for any weight $W$, horizon $T$ and budget $q$: all
        but its low mass and its saving. The runs fail far less often than $\zeta$, so the constants rest on the
        steps. Only the full profile runs $\alpha = 0.1$.
    """,
    steps=[
        Step(
            "weights",
            r"""With $\lambda_1 = 1$, give $W$ the eigenvalues $\omega_j = \max\{0, 1 - \lambda_j - \alpha/2\} \le 1$
            on the eigenvectors of $\Sigma$, and let $\tau = \alpha/2$. A unit $w$ with $w^\top Ww < \tau$ is an
            $\alpha$-ePCA.""",
            reduction=r"""Eigenvalue by eigenvalue $I - \Sigma \preceq W + \tau I$, so $1 - w^\top\Sigma w \le
            w^\top Ww + \tau$.""",
            facts=["spectral-theorem", "psd-order"],
        ),
        Step(
            "one-eigenvalue",
            r"""With $M = \log(100/\zeta^2)$ and $0 < x \le 1$, every $j$ has
            $\omega_j(dc_j^n/Z_n)^x \le e^{-Mx}\min\{1, 1/(2eTx)\}$.""",
            reduction=r"""Only $\omega_j > 0$ matters. There the contraction's exponent is $-M - 2T\omega_j$. And
            $\omega e^{-2T\omega x}$ is at most 1 as $\omega \le 1$, and at most $1/(2eTx)$ as $ye^{-y} \le 1/e$.""",
        ),
        Step(
            "start",
            r"The first sum of the unrolled bound has $\sum_j\omega_jc_j^n/Z_n \le e^{-M}/(2eT) \le \tau\zeta^2/1600$.",
            reduction=r"""Each of the $d$ terms is at most $1/d$ of the bound of the step before at $x = 1$. Then
            $\alpha T \ge M \ge 6$ as $\zeta < 1/3$, and $e \ge 8/3$.""",
            facts="induction",
        ),
        Step(
            "noise",
            r"""Its second sum has $\frac1n\sum_{k=1}^n\max_j\omega_jc_j^kZ_{n-k}/Z_n \le b$. So the budget's hypothesis
            holds with this $b$ and $\tau = \alpha/2$, and a run fails with probability at most $\zeta$.""",
            reduction=r"""By interpolation and the bound for one eigenvalue, the $k$th term is at most $\phi(k/n)$,
            where $\phi(x) = \min\{1, 1/(Kx)\}$ and $K = 2eT \ge 1$. As $\phi$ does not increase, $\phi(k/n)/n$ is at
            most its integral from $(k - 1)/n$ to $k/n$. The integral over $(0, 1]$, split at $1/K$, is $b$.""",
            facts=["calculus", "induction"],
        ),
    ],
)
