"""Lemma 4: little of Oja's product lies on the low eigenvalues."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-4",
    label="lem:gapfree_bad_trace_vary_step",
    digest="330577e72205",
    title="The share of Oja's product on the low eigenvalues",
    statement=r"""
        In Model 1 let $0 < \gamma < 1$, let $P$ project onto the eigenvalues below $(1 - \gamma)\lambda_1$, let
        $0 < \zeta < <<zeta_limit>>$, let $0 < \eta_s \le <<step_limit>>/\lambda_1$ for each of $t \ge 1$ steps, and let
        $q = V\sum_s\eta_s^2 \le \zeta/<<budget_divisor>>$. With probability at least $1 - \zeta$,
        $$\frac{\|PB_t\|_F^2}{\|B_t\|_F^2} \le <<bias_factor>>d\exp\left(-\gamma\lambda_1\sum_s\eta_s\right)
        + \frac{<<noise_factor>>(e^q - 1)}{\zeta}.$$
    """,
    constants=Constants(
        zeta_limit="1/3", step_limit=1, budget_divisor=2, bias_factor=2, noise_factor=8, distance_factor=2
    ),
    depends_on=["lemma-3"],
    blind_spots=r"""
        No law tried needs a constant above 1 in the noise term, so the range from 1 to <<noise_factor>> rests on
        the proof steps. The bound says nothing unless $q < \zeta/<<noise_factor>>$.
    """,
    equations="eq:triangle_ineq_intro",
    steps=[
        Step(
            "population-share",
            r"""$\|PC_t\|_F^2/\|C_t\|_F^2 \le d\prod_s r_s^2$, where
            $r_s = (1 + \eta_s(1 - \gamma)\lambda_1)/(1 + \eta_s\lambda_1)$.""",
            displays=[1],
            labels="eq:c_ratio_bound",
            reduction=r"""$C_t$ is diagonal in the eigenbasis of $\Sigma$, so both norms are sums of
            $\prod_s(1 + \eta_s\lambda_j)^2$. By induction on $s$ a low eigenvalue's product is at most that of the
            threshold; by induction on $j$ the numerator is at most $d$ of these; the denominator includes $j = 1$.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "contraction",
            r"As $\eta_s \le <<step_limit>>/\lambda_1$, that is at most $d\exp(-\gamma\lambda_1\sum_s\eta_s)$.",
            reduction="The nonnegative factors are compared one by one.",
            facts="induction",
        ),
        Step(
            "mean-product",
            r"$\mathbb{E}B_t = C_t$.",
            reduction=r"""Both start at $I$. On matrix symbols $B_s - C_s$ is a fixed matrix times
            $B_{s-1} - C_{s-1}$, plus $\eta_s(A_s - \Sigma)B_{s-1}$, whose factors are independent and whose first
            has mean zero.""",
            facts=["expectation", "induction"],
        ),
        Step(
            "distance-to-the-mean",
            r"$\mathbb{E}\|B_t - C_t\|_F^2 = \mathbb{E}\|B_t\|_F^2 - \|C_t\|_F^2 \le (e^q - 1)\|C_t\|_F^2$.",
            displays=[2],
            labels="eq:bc_compare",
            reduction=r"""On matrix symbols the first two sides differ, before the mean is taken, by a term linear in
            $B_t - C_t$, which has mean zero. Lemma 3 is then substituted.""",
            facts=["expectation", "trace"],
        ),
        Step(
            "good-event",
            r"""With probability $1 - \zeta$, $\|B_t - C_t\|_F/\|C_t\|_F \le \sqrt{(e^q - 1)/\zeta} < 1$, so
            $B_t \ne 0$.""",
            displays=[3],
            labels="eq:good_event_bc",
            reduction=r"""Markov's inequality for $\|B_t - C_t\|_F^2$, of which the machine checks the substitution. It
            also bounds the radius for all $q \le \zeta/<<budget_divisor>>$, and takes $\|B_t\|_F > 0$ from the
            triangle inequality.""",
            facts=["markov", "norms"],
        ),
        Step(
            "normalising",
            r"For nonzero $X$ and $Y$, $\|X/\|X\|_F - Y/\|Y\|_F\|_F \le <<distance_factor>>\|X - Y\|_F/\|Y\|_F$.",
            displays=[4],
            labels="eq:crazy_triangle_ineq",
            reduction=r"""The difference splits, on matrix symbols, into the paper's two parts. Their norms are then
            bounded as numbers, given the triangle inequalities between $\|X\|_F$, $\|Y\|_F$ and $\|X - Y\|_F$.""",
            facts="norms",
        ),
        Step(
            "low-share",
            r"""$\|PB_t\|_F/\|B_t\|_F$ is at most the same ratio for $C_t$ plus <<distance_factor>> times their relative
            distance, as the introduction says, and so at most
            $\sqrt{d\exp(-\gamma\lambda_1\sum_s\eta_s)} + <<distance_factor>>\sqrt{(e^q - 1)/\zeta}$.""",
            displays=[5],
            reduction=r"""$PB_t/\|B_t\|_F$ splits on matrix symbols. The triangle inequality and $\|P\| \le 1$ turn
            that into a bound between norms, into which the earlier steps are substituted.""",
            facts="norms",
        ),
        Step(
            "squaring", r"By $(a + b)^2 \le 2(a^2 + b^2)$, the square of that is at most the lemma's bound."
        ),
    ],
)

LEMMA_4 = claim.constants
