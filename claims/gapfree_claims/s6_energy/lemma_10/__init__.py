"""Lemma 10: the ePCA error under the harmonic schedule."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-10",
    label="lem:epca_schedule",
    digest="febd931551ca",
    title="The ePCA error under the harmonic schedule",
    statement=r"""
        Let $a \ge <<least_rate>>$, $n \ge <<length_multiple>>a$ and $\eta_t = a/(\lambda_1(n/<<offset_divisor>> + t))$.
        There are constants $c, C > 0$ such that, under Model 1 with $V\sum\eta_t^2 \le c$, with probability at least
        $<<success>>$,
        $$1 - w_n^\top\Sigma w_n/\lambda_1 \le C\Big(\frac{\log(ed)}a + \frac{Va\log(ea)}{\lambda_1^2n}\Big).$$
    """,
    constants=Constants(
        least_rate=1, length_multiple=4, offset_divisor=4, success="3/4", sum_floor="4/5", square_factor=16
    ),
    depends_on=["proposition-2", "lemma-9"],
    blind_spots="At the proof's constant no run could fail, so runs use $C = 1$. The first term dominates in all.",
    steps=[
        Step("small-steps", r"$\eta_t\lambda_1 \le <<offset_divisor>>a/n \le 1$, so Lemma 9 applies."),
        Step(
            "schedule-sums",
            r"""$\lambda_1\sum_t\eta_t \ge (<<sum_floor>>)a$, $\lambda_1\sum_{s>i}\eta_s \ge (<<sum_floor>>)a(n-i)/n$
            and $\eta_i^2 \le <<square_factor>>a^2/(\lambda_1n)^2$.""",
            displays=[1],
            reduction=r"The machine bounds a general $\eta_t$ on both sides. The two sums have $n$ and $n - i$ terms.",
            facts=["induction"],
        ),
        Step(
            "first-term",
            r"So Lemma 9's first term is at most $\log(ed)/((<<sum_floor>>)a) = O(\log(ed)/a)$.",
        ),
        Step(
            "variance-sum",
            r"""With $k = n - i$, the sum in its second term is at most
            $<<square_factor>>a^2(\lambda_1n)^{-2}(1 + \sum_{k<n}\min\{1, n/((<<sum_floor>>)ak)\}) =
            O(a\log(ea)/(\lambda_1^2n))$.""",
            displays=[2],
            reduction=r"""The first bound holds term by term. For $(<<sum_floor>>)a \ge 1$ the new summands, which
            decrease in $k$, sum to at most their integral over $(0, n)$. For smaller $a$ the bracket has $n$ terms of
            at most 1. Either way it is at most $n\log(ea)/((<<sum_floor>>)a)$, so the constant is 20.""",
            facts=["induction", "calculus"],
        ),
        Step(
            "closing",
            r"Lemma 9 and Proposition 2 give the bound, with probability $<<success>>$.",
            displays=[3],
            reduction="The error is Lemma 9's integral by Proposition 2. The constant is 20 times that of Lemma 9.",
        ),
    ],
)
LEMMA_10 = claim.constants
