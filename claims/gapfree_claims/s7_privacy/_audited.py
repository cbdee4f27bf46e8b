"""What the audits of Algorithm 3 and of Analyze Gauss ask of their result."""

from claimkit import Case, Context, statistical
from gapfree_claims._support.audit import Audit, plot_trade_off
from gapfree_claims.s7_privacy._attack import DELTA, EPSILON

# The interval's half-width plus four standard deviations is 19/√trials, which must stay under a fifth of μ.
TRIALS = 35_000
# A bug multiplies μ by √3 or more, which fewer trials show.
TRIALS_WITH_BUG = 5_500


def near_true_mu(context: Context, found: Audit, mu: float) -> Case:
    """The lower bound reaches 80% of `mu`, and the test is shown to be no better than 120% of it."""
    plot_trade_off(context, found, mu=mu, epsilon=EPSILON, delta=DELTA)
    context.note(
        f"The audit measures μ = {found.mu}, against a true {mu:.4f}: "
        f"its lower bound reaches {found.mu.low / mu:.1%} of it."
    )
    return statistical.within(found.mu, 0.8 * mu, 1.2 * mu, true_mu=mu)
