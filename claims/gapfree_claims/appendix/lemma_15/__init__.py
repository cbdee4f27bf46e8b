"""Lemma 15: from an expected trace to the normalised output."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-15",
    label="lem:epca_profile_normalization",
    digest="a7b7dc5e382a",
    title="Normalising the output costs a constant",
    statement=r"""
        There are constants $c, C > 0$ such that, under Model 1 with $0 < \eta_s \le 1/\lambda_1$ and
        $V\sum\eta_s^2 \le c$, for any fixed $D \succeq 0$ and an independent standard Gaussian $g$, with probability at
        least $<<success>>$, the output $w = B_ng/\|B_ng\|$ exists and
        $$w^\top Dw \le C\,\mathbb{E}\,\mathrm{Tr}(DB_nB_n^\top)/\|C_n\|_F^2.$$
    """,
    constants=Constants(
        success="3/4",
        excess_limit="1/48",
        deviation_divisor=4,
        trace_factor=12,
        event_failure="1/12",
        floor_divisor=4,
        total_factor=48,
    ),
    depends_on=["lemma-2", "lemma-3"],
    blind_spots="At the proof's constant no run could fail, so the statement is tried at far smaller ones.",
    steps=[
        Step(
            "deviation",
            r"""With $q = V\sum\eta_s^2$ and $Z = \|C_n\|_F^2$: $\mathbb{E}\|B_n - C_n\|_F^2 = \mathbb{E}\|B_n\|_F^2
            - Z \le (e^q - 1)Z$.""",
            displays=[1],
            reduction="""$B - C$ has mean zero, since an update turns it into terms that each hold it or the fresh
            noise as a factor. So the cross term of the expanded square has mean zero, and Lemma 3 bounds the
            rest.""",
            facts=["induction", "expectation", "trace"],
        ),
        Step(
            "markov-events",
            r"""With $e^c - 1 \le <<excess_limit>>$, each of $\|B_n - C_n\|_F^2 \le Z/<<deviation_divisor>>$ and
            $\mathrm{Tr}(DB_nB_n^\top) \le <<trace_factor>>\,\mathbb{E}\,\mathrm{Tr}(DB_nB_n^\top)$ fails with
            probability at most $<<event_failure>>$.""",
            displays=[2],
            reduction="""Both are Markov's inequality, whose quotients the machine bounds. The trace is nonnegative,
            so if its mean is zero the second event is almost sure.""",
            facts=["markov", "psd-order", "trace"],
        ),
        Step(
            "norm-floor",
            r"On the first event, $\|B_n\|_F^2 \ge Z/<<floor_divisor>>$.",
            reduction=r"The three norms enter as numbers that obey the triangle inequality.",
            facts=["norms"],
        ),
        Step(
            "anti-concentration",
            r"""For a fixed nonzero PSD $H$ and $\zeta = <<event_failure>>$,
            $g^\top Hg \ge \zeta^2\,\mathrm{Tr}H/(<<lemma-2.lower_tail_divisor>>e)$ except with probability
            $\zeta/<<lemma-2.failure_parts>>$.""",
            cited="Kumar (2024), Lemma A.2.1",
        ),
        Step(
            "chi-square-tail",
            r"""For a fixed PSD $K$ and $t = \log(<<lemma-2.failure_parts>>/\zeta)$, $g^\top Kg$ exceeds
            $(1 + <<lemma-2.tail_root_factor>>\sqrt t + <<lemma-2.tail_linear_factor>>t)\mathrm{Tr}K$ with probability
            at most $e^{-t}$.""",
            cited="Laurent et al. (2000), Lemma 1",
        ),
        Step(
            "gaussian-ratio",
            r"""Given $B = B_n \ne 0$, with probability $1 - <<event_failure>>$, $Bg \ne 0$ and
            $g^\top B^\top DBg/\|Bg\|^2 \le C_0\mathrm{Tr}(DBB^\top)/\|B\|_F^2$.""",
            displays=[3],
            reduction=r"""For $D = RR^\top$, $H = B^\top B$ and $K = B^\top DB$ are Gram matrices with the two
            traces. Given $B$ they are fixed and $g$ is still standard normal, so the two cited bounds apply. The
            machine adds their chances and divides them, with $C_0 = <<lemma-2.factor>>\log(1/\zeta)/\zeta^2$.""",
            facts=["independence", "spectral-theorem", "psd-order", "trace", "union-bound"],
        ),
        Step(
            "closing",
            r"""The three events hold together with probability $<<success>>$, and give the bound with
            $C = <<total_factor>>C_0$.""",
            reduction=r"""The third failure probability is conditional on $B_n$, which is independent of $g$, and
            nonzero on the first event.""",
            facts=["union-bound", "expectation"],
        ),
    ],
)
LEMMA_15 = claim.constants
