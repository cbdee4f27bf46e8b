"""Theorem 1: Oja's algorithm finds a cPCA with no gap and no bound on the updates."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="theorem-1",
    label="thm:gapfree_oja",
    digest="ccb6ab415a2a",
    title="Oja's algorithm is gap-free",
    statement=r"""
        In Model 1 with $0 < \zeta < <<zeta_limit>>$ and $0 < \gamma, \Delta < 1$, let $n$ be a large enough multiple of
        $$\frac{V}{\lambda_1^2\gamma^2\Delta}\cdot\frac{\log^2(d/(\Delta\zeta))\log(1/\zeta)}{\zeta^3}
        + \frac{\log(d/(\Delta\zeta))}{\gamma}.$$
        Then for some $\beta > 0$, with $L = \log(<<log_numerator>>d/(\Delta\zeta^3))$ and
        $\eta_t = L/(\gamma\lambda_1(\beta + t))$, Algorithm 1 returns a $(\gamma, \Delta)$-cPCA with probability at
        least $1 - \zeta$.
    """,
    constants=Constants(
        zeta_limit="1/3",
        log_numerator=1440,
        offset_factor=8,
        length_factor=4,
        error_parts=2,
        budget_divisor=32,
        ratio_factor=360,
        failure_parts=2,
        zeta_divisor=4,
        noise_factor=16,
        growth_slope=2,
        # Ours, for what the paper leaves unnamed.
        offset_constant=37600,
        log_ratio=10,
        sample_factor=400,
    ),
    depends_on=["lemma-2", "lemma-4"],
    blind_spots=r"""
        A run at the proof's constants is affordable only for tiny $V$. Exponents and the practical constant are
        measured under Gaussian noise at $\zeta = 1/4$. The dependence on $\zeta$ is measured on one heavy-tailed
        law in two dimensions, where it is far below $\zeta^{-3}$. For a constant step, `extension-oja-guarantee`
        proves $\zeta^{-2}\log(1/\zeta)$, with an $n$ that can be run at $V = \lambda_1^2$.
    """,
    steps=[
        Step(
            "enough-samples",
            r"""With $\beta = \max\{<<offset_factor>>L/\gamma,\;
            CVL^2\log(1/\zeta)/(\gamma^2\lambda_1^2\Delta\zeta^3)\}$, the theorem's $n$ can be taken to be at
            least $<<length_factor>>\beta$. We find
            $L \le <<log_ratio>>\log(d/(\Delta\zeta))$, and take $<<sample_factor>>C$ for the theorem's constant.""",
            displays=[1],
            reduction=r"""Both logarithms are split into $\log(d/\Delta) \ge 0$ and $\log(1/\zeta)$. Each term of the
            maximum is then compared with $n$, for any $C \ge 1$.""",
        ),
        Step("short-steps", r"Every $\eta_s \le <<lemma-4.step_limit>>/\lambda_1$."),
        Step(
            "sum-of-squares",
            r"$\sum_{s \le n}(\beta + s)^{-2} \le 1/\beta$.",
            reduction=r"An induction on $n$ keeps the sum below $1/\beta - 1/(\beta + n)$.",
            facts="induction",
        ),
        Step(
            "noise-budget",
            r"""$q_n \le VL^2/(\gamma^2\lambda_1^2\beta) \le \Delta\zeta^3/(<<error_parts>> \cdot <<budget_divisor>>
            \cdot <<ratio_factor>>\log(<<failure_parts>>/\zeta))$, which is at most $\zeta/<<zeta_divisor>>$. For the
            paper's large enough constant we take $C = <<offset_constant>>$.""",
            displays=[2],
            reduction=r"""Each $V\eta_s^2$ is a fixed multiple of $(\beta + s)^{-2}$, so the step before bounds their
            sum. That bound falls as $\beta$ grows, and is checked at the least $\beta$.""",
            facts="induction",
        ),
        Step(
            "both-lemmas",
            r"""Lemmas 2 and 4 apply at the failure probability $\zeta/<<failure_parts>>$. So with probability at least
            $1 - \zeta$ the output's low mass is at most $<<ratio_factor>>\log(<<failure_parts>>/\zeta)/\zeta^2$ times
            $<<lemma-4.bias_factor>>d\exp(-\gamma\lambda_1\sum_s\eta_s) + <<noise_factor>>(e^{q_n} - 1)/\zeta$.""",
            displays=[3],
            reduction=r"""Lemma 4 bounds the share of $B_n$, which is then not zero. Given $B_n$, of which $g$ is
            independent, Lemma 2 applies to an orthonormal basis $S$ of the low eigenspace, with $P = SS^\top$; and the
            output is $B_ng/\|B_ng\|$. So a run fails only if the first bound fails, or it holds and the second fails.
            The machine checks both lemmas' hypotheses, the sum of these two probabilities, and the product of the
            bounds.""",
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
            r"""By $e^{q_n} - 1 \le <<growth_slope>>q_n$ and $\log(<<failure_parts>>/\zeta) \le 1/\zeta$, the three
            displays bound the low mass by $\Delta$.""",
            reduction=r"""Each of the bound's two terms is at most $\Delta/<<error_parts>>$: the first as
            $\exp(-\gamma\lambda_1\sum_s\eta_s) \le e^{-L}$, the second by the budget for $q_n$.""",
        ),
    ],
)

THEOREM_1 = claim.constants
