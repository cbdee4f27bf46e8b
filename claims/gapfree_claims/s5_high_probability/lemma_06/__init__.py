"""Lemma 6: a Gaussian sketch keeps a trace within a factor of two."""

from claimkit import Claim

claim = Claim(
    id="lemma-6",
    label="lem:gaussian_trace_sketch",
    title="A Gaussian sketch of a trace",
    statement=r"""
        Fix $H \succeq 0$, and let $G$ be a $d \times s$ matrix of independent standard normal entries. Each of
        $$\frac{s}{2}\,\mathrm{Tr}(H) \le \mathrm{Tr}(G^\top H G) \quad\text{and}\quad
        \mathrm{Tr}(G^\top H G) \le 2s\,\mathrm{Tr}(H)$$
        fails with probability at most $e^{-s/16}$.
    """,
    blind_spots="""
        Exact tails cover spectra with at most two nonzero levels; others are sampled. The sharper version among
        the extensions is derived for every spectrum, and implies this one.
    """,
)
