"""What a proved step may take for granted. Each stands in any textbook, and none is a step of the paper."""

FACTS = {
    "induction": "What holds at the start and survives a step holds at every step. So sums, and products of"
    " nonnegative factors, can be compared term by term.",
    "calculus": "The fundamental theorem of calculus. Integrals are linear and monotone, and so is a limit.",
    "spectral-theorem": "A symmetric matrix has an orthonormal eigenbasis, and every matrix has a singular value"
    " decomposition.",
    "trace": "The trace is linear, invariant under cyclic shifts, and the sum of the eigenvalues.",
    "psd-order": r"$X \preceq Y$ is kept by sums, expectations, traces and $M \cdot M^\top$, and it orders the"
    " eigenvalues one by one. A Gram matrix is positive semidefinite.",
    "rank": "A matrix with $k$ columns has rank at most $k$, and so has any product with it. A symmetric matrix has as"
    r" many nonzero eigenvalues as its rank. An orthogonal projector of rank $k$ is $WW^\top$ for some $W$ with $k$"
    " orthonormal columns.",
    "ky-fan": r"The $k$ largest eigenvalues of a symmetric $X$ sum to the maximum of $\mathrm{Tr}(QX)$ over"
    " orthogonal projectors $Q$ of rank $k$.",
    "von-neumann": r"$\mathrm{Tr}(XY) \le \sum_j \lambda_j(X)\lambda_j(Y)$ for symmetric $X$ and $Y$.",
    "norms": "Norms are homogeneous and obey the triangle and Cauchy–Schwarz inequalities. The operator norm bounds"
    " a matrix's effect on Euclidean and Frobenius norms, and is at most 1 for an orthogonal projector.",
    "expectation": "Expectation is linear and monotone, factors over independent variables, and can be taken"
    " conditionally first.",
    "independence": "Functions of disjoint sets of independent variables are independent. Given one of two"
    " independent variables, the other keeps its law, and a variable whose conditional law is always the same is"
    " independent of the condition.",
    "union-bound": "The probability of a union is at most the sum of the probabilities.",
    "markov": r"$\Pr(X \ge a) \le \mathbb{E}X/a$ for $X \ge 0$. Applied to a square it is Chebyshev's inequality, and"
    " to an exponential Chernoff's.",
    "jensen": r"$f(\mathbb{E}X) \le \mathbb{E}f(X)$ for a convex $f$.",
    "gaussian": r"A linear image of a Gaussian is Gaussian, and determined by its mean and covariance. For a standard"
    r" normal $g$ and $s < 1/2$, $\mathbb{E}e^{sg^2} = (1 - 2s)^{-1/2}$.",
    "divergence": r"KL divergence adds over independent draws, and $\mathrm{TV}^2 \le \mathrm{KL}/2$ (Pinsker).",
}
