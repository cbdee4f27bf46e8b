"""Extension: a cPCA guarantee for Algorithm 1 that is small enough to run."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="extension-oja-guarantee",
    title="A cPCA guarantee that can be run",
    statement=r"""
        In Model 1 with $0 < \zeta < <<zeta_limit>>$ and $0 < \gamma, \Delta < 1$, let
        $M = \log(<<start_divisor>>/(\Delta\zeta^2))$, $T = (M + \log d)/(2\gamma)$ and
        $$\frac1q = 1 + \Big(<<slack>>\Big)^2\Big(\frac{<<root_factor>>}{\zeta\sqrt{M\Delta}}
        + \frac1{\sqrt\zeta}\Big)^2.$$
        With $n$ updates and a constant step $\eta$ such that $n\eta\lambda_1/(1 + \eta\lambda_1) \ge T$ and
        $Vn\eta^2 \le q$, Algorithm 1 returns a $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$. Any
        $n \ge <<length_factor>>T + VT^2/(\lambda_1^2q)$ will do, with $\eta = T/(\lambda_1(n - T))$.
    """,
    constants=Constants(
        zeta_limit="1/3",
        start_divisor=1600,
        slack="20/19",
        root_factor=2,
        length_factor=2,
        saving_exponent=6,
        product_factor=4,
        saving_share="9/10",
        least_decay="9.5",
        most_load="1.78",
        least_excess="0.99",
        least_tail="5.37",
    ),
    depends_on=["lemma-3"],
    blind_spots=r"""The steps are tried up to $d = 12$ only. The runs fail far less often than $\zeta$, so they would
        not notice a wrong constant. The library's rounding is checked on a grid, and the proof takes the updates to
        be in exact arithmetic.""",
    steps=[
        Step(
            "chernoff",
            r"""Let the positive eigenvalues of a symmetric $G$ sum to $p$, and the negative ones to $-m$. For a
            standard Gaussian $g$ and $t > 0$ with $tp < 1$, $\Pr(g^\top Gg \ge 0)^2 \le 1/((1 - tp)(1 + tm))$.""",
            reduction=r"""In the eigenbasis of $G$ the coordinates of $g$ are independent, so Markov's inequality for
            $\exp(tg^\top Gg/2)$ bounds the squared probability by $1/\prod_j(1 - t\mu_j)$. An induction over the
            eigenvalues keeps that product above $(1 - tp)(1 + tm)$.""",
            facts=["spectral-theorem", "gaussian", "markov", "expectation", "induction"],
        ),
        Step(
            "given-the-product",
            r"""Fix $W \succeq 0$ and $\tau > 0$, and call a run failed if $w_n^\top Ww_n \ge \tau$ or an iterate is
            zero. Given Oja's product $B$, the probability $f$ of that has
            $f^2\tau\|B\|_F^2 \le <<product_factor>>\,\mathrm{Tr}(B^\top WB)$.""",
            reduction=r"""A failed run has $g^\top Gg \ge 0$ for $G = B^\top WB - \tau B^\top B$, and $g$ is
            independent of $B$. Take any $k > \mathrm{Tr}(B^\top WB)$. As $G \preceq B^\top WB$, whose eigenvalues are
            nonnegative, $p \le k$; and $p - m = \mathrm{Tr}\,G \le k - \tau\|B\|_F^2$. The step before at $t = 1/(2k)$
            gives the bound with $<<product_factor>>k$, and $k$ falls to the trace.""",
            facts=["psd-order", "trace", "calculus", "expectation"],
        ),
        Step(
            "distance",
            r"""From here on divide the updates by $\lambda_1$ and multiply $\eta$ by it, which leaves $B$ and $V\eta^2$
            as they are. With $C = (I + \eta\Sigma)^n$ and $Z_s = \|(I + \eta\Sigma)^s\|_F^2$:
            $\mathbb{E}\|B - C\|_F^2 \le (e^q - 1)Z_n$.""",
            reduction=r"""On matrix symbols, one update takes the deviation $B - C$ to terms that are linear in it or in
            the fresh noise, so its mean stays zero. And $\|B - C\|_F^2$ is $\|B\|_F^2 - Z_n$ but for a term that is
            linear in $B - C$. Lemma 3 bounds $\mathbb{E}\|B\|_F^2$ by $e^qZ_n$, as $Vn\eta^2 \le q$.""",
            facts=["induction", "expectation", "trace"],
        ),
        Step(
            "average",
            r"""With $S = \mathbb{E}\,\mathrm{Tr}(B^\top WB)/Z_n$, the failure probability $F = \mathbb{E}f$ has
            $F \le <<root_factor>>\sqrt{S/\tau} + \sqrt{F(e^q - 1)}$.""",
            reduction=r"""Let $y = \|B - C\|_F/\|C\|_F$ and $a^2 = \mathrm{Tr}(B^\top WB)/(\tau Z_n)$. The triangle
            inequality $\|C\|_F \le \|B\|_F + \|B - C\|_F$ and the bound on $f$ give $f \le <<root_factor>>a + fy$.
            By Cauchy–Schwarz $(\mathbb{E}a)^2 \le S/\tau$ and $(\mathbb{E}fy)^2 \le \mathbb{E}f^2\,\mathbb{E}y^2$,
            where $f^2 \le f$.""",
            facts=["norms", "expectation"],
        ),
        Step(
            "budget",
            r"""If $S \le \tau\zeta^2/<<start_divisor>> + bqe^q$ for a $b > 0$ with
            $1/q = 1 + (<<slack>>)^2(<<root_factor>>\sqrt{b/\tau}/\zeta + 1/\sqrt\zeta)^2$, then $F \le \zeta$.""",
            reduction=r"""With $x = q/(1 - q)$, $e^q - 1 \le qe^q \le x$. So $\sqrt{S/\tau} \le
            \zeta/\sqrt{<<start_divisor>>} + \sqrt{bx/\tau}$, and by the choice of $q$, <<root_factor>> times that is at
            most $\zeta - \sqrt{\zeta x}$. The inequality of the step before then has no solution $F > \zeta$.""",
        ),
        Step(
            "unroll",
            r"""Let $W$ have the eigenvectors of $\Sigma$, with eigenvalues $\omega_j \ge 0$, and let
            $c_j = (1 + \eta\lambda_j)^2$. Then $SZ_n \le \sum_j\omega_jc_j^n +
            (qe^q/n)\sum_{k=1}^n Z_{n-k}\max_j\omega_jc_j^k$.""",
            reduction=r"""Let $X_k = (I + \eta\Sigma)^kW(I + \eta\Sigma)^k$, with eigenvalues $\omega_jc_j^k$, and $R_k
            = \mathbb{E}\,\mathrm{Tr}(B_{n-k}^\top X_kB_{n-k})$, so that $R_0 = SZ_n$ and $R_n = \sum_j\omega_jc_j^n$.
            On matrix symbols $R_{k-1}$ is $R_k$, plus $\eta^2\,\mathbb{E}\,\mathrm{Tr}(B_{n-k}^\top E^\top
            X_{k-1}EB_{n-k})$, plus terms linear in the fresh noise $E$, which average to zero. Here $\mathbb{E}[E^\top
            X_{k-1}E] \preceq V\|X_{k-1}\|I$, $\|X_{k-1}\| \le \|X_k\|$ as $c_j \ge 1$, and $\mathbb{E}\|B_{n-k}\|_F^2
            \le e^qZ_{n-k}$ by Lemma 3. An induction on $k$ sums the increments.""",
            facts=["induction", "expectation", "trace", "psd-order", "spectral-theorem"],
        ),
        Step(
            "interpolate",
            r"For $1 \le k \le n$: $c_j^kZ_{n-k} \le Z_n(dc_j^n/Z_n)^{k/n}$.",
            reduction=r"""$Z_{n-k}/d$ is the mean over $i$ of $(c_i^n)^{1 - k/n}$. That power is concave, so the mean
            is at most $(Z_n/d)^{1 - k/n}$. Multiplied by $dc_j^k$ this is the right side.""",
            facts=["jensen", "spectral-theorem", "calculus"],
        ),
        Step(
            "contraction",
            r"$dc_j^n/Z_n \le \exp(\log d - 2T(1 - \lambda_j))$.",
            reduction=r"""$Z_n \ge c_1^n$. The ratio $(1 + \eta\lambda_j)/(1 + \eta)$ is $1 - x$ for
            $x = (1 - \lambda_j)\eta/(1 + \eta)$, so it is positive and at most $e^{-x}$. The $2n$ exponents sum to at
            least $2T(1 - \lambda_j)$.""",
            facts="induction",
        ),
        Step(
            "low-mass",
            r"""Let $W$ project onto the eigenvalues below $1 - \gamma$, and $\tau = \Delta$. Then
            $S \le e^{-M} + qe^q/M$, which is the budget's hypothesis with $b = 1/M$. So the output is a
            $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$.""",
            reduction=r"""Each $j$ with $\omega_j = 1$ has $dc_j^n/Z_n \le e^{-M}$ by the contraction. There are at most
            $d$, which bounds the first sum of the unrolled bound. By interpolation the $k$th term of the second is at
            most $Z_ne^{-Mk/n}$, and an induction keeps $\sum_{i \le k}e^{-Mi/n} \le (1 - e^{-Mk/n})n/M$.""",
            facts="induction",
        ),
        Step(
            "schedule",
            r"""Any $n \ge <<length_factor>>T + VT^2/(\lambda_1^2q)$, with $\eta = T/(\lambda_1(n - T))$, meets both
            conditions on $n$ and $\eta$.""",
        ),
        Step(
            "saving",
            r"""Let $L = \log(<<theorem-1.log_numerator>>d/(\Delta\zeta^3))$ and
            $\ell = \log(<<theorem-1.failure_parts>>/\zeta)$. Then $M \ge <<least_decay>>$,
            $\Delta\zeta^2/q \le <<most_load>>$, $2\gamma T \le L - <<least_excess>>$ and
            $\ell/\zeta \ge <<least_tail>>$. So at $V = \lambda_1^2$,
            $10^{<<saving_exponent>>}(<<length_factor>>T + T^2/q + 1)$ is at most $<<saving_share>>$ of the $n$ that we
            trace through Theorem 1's proof, which is at least
            $<<theorem-1.length_factor>> \cdot <<theorem-1.error_parts>> \cdot
            <<theorem-1.budget_divisor>> \cdot <<theorem-1.ratio_factor>>L^2\ell/(\gamma^2\Delta\zeta^3)$.""",
            reduction=r"""Each logarithm is bounded at the end of its range, and $2\gamma T \ge M$. After multiplying by
            $\gamma^2\Delta\zeta^2$, which is at most $\gamma(<<zeta_limit>>)^2$, a polynomial inequality in $\gamma T$
            and $L$ is left.""",
        ),
    ],
)
OJA_GUARANTEE = claim.constants
