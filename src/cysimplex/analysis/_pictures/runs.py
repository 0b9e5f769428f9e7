"""The paths of methods other than the simplex method, in the picture of a region."""

from collections import Counter
from collections.abc import Iterator, Sequence
from colorsys import hsv_to_rgb
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

import numpy as np

from .axes import window
from .polygon import Points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLORS = "darkviolet", "teal", "saddlebrown", "deeppink", "navy", "olive"  # unlike those of the first rows
_MARKERS = "osD^vP"
_REACH = 0.25  # the picture grows by at most this fraction on each side, to show iterates
_MOST_BOLD_STEPS = 60  # a longer path is drawn faintly, or it would hide the rest


@runtime_checkable
class Iterates(Protocol):
    """What is drawn of a `textbook.Run`."""

    @property
    def method(self) -> str: ...

    @property
    def path(self) -> Points: ...


def within_reach(path: Points, shown: Points) -> Points:
    """The iterates that can be shown beside these points without making those look small."""
    low, high = window(shown)
    reach = _REACH * (high - low)
    return np.asarray(path)[np.all((low - reach <= path) & (path <= high + reach), axis=1)]


def styles(runs: Sequence[Iterates]) -> Iterator[dict[str, Any]]:
    """A colour and a label for each run, and no two alike."""
    seen: Counter[str] = Counter()
    for k, run in enumerate(runs):
        seen[run.method] += 1
        label = run.method if seen[run.method] == 1 else f"{run.method} ({seen[run.method]})"
        color = _COLORS[k] if k < len(_COLORS) else hsv_to_rgb(k / len(runs), 0.6, 0.7)
        yield {"label": label, "color": color, "marker": _MARKERS[k % len(_MARKERS)]}


def draw_iterates(ax: "Axes", run: Iterates, style: dict[str, Any]) -> None:
    """The start has a hollow marker."""
    path = np.asarray(run.path)
    is_bold = len(path) <= _MOST_BOLD_STEPS
    ax.plot(*path.T, linewidth=1.2 if is_bold else 0.5, markersize=3.5 if is_bold else 2, **style)
    ax.plot(*path[:1].T, color=style["color"], marker=style["marker"], markerfacecolor="white", markersize=7)
