"""The performance profile of Dolan and Moré (2002)."""

import io
from collections.abc import Sequence
from itertools import cycle

from ._results import Comparison

SUFFIXES = (".png", ".svg", ".pdf")

_LINE_STYLES = ("-", "--", "-.", ":")  # the curves stay distinct without colour


def slowdowns(comparisons: Sequence[Comparison], solver: str) -> list[float]:
    """The solver's time over the fastest solver's on each model that it solved, in rising order."""
    return sorted(
        each.charged_seconds(solver) / min(map(each.charged_seconds, each.outcomes))
        for each in comparisons
        if each.is_solved_by(solver)
    )


def draw(comparisons: Sequence[Comparison], set_name: str, suffix: str) -> bytes:
    """The picture, as the content of a file with this suffix."""
    from matplotlib.figure import Figure  # unlike pyplot, it needs no display

    curves = {solver: slowdowns(comparisons, solver) for solver in comparisons[0].outcomes}
    right_edge = max([2.0, *(1.2 * curve[-1] for curve in curves.values() if curve)])
    figure = Figure(figsize=(7, 4.2), dpi=150, layout="constrained")
    axes = figure.subplots()
    for (solver, curve), style in zip(curves.items(), cycle(_LINE_STYLES)):
        shares = [100 * count / len(comparisons) for count in range(len(curve) + 1)]
        axes.step([1.0, *curve, right_edge], [*shares, shares[-1]], style, where="post", label=solver)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_xlim(1, right_edge)
    axes.set_ylim(0, 102)
    axes.set_title(f"Performance profile: {set_name}, {len(comparisons)} models")
    axes.set_xlabel("time as a multiple of the fastest solver's")
    axes.set_ylabel("models solved within that time (%)")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    picture = io.BytesIO()
    figure.savefig(picture, format=suffix.removeprefix(".").lower())
    return picture.getvalue()
