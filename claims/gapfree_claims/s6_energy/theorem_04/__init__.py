"""Theorem 4: Oja's algorithm returns an α-ePCA after about V/α² updates."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="theorem-4",
    label="thm:gapfree_epca",
    digest="145b5622bc99",
    title="Energy PCA by Oja's algorithm",
    statement=r"""
        Under Model 1 with $0 < \alpha < <<alpha_limit>>$, a large enough multiple of
        $$\frac{V\log^2(d/\alpha)}{\lambda_1^2\alpha^2} + \frac{\log(d/\alpha)}\alpha$$
        updates suffices for Algorithm 1, with $\eta_t = a/(\lambda_1(n/<<lemma-10.offset_divisor>> + t))$ and a
        suitable $a$, to return an $\alpha$-ePCA with probability at least $<<success>>$.
    """,
    constants=Constants(alpha_limit="1/4", success="3/4"),
    depends_on=["lemma-10"],
    blind_spots=r"""
        The $n$ that we trace through the proof is above $10^8$ and is not run. The runs have two distinct
        eigenvalues, and the exponents are measured under Gaussian noise only. A fitted exponent cannot resolve
        logarithms. For a constant step, `extension-energy-guarantee` proves an $n$ that can be run.
    """,
    steps=[
        Step(
            "long-enough",
            r"""With $L = \log(d/\alpha)$ and $a = C_1L/\alpha$, Lemma 10's conditions $a \ge <<lemma-10.least_rate>>$
            and $n \ge <<lemma-10.length_multiple>>a$ hold.""",
            reduction=r"""It takes $C_1 \ge 1$ and $C \ge <<lemma-10.length_multiple>>C_1$, where $C$ is the constant in
            the theorem's $n$.""",
        ),
        Step(
            "noise-budget",
            r"$V\sum_t\eta_t^2 \le <<lemma-10.offset_divisor>>Va^2/(\lambda_1^2n) \le c$.",
            displays=[1],
            reduction=r"""The sum is bounded by induction on its terms. The second bound takes
            $C \ge <<lemma-10.offset_divisor>>C_1^2/c$.""",
            facts=["induction"],
        ),
        Step("logarithm", r"$\log(ea) = O(L)$.", reduction=r"The constant is $2 + \log C_1$."),
        Step(
            "error",
            r"""By Lemma 10, with probability $<<success>>$ the error is $O(L/a + VaL/(\lambda_1^2n)) = O(\alpha/C_1 +
            C_1\alpha/C)$.""",
            displays=[2],
            reduction=r"""With Lemma 10's constant $C_{10}$, the bound is $C_{10}(\alpha/C_1 + (2 + \log
            C_1)C_1\alpha/C)$.""",
        ),
        Step(
            "constants",
            r"A large $C_1$, and then a large $C$, bring this to $\alpha$.",
            reduction=r"""$C_1 \ge \max\{1, 2C_{10}\}$ and $C \ge 2C_{10}C_1(2 + \log C_1)$ suffice. All
            conditions on $C$ are lower bounds.""",
        ),
    ],
)
THEOREM_4 = claim.constants
