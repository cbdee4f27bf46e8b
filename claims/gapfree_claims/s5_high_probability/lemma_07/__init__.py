"""Lemma 7: sketches of independent products gather around the sketch of their mean."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-7",
    label="lem:product_sketch_concentration",
    digest="e68bdb030d9d",
    title="Sketches gather around the population sketch",
    statement=r"""
        Under Model 1 let $0 < \eta_s \le 1/\lambda_1$ and $q = V \sum_{s \le t} \eta_s^2 \le <<q_limit>>$. For
        $0 < \gamma < 1$ let $P$ project on the eigenvalues below $(1 - \gamma)\lambda_1$. For a Gaussian $d \times R$
        matrix $G$ write $Z_\star = C_t G / \|C_t G\|_F$. Outside a set of $G$ of probability
        $<<failure_factor>>e^{-R/<<lemma-6.tail_divisor>>}$, both
        $$\|P Z_\star\|_F^2 \le <<bias_factor>>d \exp\left(-\gamma\lambda_1 \sum_{s \le t} \eta_s\right)
        \quad\text{and}\quad \Pr\left[\left\|\frac{B_t G}{\|B_t G\|_F} - Z_\star\right\|_F \le
        <<radius_factor>>\sqrt{<<trace_factor>>q} \;\middle|\; G\right] \ge <<success>>.$$
    """,
    constants=Constants(
        q_limit="1/128",
        failure_factor=3,
        bias_factor=4,
        radius_factor=8,
        success="3/4",
        trace_factor=2,
        moment_factor=8,
        markov_factor=4,
        deviation_limit="1/2",
    ),
    depends_on=["lemma-3", "lemma-4", "lemma-6"],
    blind_spots=r"""
        Below $R = 18$ the lemma says nothing. Its second part is tried in at most four dimensions and at $R = 48$.
        The two inequalities that the proof borrows from Lemma 4 are checked there.
    """,
    steps=[
        Step(
            "gram-matrices",
            r"""$C^\top C$, $(PC)^\top PC$ and $H = \mathbb{E}(B - C)^\top(B - C)$ are PSD and do not depend on $G$. For
            $M = C$ and $M = PC$, $\mathrm{Tr}(G^\top M^\top MG) = \|MG\|_F^2$ and
            $\mathrm{Tr}(M^\top M) = \|M\|_F^2$.""",
            reduction=r"""Each is a Gram matrix, or a mean of such. All three are fixed by the law and the steps, as $H$
            is a mean over the updates. The identities are checked on matrices of any size.""",
            facts=["psd-order", "trace", "expectation"],
        ),
        Step(
            "good-events",
            r"""Outside a set of $G$ of probability
            $<<failure_factor>>e^{-R/<<lemma-6.tail_divisor>>}$: $\|CG\|_F^2 \ge R\|C\|_F^2/<<lemma-6.lower_divisor>>$,
            $\|PCG\|_F^2 \le <<lemma-6.upper_factor>>R\|PC\|_F^2$ and
            $\mathrm{Tr}(G^\top HG) \le <<lemma-6.upper_factor>>R\,\mathrm{Tr}(H)$.""",
            displays=[1],
            labels=["eq:good_events_whp"],
        ),
        Step(
            "population-sketch",
            r"On these events $\|PZ_\star\|_F^2 \le <<bias_factor>>d\exp(-\gamma\lambda_1\sum_s \eta_s)$.",
            reduction=r"""Take for $b$ the bound $d\exp(-\gamma\lambda_1\sum_s \eta_s)$ from the proof of Lemma 4,
            which needs only $\eta_s \le 1/\lambda_1$.""",
            facts=["norms"],
        ),
        Step(
            "trace-of-h",
            r"$\mathrm{Tr}(H) = \mathbb{E}\|B - C\|_F^2 \le <<trace_factor>>q\|C\|_F^2$.",
            displays=[2],
            reduction=r"""The identity holds for each $B$, and so on average. The proof of Lemma 4 bounds that average
            by $(e^q - 1)\|C\|_F^2$.""",
            facts=["expectation", "trace"],
        ),
        Step(
            "sketched-moment",
            r"Given $G$, $\mathbb{E}\|(B - C)G\|_F^2 = \mathrm{Tr}(G^\top HG) \le <<moment_factor>>q\|CG\|_F^2$.",
            displays=[3],
            reduction="The identity holds for each $B$, which is independent of $G$, and so on average.",
            facts=["expectation", "independence", "trace"],
        ),
        Step(
            "markov",
            r"""With probability at least $<<success>>$,
            $\|(B - C)G\|_F/\|CG\|_F \le <<markov_factor>>\sqrt{<<trace_factor>>q} \le <<deviation_limit>>$.""",
            displays=[4],
            reduction=r"""The line is Markov's inequality for the squared ratio, whose mean given $G$ is at most
            $<<moment_factor>>q$. The check puts in the level $(<<markov_factor>>\sqrt{<<trace_factor>>q})^2$, and
            compares its root with $<<deviation_limit>>$.""",
            facts=["markov"],
        ),
        Step(
            "near-the-centre",
            r"Then $BG \ne 0$, and $BG/\|BG\|_F$ is within $<<radius_factor>>\sqrt{<<trace_factor>>q}$ of $Z_\star$.",
            reduction=r"""The triangle inequality gives $\|CG\|_F \le \|BG\|_F + \|(B - C)G\|_F$. By the proof of
            Lemma 4, normalising two nonzero matrices at most doubles their relative distance.""",
            facts=["norms"],
        ),
    ],
)
LEMMA_7 = claim.constants
