"""The picture of a parametric curve."""

from typing import TYPE_CHECKING

import numpy as np

from .._sensitivity.curve import Parametric
from .axes import PATH_COLOR, add_legend, add_note, given_or_new, window

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_parametric(curve: Parametric, *, ax: "Axes | None" = None) -> "Axes":
    """Draw the optimal objective against t, with its breakpoints, and shade where there is no optimum."""
    if not isinstance(curve, Parametric):
        raise TypeError(f"curve must be the result of parametric(problem, ...), not {curve!r:.60}")
    ax = given_or_new(ax)
    ax.set(xlabel="t", ylabel="optimal objective")
    if curve.interval is None:
        add_note(ax, "no optimum for any t")
        return ax
    first, last = curve.interval
    knots = np.unique([t for t in (first, *curve.breakpoints, last) if np.isfinite(t)])
    (low,), (high,) = window(knots[:, None])
    t = np.unique([max(first, low), *knots, min(last, high)])
    ax.plot(t, curve.objective(t), label="optimal objective")
    if len(marked := curve.breakpoints if first < last else knots):
        ax.plot(marked, curve.objective(marked), "o", color=PATH_COLOR, markersize=5, label="breakpoints")
    for status, ends in (curve.below, (low, first)), (curve.above, (last, high)):
        if status is not None:
            ax.axvspan(*ends, color="0.9", linewidth=0)
            middle = sum(ends) / 2, 0.5
            ax.text(
                *middle, status, transform=ax.get_xaxis_transform(), rotation=90, ha="center", va="center"
            )
    ax.set_xlim(low, high)
    add_legend(ax)
    return ax
