"""How the ratio of two methods' least n grows with a parameter. Logarithms that they share cancel in it."""

import numpy as np

from claimkit import Case, Context, Series, scaling
from gapfree_claims._support.complexity import Power, Sampled, Setting


def saving(
    context: Context, ours: Sampled, rival: Sampled, base: Setting, power: Power, *, repeats: int, trials: int
) -> Case:
    """The rival's least n over ours grows as `power` says."""
    settings = power.settings(base) * repeats
    sizes = np.array([method.least(context, settings, trials) for method in (ours, rival)])
    typical = np.median(sizes.reshape(2, repeats, -1), axis=1)
    context.plot(
        "What each method needs",
        Series(ours.label, power.over, typical[0]),
        Series(rival.label, power.over, typical[1]),
        x_label=power.symbol,
        y_label="the least n",
        log="xy",
        key=True,
    )
    ratios = typical[1] / typical[0]
    context.note(
        f"With {rival.label}, the least n is {ratios[0]:.2f} times that of {ours.label} at {power.symbol} ="
        f" {power.over[0]:g}, and {ratios[-1]:.2f} times at {power.symbol} = {power.over[-1]:g}."
    )
    return scaling.exponent(
        context,
        [setting[power.parameter] for setting in settings],
        sizes[1] / sizes[0],
        claimed=power.claimed,
        band=power.within,
        level=context.level(),
        x_label=power.symbol,
        y_label="the ratio of the least n",
        **base,
    )
