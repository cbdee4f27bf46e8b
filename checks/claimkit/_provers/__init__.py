"""The provers behind `claimkit.symbolic` and `claimkit.certified`. Start at `decision`, which tries them in turn.

Words that these modules share:

- gap: right − left, which is nonnegative where an inequality holds;
- witness: an exact point at which a statement fails;
- doubt: a sentence that says why something was not proved, or the empty string if it was;
- ball: an interval, as a midpoint and a radius, from python-flint;
- node: a sympy expression, or a part of one.
"""
