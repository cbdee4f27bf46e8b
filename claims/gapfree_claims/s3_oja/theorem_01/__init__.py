"""Theorem 1: Oja's algorithm finds a cPCA with no gap and no bound on the updates."""

from claimkit import Claim, Step

claim = Claim(
    id="theorem-1",
    label="thm:gapfree_oja",
    title="Oja's algorithm is gap-free",
    statement=r"""
        In Model 1 with $\zeta < 1/3$, take $\eta_t = L/(\gamma\lambda_1(\beta + t))$ with
        $L = \log(1440d/(\Delta\zeta^3))$ and a suitable $\beta$. Algorithm 1 returns a $(\gamma, \Delta)$-cPCA
        with probability $1 - \zeta$ once $n$ is a large enough multiple of
        $$\frac{V}{\lambda_1^2\gamma^2\Delta}\cdot\frac{L^2\log(1/\zeta)}{\zeta^3} + \frac{L}{\gamma}.$$
    """,
    depends_on=["lemma-2", "lemma-4"],
    blind_spots=r"""
        A run at the proof's constants is affordable only for tiny $V$. Exponents and the practical constant are
        measured under Gaussian noise at $\zeta = 1/4$. The dependence on $\zeta$ is measured on one heavy-tailed
        law in two dimensions, where it is far below $\zeta^{-3}$. For a constant step,
        `extension-oja-guarantee` proves $\zeta^{-2}$, with an $n$ that can be run at $V = \lambda_1^2$.
    """,
    steps=[
        Step(
            "enough-samples",
            r"""With $\beta = \max\{8L/\gamma,\ CVL^2\log(1/\zeta)/(\gamma^2\lambda_1^2\Delta\zeta^3)\}$, the
            theorem's $n$ can be taken to be at least $4\beta$.""",
            displays=[1],
            reduction=r"""$L \le 10\log(d/(\Delta\zeta))$, so the constant $400C$ in the theorem suffices for any
            $C \ge 1$.""",
        ),
        Step("short-steps", r"Every $\eta_s \le 1/\lambda_1$."),
        Step(
            "sum-of-squares",
            r"$\sum_{s \le n}(\beta + s)^{-2} \le 1/\beta$.",
            reduction=r"An induction on $n$ keeps the sum below $1/\beta - 1/(\beta + n)$.",
            facts="induction",
        ),
        Step(
            "noise-budget",
            r"""$q_n \le VL^2/(\gamma^2\lambda_1^2\beta) \le \Delta\zeta^3/(2 \cdot 32 \cdot 360\log(2/\zeta))$,
            which is at most $\zeta/4$.""",
            displays=[2],
            reduction="The paper's large enough constant is taken to be $C = 37600$.",
        ),
        Step(
            "both-lemmas",
            r"""With probability $1 - \zeta$, the output's low mass is at most $360\log(2/\zeta)/\zeta^2$ times
            $2d\exp(-\gamma\lambda_1\sum_s\eta_s) + 16(e^{q_n} - 1)/\zeta$.""",
            displays=[3],
            reduction=r"""Lemma 4 at $\zeta/2$ bounds the share of $B_n$, which is then not zero. Given $B_n$, of
            which $g$ is independent, Lemma 2 at $\zeta/2$ applies to an orthonormal basis $S$ of the low eigenspace,
            with $P = SS^\top$; and the output is $B_ng/\|B_ng\|$. The machine checks both lemmas' hypotheses, the
            substitution and the product.""",
            facts=["union-bound", "expectation"],
        ),
        Step(
            "decay",
            r"$\gamma\lambda_1\sum_s\eta_s \ge L\log\frac{\beta + n + 1}{\beta + 1} \ge L$.",
            displays=[4],
            reduction=r"The sum is compared with the logarithm by induction on $n$; and $\beta \ge 1$, as $L \ge 1$.",
            facts="induction",
        ),
        Step(
            "conclusion",
            r"""By $e^{q_n} - 1 \le 2q_n$ and $\log(2/\zeta) \le 1/\zeta$, the three displays bound the low mass by
            $\Delta$.""",
            reduction=r"""Each of the bound's two terms is at most $\Delta/2$: the first as
            $\exp(-\gamma\lambda_1\sum_s\eta_s) \le e^{-L}$, the second by the budget for $q_n$, which is below
            $1/12$.""",
        ),
    ],
)
