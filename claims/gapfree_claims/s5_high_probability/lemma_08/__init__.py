"""Lemma 8: the aggregated sketch is a cPCA with high probability."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-8",
    label="lem:oja_aggregation",
    digest="9a9e7224dda1",
    title="Aggregating the sketches",
    statement=r"""
        Under Model 1, run Algorithm 2 with $R$ runs of $T$ steps, common step sizes $0 < \eta_t \le 1/\lambda_1$ and a
        radius $0 < \tau < 1/(<<radius_divisor>>\sqrt{R})$. Let $0 < \gamma < 1$. If
        $$V \sum_{t \le T} \eta_t^2 \le \frac{\tau^2}{<<variance_divisor>>} \quad\text{and}\quad
        <<lemma-7.bias_factor>>d \exp\left(-\gamma\lambda_1 \sum_{t \le T} \eta_t\right) \le \tau^2,$$
        then the output is a $(\gamma, <<error_factor>>R\tau^2)$-cPCA with probability at least
        $1 - <<failure_factor>>e^{-R/<<tail_divisor>>}$.
    """,
    constants=Constants(
        radius_divisor=4,
        variance_divisor=128,
        error_factor=16,
        failure_factor=4,
        tail_divisor=72,
        good_share="2/3",
        chosen_radii=3,
        low_mass_radii=4,
    ),
    depends_on=["lemma-7"],
    blind_spots="""
        Below $R = 100$ the lemma says nothing. Within its hypotheses the error is so far below the bound that the
        end-to-end check sees only gross faults; the steps are where a wrong constant would show. One run breaks the
        bound only for an $R$ at which failures are too rare to sample, so there the lemma is tested given a spike.
    """,
    steps=[
        Step(
            "lemma-7-applies",
            r"""Outside a set of $G$ of probability $<<lemma-7.failure_factor>>e^{-R/<<lemma-6.tail_divisor>>}$,
            $\|PZ_\star\|_F^2 \le \tau^2$, and each run has
            $\Pr(\|Z_r - Z_\star\|_F \le \tau \mid G) \ge <<lemma-7.success>>$.""",
            displays=[1, 2, 3],
            reduction=r"""Lemma 7 at $t = T$. Its set of $G$ depends on the law alone, so it serves every run, and its
            first bound is at most $\tau^2$ by hypothesis. The check gives its condition on $q$ and its radius.""",
        ),
        Step(
            "most-runs-are-near",
            r"""Given $G$, at least $(<<good_share>>)R$ runs are within $\tau$ of $Z_\star$, except with probability
            $e^{-R/<<tail_divisor>>}$.""",
            displays=[4],
            reduction="""Apply Markov's inequality to $3/2$ raised to the number of far runs, at the level
            $(3/2)^{(1 - <<good_share>>)R}$. Given $G$ the runs are functions of disjoint sets of updates, and
            independent. So the mean is a product of $R$ factors. The check bounds one factor, and the logarithm of the
            result.""",
            facts=["markov", "expectation", "independence", "induction"],
        ),
        Step(
            "good-runs-qualify",
            r"""Each of these good runs has at least $(<<good_share>>)R$ neighbours within
            $<<text-algorithm-2.neighbour_radii>>\tau$. So the algorithm finds a run with
            $R/<<text-algorithm-2.quorum_divisor>>$ neighbours, and does not fall back on the first.""",
        ),
        Step(
            "chosen-is-close",
            r"""A run with $R/<<text-algorithm-2.quorum_divisor>>$ neighbours has a good one among them, and so lies
            within $<<chosen_radii>>\tau$ of $Z_\star$.""",
            reduction="Count the runs that are good, neighbours or both, and apply the triangle inequality.",
            facts=["norms"],
        ),
        Step(
            "failure-probability",
            r"""All this holds except with probability $<<lemma-7.failure_factor>>e^{-R/<<lemma-6.tail_divisor>>} +
            e^{-R/<<tail_divisor>>} \le <<failure_factor>>e^{-R/<<tail_divisor>>}$.""",
            reduction="The conditional chance of too few good runs is averaged over $G$, and the two chances add.",
            facts=["union-bound", "expectation"],
        ),
        Step(
            "low-mass",
            r"""The chosen sketch has $\|P\hat Z\|_F \le \|PZ_\star\|_F + \|\hat Z - Z_\star\|_F \le
            <<low_mass_radii>>\tau$.""",
            displays=[5],
        ),
        Step(
            "singular-vector",
            r"""$\hat Z$ has a top singular value of at least $R^{-1/2}$, so its top left singular vector has
            $\|Pw\|^2 \le R\|P\hat Z\|_F^2$.""",
            reduction="""There are at most $R$ singular values, and their squares sum to 1; the induction starts from
            the empty sum. $M$ holds the other left singular vectors, each times its singular value.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "error-bound",
            r"$\|Pw\|^2 \le R\|P\hat Z\|_F^2 \le <<error_factor>>R\tau^2$, which is below 1.",
            displays=[6],
        ),
    ],
)
LEMMA_8 = claim.constants
