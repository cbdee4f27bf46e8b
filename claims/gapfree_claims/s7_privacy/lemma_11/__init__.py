"""Lemma 11: Algorithm 3 is differentially private."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-11",
    label="lem:dp_pca_privacy",
    digest="0afb8db741ee",
    title="Algorithm 3 is differentially private",
    statement=r"""
        Take $0 < \varepsilon \le <<epsilon_limit>>$ and $0 < \delta < <<delta_limit>>$. On any data, Algorithm 3's
        output and every basis $U_r$ that it computes are $(\varepsilon, \delta)$-DP, provided
        $$\sigma^2 \ge \frac{<<noise_factor>>\, R T R_1 R_2}{n^2 \varepsilon^2} \log\frac1\delta.$$
    """,
    constants=Constants(
        epsilon_limit=1,
        delta_limit="1/3",
        noise_factor=12,
        sensitivity_factor=2,
        order_factor=2,
        budget_divisor=2,
        square_divisor=6,
        linear_divisor=3,
    ),
    blind_spots="""
        The proof is of the algorithm as written. Audits and replays of the library try some neighbours, not
        all; the audits run in the plane, and rest on one choice of ε and δ. Nothing here looks at running time or
        at the last bits of floating-point noise.
    """,
    steps=[
        Step(
            "clipped-summand",
            r"After both clips, $\|zz^\top U\|_F = \|z\|\,\|U^\top z\| \le \sqrt{R_1R_2}$.",
            displays=[1],
            reduction=r"""The equality is checked squared, as a trace, on matrices of any size. Each clip scales $x$,
                so the bound depends only on $\|x\|$ and $\|U^\top x\|$. If either is zero, so is the summand.""",
            facts=["trace", "norms"],
        ),
        Step(
            "sensitivity",
            r"""Given the earlier answers, replacing one row moves $Q_{r,t}$ by at most
            $s = <<sensitivity_factor>>\sqrt{R_1R_2}/n$.""",
            reduction=r"""With $U$ fixed, the other rows' summands cancel. What is left is $(M - M')/n$ for two
                clipped summands, whose inner product Cauchy–Schwarz bounds.""",
            facts="norms",
        ),
        Step(
            "gaussian-mechanism",
            r"Gaussians of variance $\sigma^2$ with means $m$ apart are within Rényi divergence $pm^2/(2\sigma^2)$.",
            cited="Mironov (2017), Proposition 7 and Corollary 3",
            reduction="Completing the square proves it on a line. Rotate the shift onto one axis; the others agree.",
            facts=["gaussian", "calculus"],
        ),
        Step(
            "one-answer",
            r"Each noisy answer $Q_{r,t} + H_{r,t}$ is $(p, ps^2/(2\sigma^2))$-RDP, and it determines the next $Y_r$.",
            reduction=r"""The entries of $H$ are independent, so their divergences add, and the squared shifts add to
                the squared Frobenius distance. The sum is checked by induction over the entries.""",
            facts=["induction", "expectation"],
        ),
        Step(
            "composition",
            "Rényi divergences of one order add up over answers that are chosen adaptively.",
            cited="Mironov (2017), Proposition 1",
            reduction=r"""The likelihood ratio is a product. Given the past, the last factor's $p$-th moment is
                bounded, so it comes out of the expectation.""",
            facts=["expectation", "induction"],
        ),
        Step(
            "transcript-rdp",
            r"Over $RT$ answers, the transcript of all $Y_r$ is $(p, \rho)$-RDP with $\rho = ps^2RT/(2\sigma^2)$.",
            displays=[2],
            reduction="The start does not depend on the data. The bounds on the answers are summed over both loops.",
            facts="induction",
        ),
        Step(
            "choice-of-order",
            r"""At $p = 1 + <<order_factor>>\log(1/\delta)/\varepsilon$,
            $\log(1/\delta)/(p - 1) \le \varepsilon/<<budget_divisor>>$ and
            $\rho \le \varepsilon^2/(<<square_divisor>>\log(1/\delta)) + \varepsilon/<<linear_divisor>> \le
            \varepsilon/<<budget_divisor>>$.""",
            displays=[3],
        ),
        Step(
            "conversion",
            r"$(p, \rho)$-RDP implies $(\rho + \log(1/\delta)/(p - 1), \delta)$-DP.",
            cited="Mironov (2017), Proposition 3",
            reduction=r"""Split an event by whether the likelihood ratio exceeds $e^\varepsilon$. Markov's inequality
                for its $p$-th power bounds the part where it does.""",
            facts=["markov", "expectation"],
        ),
        Step(
            "transcript-dp",
            r"""So the transcript is $(\varepsilon, \delta)$-DP: $p > 1$ and
            $\rho + \log(1/\delta)/(p - 1) \le \varepsilon$.""",
        ),
        Step(
            "post-processing",
            r"The output and every $U_r$ are computed from the transcript, so they are as private.",
        ),
    ],
)
LEMMA_11 = claim.constants
