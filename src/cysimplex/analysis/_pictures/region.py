"""The picture of a model with two columns, and of the paths that methods take in it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ...problem import Problem
from ...solution import Status
from .._tracing.steps import Trace
from .._tracing.trace import variable_names
from .._variables import require_linear
from .axes import NO_EXTENT, PATH_COLOR, add_legend, add_note, given_or_new, window
from .polygon import HalfPlanes, Points, clip, half_planes, landmarks
from .runs import Iterates, draw_iterates, styles, within_reach

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ARROW = 0.15  # the length of a direction, as a fraction of the picture
_MOST_NAMED_ROWS = 12  # more would make the legend taller than the picture
_MOST_INTEGER_VALUES = 60  # of one column; more would merge into a blot
_ON_LINE = 1e-9  # relatively; a point this far outside a line is on it
_REGION_COLOR, _INTEGER_COLOR = "#9ecae1", "#08519c"


def plot_region(
    problem: Problem,
    trace: Trace | Iterates | Sequence[Trace | Iterates] | None = None,
    *runs: Trace | Iterates | Sequence[Trace | Iterates],
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw the feasible region of a model with two columns, its rows, and the way its objective improves.

    With a trace of the same model, draw its path too, numbered by step. Runs of the `textbook` methods may
    follow the trace or take its place, one by one or in a list. With integer columns the region is the LP
    relaxation's, and the feasible points are marked in it unless they are too dense to see.
    """
    require_linear(problem, "plot_region")
    if problem.num_cols != 2:
        raise ValueError(f"a region can be drawn for 2 columns, but the problem has {problem.num_cols}")
    if problem.semicontinuous is not None or problem.sos:
        raise ValueError("a region cannot be drawn with semi-continuous columns or special ordered sets")
    names = variable_names(problem)
    trace, others = _checked_paths([trace, *runs], names)
    ax = given_or_new(ax)
    planes = half_planes(problem)
    path = np.reshape([step.x for step in trace.steps] if trace else [], (-1, 2))
    shown = np.vstack([landmarks(planes), path])
    low, high = window(np.vstack([shown, *(within_reach(run.path, shown) for run in others)]))
    frame = np.array([low, [high[0], low[1]], high, [low[0], high[1]]])
    region = clip(frame, planes.normals, planes.limits)
    _draw_region(ax, region, "feasible region" if problem.integer is None else "LP relaxation")
    if problem.integer is not None and len(region):
        _draw_integer_points(ax, region, planes, problem.integer)
    _draw_lines(ax, frame, planes, names)
    if problem.c.any():
        start = region.mean(axis=0) if len(region) else frame.mean(axis=0)
        _draw_objective(ax, start, problem.c if problem.maximize else -problem.c, high - low)
    for run, style in zip(others, styles(others), strict=True):
        draw_iterates(ax, run, style)
    if trace is not None and len(path):
        _draw_path(ax, path, trace, high - low)
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    ax.set(xlabel=_literal(names[0]), ylabel=_literal(names[1]))
    add_legend(ax, loc="upper left", bbox_to_anchor=(1.02, 1), borderaxespad=0)
    return ax


def _checked_paths(given: list[Any], names: tuple[str, ...]) -> tuple[Trace | None, list[Iterates]]:
    """The trace, if there is one, and the runs."""
    paths = [path for item in given for path in (item if isinstance(item, list | tuple) else [item])]
    traces = [path for path in paths if isinstance(path, Trace)]
    runs = [path for path in paths if path is not None and not isinstance(path, Trace)]
    for run in runs:
        if not isinstance(run, Iterates):
            raise TypeError(
                f"a path must be the result of trace(problem) or of a textbook method, not {run!r:.60}"
            )
        if np.shape(run.path)[1:] != (2,):
            raise ValueError(
                f"the run of {run.method} is of another problem: its path does not have 2 columns"
            )
    if len(traces) > 1:
        raise ValueError(f"one trace can be drawn, but {len(traces)} were given")
    if traces and traces[0].variables != names:
        raise ValueError("the trace is of another problem: its rows and columns differ")
    return traces[0] if traces else None, runs


def _literal(name: str) -> str:
    """A name that matplotlib neither reads as a formula nor, for its underscore, hides from the legend."""
    return (" " if name.startswith("_") else "") + name.replace("$", r"\$")


