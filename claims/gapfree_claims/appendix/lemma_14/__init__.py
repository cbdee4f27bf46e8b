"""Lemma 14: the expected mass of Oja's product below each threshold."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-14",
    label="lem:epca_expected_threshold",
    digest="7e211b5141d9",
    title="The expected mass below a threshold",
    statement=r"""
        Under Model 1 with $0 < \eta_s \le 1/\lambda_1$, let $P_u$ project onto the eigenvalues below
        $(1-u)\lambda_1$. Write $q = V\sum\eta_s^2$, $Z = \|C_n\|_F^2$ and $S_i = \lambda_1\sum_{s>i}\eta_s$.
        For every $u \in (0, 1)$,
        $$\frac{\mathbb{E}\|P_u B_n\|_F^2}{Z} \le e^q\Big(\min\{1, d(1+q)e^{-uS_0/<<decay_divisor>>}\}
        + V\sum_i \eta_i^2 e^{-uS_i/<<decay_divisor>>}\Big).$$
    """,
    constants=Constants(decay_divisor=2, split_divisor=2),
    depends_on=["lemma-3"],
    blind_spots="""The numerical checks have at most 100 dimensions. There the final bound holds with $u$ for
        $u/<<decay_divisor>>$ too, so only the step that splits the eigenvalues tells the two apart.""",
    steps=[
        Step(
            "one-update",
            r"""With $N_s = \mathbb{E}\|P_uB_s\|_F^2$ and $r_s = 1 + \eta_s(1-u)\lambda_1$, one update has
            $N_s \le r_s^2N_{s-1} + V\eta_s^2\mathbb{E}\|B_{s-1}\|_F^2$.""",
            displays=[1],
            reduction=r"""Put $\mathbb{E}B_{s-1}B_{s-1}^\top = GG^\top$ into the recurrence of Lemma 3. With $K = I
            + \eta\Sigma$ and $X = A - \Sigma$, right minus left is the mean of three traces $\mathrm{Tr}(Y^\top
            WY)$, where $W$ is $r^2P - KPK$, $VI - X^\top X$ or $I - P$. The first is diagonal in $\Sigma$'s
            eigenbasis with entries shown to be nonnegative, the second has a PSD mean by Model 1, and the third is
            a projector.""",
            facts=["spectral-theorem", "trace", "psd-order", "expectation"],
        ),
        Step(
            "unrolled",
            r"""Iterating, with Lemma 3 at each update,
            $N_n \le d\prod_sr_s^2 + Ve^q\sum_i\eta_i^2Z_{i-1}\prod_{s>i}r_s^2$, where $Z_i = \|C_i\|_F^2$.""",
            displays=[2],
            labels=["eq:epca_profile_recurrence"],
            reduction="Induction on the updates, with symbols for the product and the sum so far.",
            facts=["induction"],
        ),
        Step(
            "contraction",
            r"""$((1+\eta\mu)/(1+\eta\mu'))^2 \le e^{-\eta(\mu'-\mu)}$ for $0 \le \mu \le \mu' \le \lambda_1$,
            as $\eta\lambda_1 \le 1$.""",
            displays=[3],
            labels=["eq:epca_scalar_contraction"],
            reduction=r"""The logarithm of right over left is the integral, from $\eta\mu$ to $\eta\mu'$, of a
            nonnegative derivative.""",
            facts=["calculus"],
        ),
        Step(
            "initial-term",
            r"$d\prod_sr_s^2/Z_n \le de^{-uS_0}$.",
            displays=[4],
            reduction=r"""$Z_n = \sum_j\prod_s(1+\eta_s\lambda_j)^2$ is at least its term for $\lambda_1$. The ratio
            of the two products is bounded by induction on its logarithm.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "high-range",
            r"""For $\lambda_j \ge (1-u/<<split_divisor>>)\lambda_1$, the term
            $\prod_{s<i}(1+\eta_s\lambda_j)^2\prod_{s>i}r_s^2$ of $Z_{i-1}\prod_{s>i}r_s^2$ is at most
            $e^{-uS_i/<<decay_divisor>>}\prod_s(1+\eta_s\lambda_j)^2$.""",
            displays=[5, 6],
            reduction="""The factors before $i$ agree, the one at $i$ is at least 1 on the right, and those after
            $i$ are compared by induction on the logarithm of their ratio.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "low-range",
            r"""For $\lambda_j < (1-u/<<split_divisor>>)\lambda_1$, that term is at most
            $\prod_s(1+\eta_s(1-u/<<split_divisor>>)\lambda_1)^2 \le Z_ne^{-uS_0/<<decay_divisor>>}$.""",
            displays=[7],
            reduction=r"""The first bound holds factor by factor: before, at and after $i$. The second compares with
            $Z_n$'s term for $\lambda_1$, by induction on the logarithm of the ratio.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "both-ranges",
            r"""Summed over $j$, $Z_{i-1}\prod_{s>i}r_s^2/Z_n \le e^{-uS_i/<<decay_divisor>>} +
            de^{-uS_0/<<decay_divisor>>}$.""",
            displays=[8],
            reduction=r"""$Z_{i-1}$ and $Z_n$ are sums over the eigenvalues. Induction on these, each of which obeys one
            of the two bounds.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "uncapped",
            r"So $N_n/Z_n \le e^q(d(1+q)e^{-uS_0/<<decay_divisor>>} + V\sum_i\eta_i^2e^{-uS_i/<<decay_divisor>>})$.",
            reduction=r"Induction on $i$ sums the variance terms, and the total is put into the unrolled recurrence.",
            facts=["induction"],
        ),
        Step(
            "whole-mass",
            r"Also $N_n/Z_n \le e^q$, by Lemma 3.",
        ),
        Step(
            "capping",
            r"$\min\{1, x+y\} \le \min\{1, x\} + y$ for $x, y \ge 0$ joins the two bounds into the lemma's.",
        ),
    ],
)
LEMMA_14 = claim.constants
