"""Lemma 13: with high probability Algorithm 3 is Algorithm 2 on Σ̂ plus Gaussian matrices."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-13",
    label="lem:dp_update_coupling",
    digest="250b66a55c02",
    title="Algorithm 3 is Algorithm 2 on the sample covariance plus Gaussian matrices",
    statement=r"""
        Let the rows be i.i.d., centred and $\nu$-sub-Gaussian, with a covariance $\Sigma$ of norm $\lambda_1 > 0$
        (Model 3). Let $0 < \varepsilon \le <<lemma-11.epsilon_limit>>$, $0 < \delta < <<lemma-11.delta_limit>>$ and
        $0 < \zeta < 1$. Take $R_1 = <<norm_clip_factor>>\nu^2(d + \log(<<norm_log_factor>>n/\zeta))$,
        $R_2 = <<projection_clip_factor>>\nu^2(R + <<log_multiple>>\log(<<projection_log_factor>>nRT/\zeta))$, and any
        $\sigma$ that Lemma 11 allows at $\delta_* = \min\{\delta, \zeta/(<<delta_divisor>>nRT)\}$. With probability at
        least $1 - \zeta/<<failure_divisor>>$, a coupling makes Algorithm 3's steps
        $Y_r \gets (I + \eta_t(\hat\Sigma + G_{r,t}))Y_r$, where the $G_{r,t}$ have independent $N(0, \sigma^2)$
        entries. Given the data these updates are i.i.d. with mean $\hat\Sigma$, and meet both variance bounds of Model
        1 with $V = d\sigma^2$.
    """,
    constants=Constants(
        norm_clip_factor=3,
        norm_log_factor=8,
        projection_clip_factor=3,
        log_multiple=2,
        projection_log_factor=16,
        delta_divisor=16,
        failure_divisor=4,
        norm_failure_divisor=8,
        projection_failure_divisor=8,
    ),
    depends_on=["lemma-11", "lemma-12"],
    blind_spots="Clipping is far rarer than the bound allows, so the sampled check sees only gross faults.",
    equations=["eq:dp_pca_R1_R2", "eq:dp_coupling_delta"],
    steps=[
        Step(
            "norm-tail",
            r"A row has $\|x\|^2 > \nu^2(d + 2\sqrt{du} + 2u)$ with probability at most $e^{-u}$.",
            cited="Hsu et al. (2012), Theorem 2.1",
        ),
        Step(
            "norm-clip",
            r"""Some row has $\|x_i\|^2 > R_1$ with probability at most
            $ne^{-\log(<<norm_log_factor>>n/\zeta)} = \zeta/<<norm_failure_divisor>>$.""",
            displays=[1],
            reduction=r"At $u = \log(<<norm_log_factor>>n/\zeta)$ the cited threshold is at most $R_1$.",
            facts="union-bound",
        ),
        Step(
            "projection-clip",
            r"""Each basis is $(\varepsilon, \delta_*)$-DP, so Lemma 12 at
            $u = <<log_multiple>>\log(<<projection_log_factor>>nRT/\zeta)$ gives
            $\Pr(\|U_r^\top x_i\|^2 > R_2) \le e^{\varepsilon - u} + \delta_* \le
            \zeta/(<<projection_failure_divisor>>nRT)$.""",
            displays=[2],
            reduction=r"""Each basis depends on the data, and has at most $R$ columns. Lemma 11 holds on any data, so
            the algorithm up to that basis, clips included, is a mechanism as Lemma 12 asks. Lemma 11 applies as
            $0 < \delta_* < <<lemma-11.delta_limit>>$, and $R_2$ is Lemma 12's threshold at this $u > 0$.""",
        ),
        Step(
            "union-bound",
            r"""Some row exceeds a clip in some update with probability at most
            $\zeta/<<norm_failure_divisor>> + nRT\,\zeta/(<<projection_failure_divisor>>nRT) =
            \zeta/<<failure_divisor>>$.""",
            reduction=r"""A row within $R_1$ reaches the second clip unchanged. The last step holds for the bases that
                the algorithm computes, whatever was clipped before, so it applies to all $nRT$ projections.""",
            facts="union-bound",
        ),
        Step(
            "noise-law",
            r"""Draw the $G_{r,t}$ independently of one another, the data and the start. Given the past, $H = GU$ has
            independent $N(0, \sigma^2)$ entries, so the run with this noise has the law of Algorithm 3.""",
        ),
        Step(
            "same-update",
            r"""If no row exceeds a clip, $z_i = x_i$ and $Q = \hat\Sigma U$, so that
            $Y + \eta(\hat\Sigma U + GU)DV^\top = (I + \eta(\hat\Sigma + G))Y$ and the iterates agree.""",
            displays=[3],
            reduction=r"""Both multipliers are 1; $Q$ is summed row by row; and $Y = UDV^\top$, on matrices of any size.
            Both runs have one start, so on the event that the private one never clips they agree by induction.""",
            facts=["induction", "spectral-theorem"],
        ),
        Step(
            "independent-updates",
            r"Given the data, the updates $\hat\Sigma + G_{r,t}$ are i.i.d. and independent of the start.",
            reduction=r"""The $G_{r,t}$ are independent of the data, so given the data they keep their joint law, and
            $\hat\Sigma$ is one fixed shift of each. The machine checks that such a shift keeps a joint density a
            product of equal factors. The updates are defined whether or not a row is clipped, and nothing is
            conditioned on that event, which depends on the $G_{r,t}$.""",
            facts=["independence", "gaussian"],
        ),
        Step(
            "variance",
            r"The updates have mean $\hat\Sigma$, and $E[GG^\top] = E[G^\top G] = d\sigma^2I$, so $V = d\sigma^2$.",
            displays=[4],
            reduction=r"""Entry $(i, j)$ of either product is a sum of $d$ products of two entries of $G$: one entry
                twice if $i = j$, and otherwise two independent ones.""",
            facts=["gaussian", "expectation"],
        ),
    ],
)
LEMMA_13 = claim.constants
