"""Extension: an ePCA guarantee for Algorithm 1 that is small enough to run."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="extension-energy-guarantee",
    title="An ePCA guarantee that can be run",
    statement=r"""
        In Model 1 with $0 < \alpha < <<alpha_limit>>$ and $0 < \zeta < <<zeta_limit>>$, let
        $T = \log(<<log_numerator>>d/\zeta^2)/\alpha$, $b = (<<noise_offset>> + \log(2T))/(2eT)$ and
        $$\frac1q = 1 + \Big(<<extension-oja-guarantee.slack>>\Big)^2
        \Big(\frac{<<extension-oja-guarantee.root_factor>>}\zeta\sqrt{\frac{<<threshold_divisor>>b}\alpha}
        + \frac1{\sqrt\zeta}\Big)^2.$$
        With $n$ updates and a constant step $\eta$ such that $n\eta\lambda_1/(1 + \eta\lambda_1) \ge T$ and
        $Vn\eta^2 \le q$, Algorithm 1 returns an $\alpha$-ePCA with probability at least $1 - \zeta$. Any
        $n \ge <<extension-oja-guarantee.length_factor>>T + VT^2/(\lambda_1^2q)$ will do, with
        $\eta = T/(\lambda_1(n - T))$.
    """,
    constants=Constants(
        alpha_limit="1/4",
        zeta_limit="1/3",
        log_numerator=100,
        noise_offset=2,
        threshold_divisor=2,
        least_decay=6,
    ),
    depends_on=["extension-oja-guarantee"],
    blind_spots=r"""The runs fail far less often than $\zeta$, so they would not notice a wrong constant. Only the
        full profile runs $\alpha = 0.1$.""",
    steps=[
        Step(
            "weights",
            r"""With $\lambda_1 = 1$, give $W$ the eigenvalues $\omega_j = \max\{0, 1 - \lambda_j - \tau\} \le 1$ on the
            eigenvectors of $\Sigma$, where $\tau = \alpha/<<threshold_divisor>>$. A unit $w$ with $w^\top Ww < \tau$ is
            an $\alpha$-ePCA.""",
            reduction=r"""Eigenvalue by eigenvalue $I - \Sigma \preceq W + \tau I$, so $1 - w^\top\Sigma w \le
            w^\top Ww + \tau$.""",
            facts=["spectral-theorem", "psd-order"],
        ),
        Step(
            "one-eigenvalue",
            r"""With $M = \log(<<log_numerator>>/\zeta^2)$ and $0 < x \le 1$, every $j$ has
            $\omega_j(dc_j^n/Z_n)^x \le e^{-Mx}\min\{1, 1/(2eTx)\}$.""",
            reduction=r"""Only $\omega_j > 0$ matters. There the contraction's exponent is $-M - 2T\omega_j$. And
            $\omega e^{-2T\omega x}$ is at most 1 as $\omega \le 1$, and at most $1/(2eTx)$ as $ye^{-y} \le 1/e$.""",
        ),
        Step(
            "start",
            r"""As $\alpha T \ge M \ge <<least_decay>>$, the first sum of the unrolled bound has
            $\sum_j\omega_jc_j^n/Z_n \le e^{-M}/(2eT) \le \tau\zeta^2/<<extension-oja-guarantee.start_divisor>>$.""",
            reduction=r"""Each of the $d$ terms is at most $1/d$ of the bound of the step before at $x = 1$. The
            bound on $M$ takes $\zeta < <<zeta_limit>>$, and the last one $e \ge 8/3$.""",
            facts="induction",
        ),
        Step(
            "noise",
            r"""Its second sum has $\frac1n\sum_{k=1}^n\max_j\omega_jc_j^kZ_{n-k}/Z_n \le b$. So the budget's hypothesis
            holds with this $b$ and $\tau$, and a run fails with probability at most $\zeta$.""",
            reduction=r"""By interpolation and the bound for one eigenvalue, the $k$th term is at most $\phi(k/n)$,
            where $\phi(x) = \min\{1, 1/(Kx)\}$ and $K = 2eT \ge 1$. As $\phi$ does not increase, $\phi(k/n)/n$ is at
            most its integral from $(k - 1)/n$ to $k/n$. The integral over $(0, 1]$, split at $1/K$, is $b$.""",
            facts=["calculus", "induction"],
        ),
    ],
)
