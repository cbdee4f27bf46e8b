"""Why trials on a drawn Σ̂, in the eigenbasis and in float32, stand for trials on rows."""

from claimkit import Claim

claim = Claim(
    id="extension-covariance-shortcut",
    name="Figure 2, the shortcuts",
    title="Figure 2 can be rerun without its rows",
    statement=r"""
        At the settings of Figure 2 no clip fires, except with negligible probability. Both algorithms then
        see only $\hat\Sigma$, so a Bartlett draw of it in the eigenbasis, held in float32, gives the errors
        that the rows would. The reduced trials have the errors of the library's Algorithm 3 on $\Sigma$.
    """,
    depends_on=["lemma-11", "lemma-12"],
    blind_spots=r"""
        Runs on rows are compared at small sizes only, and the precisions on one trial. Analyze Gauss's
        noise is not quite rotation-invariant: we give its diagonal twice the variance, which adds one part in $d$ to
        the noise's energy. Student's intervals have only a nominal level.
    """,
)