def _draw_region(ax: "Axes", region: Points, label: str) -> None:
    if len(region) > 2:
        ax.fill(*region.T, color=_REGION_COLOR, alpha=0.6, linewidth=0, label=label)
    elif len(region) == 2:
        ax.plot(*region.T, color=_REGION_COLOR, linewidth=8, solid_capstyle="round", label=label)
    elif len(region) == 1:
        ax.plot(*region.T, "o", color=_REGION_COLOR, markersize=16, label=label)
    else:
        add_note(ax, "no feasible point")


def _draw_integer_points(ax: "Axes", region: Points, planes: HalfPlanes, integer: NDArray[np.bool_]) -> None:
    """Dots if both columns are integer, and segments if one is."""
    low, high = np.floor(region.min(axis=0)), np.ceil(region.max(axis=0))
    if (high - low)[integer].max() > _MOST_INTEGER_VALUES:
        return
    values = [np.arange(low[j], high[j] + 1) for j in np.flatnonzero(integer)]
    style: dict[str, Any] = {"color": _INTEGER_COLOR, "marker": ".", "label": "feasible points"}
    if integer.all():
        grid = np.stack(np.meshgrid(*values), axis=-1).reshape(-1, 2)
        allowed = planes.limits + _ON_LINE * (abs(grid) @ abs(planes.normals).T)
        ax.plot(*grid[(grid @ planes.normals.T <= allowed).all(axis=1)].T, linestyle="none", **style)
        return
    normals, gap = np.array([integer, integer]) * [[1.0], [-1.0]], np.full((1, 2), np.nan)
    segments = [clip(region, normals, np.array([value, -value])) for value in values[0]]
    ax.plot(*np.vstack([part for ends in segments for part in (ends, gap)]).T, **style)


def _draw_lines(ax: "Axes", frame: Points, planes: HalfPlanes, names: tuple[str, ...]) -> None:
    """Column bounds are grey. Both bounds of a row have its colour, and one entry in the legend."""
    named: set[int] = set()
    for normal, limit, variable in sorted(zip(*planes, strict=True), key=lambda plane: plane[2]):
        ends = clip(frame, np.array([normal, -normal]), np.array([limit, -limit]))
        if len(ends) != 2:
            continue
        if variable < 2:
            ax.plot(*ends.T, color="0.6", linewidth=0.8)
            continue
        is_named = variable not in named and len(names) - 2 <= _MOST_NAMED_ROWS
        label = _literal(names[variable]) if is_named else None
        ax.plot(*ends.T, color=f"C{variable - 2}", linewidth=1.3, label=label)
        named.add(variable)


def _arrow(ax: "Axes", start: Points, end: Points, color: str) -> None:
    style = {"arrowstyle": "-|>", "color": color, "linewidth": 1.5, "shrinkA": 0}
    ax.annotate("", (end[0], end[1]), (start[0], start[1]), arrowprops=style, annotation_clip=False)


def _arrow_along(direction: Points, extent: Points) -> Points:
    return direction * (_ARROW / float(np.linalg.norm(direction / extent)))


def _draw_objective(ax: "Axes", start: Points, gradient: Points, extent: Points) -> None:
    """A level line, and the gradient. They look perpendicular only if the axes have the same scale."""
    along = _arrow_along(np.array([-gradient[1], gradient[0]]), extent)
    ax.plot(*np.array([start - along, start + along]).T, ":", color="crimson", label="objective improves")
    _arrow(ax, start, start + _arrow_along(gradient, extent), "crimson")


def _draw_path(ax: "Axes", path: Points, trace: Trace, extent: Points) -> None:
    ax.plot(*path.T, "o-", color=PATH_COLOR, markersize=4, linewidth=1.5, label="pivot path")
    # Degenerate pivots stay at a point, which gets the numbers of all its steps.
    same = np.max(np.abs(path[:, None] - path) / extent, axis=2) <= NO_EXTENT
    for k, (x, y) in enumerate(path):
        if k > 0 and not same[k, k - 1]:
            _arrow(ax, path[k - 1], path[k], PATH_COLOR)
        if (visits := np.flatnonzero(same[k]))[0] == k:
            ax.annotate(", ".join(map(str, visits)), (x, y), (7, 7), textcoords="offset points")
    solution = trace.solution
    if solution.status == Status.optimal:
        ax.plot(*path[-1], "*", color="gold", markeredgecolor=PATH_COLOR, markersize=14, label="optimum")
    elif solution.primal_ray is not None:
        ray = np.array([path[-1], path[-1] + _arrow_along(solution.primal_ray, extent)])
        ax.plot(*ray.T, color="purple", label="unbounded ray")
        _arrow(ax, ray[0], ray[1], "purple")
