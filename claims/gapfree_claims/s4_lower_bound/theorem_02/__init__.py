"""Theorem 2: no algorithm finds a cPCA from fewer than V/(λ₁²γ²Δ) updates."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="theorem-2",
    label="thm:pca_lower",
    digest="11a2005e3ecc",
    title="The lower bound for cPCA",
    statement=r"""
        Fix $\lambda_1, V > 0$, $0 < \gamma < <<gamma_limit>>$ and $0 < \Delta < <<error_limit>>$ (and $d \ge 2$). Any
        algorithm that returns a $(\gamma, \Delta)$-cPCA with probability at least $<<success>>$ throughout Model 1,
        even on PSD updates only, needs
        $$n = \Omega\left(\frac{V}{\lambda_1^2\gamma^2\Delta}\right).$$
    """,
    constants=Constants(
        gamma_limit="1/4",
        error_limit="1/4",
        success="2/3",
        angle_factor="1.5",
        gap_factor=2,
        reach_divisor=3,
        separation_factor=4,
        test_error="1/3",
        beta_factor=9,
        log_bound_factor=2,
        case_1_factor=18,
        case_2_beta_factor=8,
        case_2_factor=72,
        distance_limit="1/3",
        sample_divisor=324,  # ours: the paper says "sufficiently small"
    ),
    depends_on=["lemma-1", "lemma-5"],
    blind_spots="Outside Coq, every check has $d = 2$, as the paper's construction does.",
    steps=[
        Step(
            "cpca-is-close",
            r"""With $\alpha = <<angle_factor>>\arcsin\sqrt\Delta$, let $\Sigma_0$ and $\Sigma_1$ have the
            eigenvalues $\lambda_1$ and $(1 - <<gap_factor>>\gamma)\lambda_1$, and top eigenvectors $u_i$ at the angles
            $\mp\alpha$. A cPCA of $\Sigma_i$ is within $2\sin(\alpha/<<reach_divisor>>)$ of $u_i$, up to sign.""",
            displays=[1, 2],
            reduction="Distances are the same in every orthonormal basis, so the eigenbasis is used.",
        ),
        Step(
            "first-form",
            r"$\Sigma_i = D + (2i - 1)\beta H$, with $D$ diagonal and $H$ the swap of the two coordinates.",
            displays=[3],
            labels=["eq:alt_sig_def"],
        ),
        Step(
            "second-form",
            r"""$\Sigma_i$ is $s = (2 - <<gap_factor>>\gamma)\lambda_1$ times a mixture of $ww^\top$ and $zz^\top$, with
            weights $1/2 \pm (2i - 1)\eta$.""",
            displays=[4],
            labels=["eq:alt_sig_def_2"],
        ),
        Step(
            "means-are-apart",
            r"""Up to sign, $u_0$ and $u_1$ are $2\sin\alpha > <<separation_factor>>\sin(\alpha/<<reach_divisor>>)$
            apart.""",
            reduction=r"""$\sin(\alpha/<<reach_divisor>>)$ is the positive root of the square found in the first step,
            and the triple-angle formula gives $\sin\alpha$.""",
        ),
        Step(
            "test-errors",
            r"""The test that picks the $u_i$ nearer to the algorithm's output is right whenever that output is a
            cPCA. So it errs with probability at most $<<test_error>>$ under each law.""",
            displays=[5],
            labels=["eq:test_error"],
            reduction="""Lemma 1 and the two bounds on distances are the hypotheses of the check. The event that
            the test errs then lies within the event that the algorithm fails.""",
            facts=["expectation"],
        ),
        Step(
            "case-1-mean",
            r"""For $V \le (1 - <<gap_factor>>\gamma)\lambda_1^2$ and $t = \sqrt{V + \beta^2}$, $A = D \pm tH$ with
            chances $1/2 \pm (2i - 1)\beta/2t$ has the mean $\Sigma_i$.""",
            displays=[6],
        ),
        Step("case-1-variance", r"$\mathbb{E}(\Sigma_i - A)^2 = VI$.", displays=[7]),
        Step(
            "case-1-psd",
            r"$\det A = (1 - <<gap_factor>>\gamma)\lambda_1^2 + \beta^2 - t^2 \ge 0$, so $A$ is PSD.",
            displays=[8],
            reduction="The two eigenvalues have a nonnegative product, and the positive sum $d_1 + d_2$.",
            facts=["spectral-theorem", "trace"],
        ),
        Step("beta-bound", r"$\beta^2 \le <<beta_factor>>\gamma^2\lambda_1^2\Delta$."),
        Step(
            "logarithm-bound",
            r"$x\log\frac{1 + x}{1 - x} \le <<log_bound_factor>>x^2/(1 - x^2)$ for $0 \le x < 1$.",
            reduction="Both sides vanish at 0. Elsewhere divide by $x$, and write $x = y/(2 + y)$ with $y > 0$.",
        ),
        Step(
            "case-1-divergence",
            r"""$\mathrm{KL}(p_0 \| p_1) = \frac\beta t\log\frac{t + \beta}{t - \beta} \le <<log_bound_factor>>\beta^2/V
            \le <<case_1_factor>>\gamma^2\lambda_1^2\Delta/V$.""",
            displays=[9],
            reduction=r"The bounds on the logarithm and on $\beta$ join the links that are checked.",
        ),
        Step(
            "case-2-mean",
            r"""For larger $V$, with $R = \lambda_1 + V/\lambda_1$ and $q = s/R < 1$, the law on $Rww^\top$,
            $Rzz^\top$ and $0$ has PSD values and the mean $\Sigma_i$.""",
            displays=[10],
            reduction="Each atom is a Gram matrix.",
            facts=["psd-order"],
        ),
        Step(
            "case-2-variance",
            r"$\mathbb{E}(\Sigma_i - A)^2 = R\Sigma_i - \Sigma_i^2 \preceq VI$.",
            displays=[11],
            reduction=r"The eigenvalues of $R\Sigma_i - \Sigma_i^2$ are $R\mu - \mu^2$, for those $\mu$ of $\Sigma_i$.",
            facts=["spectral-theorem"],
        ),
        Step(
            "case-2-divergence",
            r"""$\mathrm{KL}(p_0 \| p_1) = 2\eta q\log\frac{1 + 2\eta}{1 - 2\eta}
            \le <<log_bound_factor>>q\beta^2/(d_1d_2 - \beta^2) \le <<case_2_beta_factor>>\beta^2/V
            \le <<case_2_factor>>\gamma^2\lambda_1^2\Delta/V$.""",
            displays=[12],
            reduction=r"""The bounds on the logarithm and on $\beta$ join the links that are checked, with
            $d_1d_2 - \beta^2 = (1 - <<gap_factor>>\gamma)\lambda_1^2$ from the mean of case 2.""",
        ),
        Step(
            "laws-are-close",
            r"""For $n$ below a small constant times $V/(\lambda_1^2\gamma^2\Delta)$, for which we take
            $1/<<sample_divisor>>$, $\mathrm{TV}(P_0, P_1) < <<distance_limit>>$.""",
            reduction=r"""$P_i$ is the law of $n$ independent draws from $p_i$, and $p_0$ and $p_1$ give a positive
            chance to the same atoms. In either case, summing over the atoms of one more draw adds
            $\mathrm{KL}(p_0 \| p_1)$ to the divergence, so by induction $\mathrm{KL}(P_0 \| P_1)$ is at most $n$ times
            that case's bound. Pinsker's inequality, $\mathrm{TV}^2 \le \mathrm{KL}/2$, is then a hypothesis of the
            check. Every $V > 0$ falls under one of the two cases, and one constant serves both.""",
            facts=["divergence", "induction"],
        ),
        Step(
            "contradiction",
            "By Lemma 5, the test's two error rates cannot then both be at most $<<test_error>>$.",
        ),
    ],
)

THEOREM_2 = claim.constants
