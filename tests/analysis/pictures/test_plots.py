import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import cysimplex as cs
from cysimplex.analysis import parametric, plot_parametric, plot_region, trace
from tests.support.textbook import CASES

matplotlib = pytest.importorskip("matplotlib")

GADGETS = CASES["gadgets"].problem


@pytest.fixture
def ax():
    from matplotlib.figure import Figure

    return Figure().subplots()


def drawn(ax, label):
    """The points of the line or the polygon that has this label."""
    lines = [line.get_xydata() for line in ax.lines if line.get_label() == label]
    (points,) = lines + [patch.get_xy()[:-1] for patch in ax.patches if patch.get_label() == label]
    return points


def corners(ax):
    return sorted(drawn(ax, "feasible region").round(9).tolist())


def texts(ax):
    return [text.get_text() for text in ax.texts if text.get_text()]


def test_region_rows_and_path(ax):
    assert plot_region(GADGETS, trace(GADGETS), ax=ax) is ax
    assert corners(ax) == [[0, 0], [0, 60], [20, 50], [30, 40], [50, 0]]
    assert_allclose(drawn(ax, "R0") @ [1, 2], [120, 120])
    assert_allclose(drawn(ax, "pivot path"), [[0, 0], [50, 0], [30, 40]])
    assert texts(ax) == ["0", "1", "2"]


@pytest.mark.parametrize("maximize", [False, True])
def test_the_arrow_improves_the_objective(ax, maximize):
    (arrow,) = plot_region(cs.Problem([5, 4], [[1, 1]], row_upper=1, maximize=maximize), ax=ax).texts
    way = np.subtract(arrow.xy, arrow.xyann)
    assert_allclose(way / abs(way[1]), [1.25, 1] if maximize else [-1.25, -1])


def test_an_unbounded_region_reaches_the_frame(ax):
    problem = cs.Problem([2, 1], [[1, -1]], row_upper=1, maximize=True)
    plot_region(problem, trace(problem), ax=ax)
    assert_allclose(drawn(ax, "feasible region").max(axis=0), [ax.get_xlim()[1], ax.get_ylim()[1]])
    start, end = drawn(ax, "unbounded ray")
    assert_allclose((end - start) / (end - start)[0], [1, 1])


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (cs.Problem([1, 1], [[0.1, 0.3]], 0.6, 0.6), [[0, 2], [6, 0]]),
        (cs.Problem([1, 1], [[1, 1], [1, -1]], [3, 1], [3, 1]), [[2, 1]]),
        (cs.Problem([1, 1], [[1, 1]], row_upper=0), [[0, 0]]),
        (cs.Problem([0, 0], np.zeros((0, 2)), col_lower=None), [[-1, -1], [-1, 1], [1, -1], [1, 1]]),
        (cs.Problem([1, 0], [[0, 1]], 1, 2, col_lower=None), [[-1, 1], [-1, 2], [1, 1], [1, 2]]),
    ],
    ids=["segment", "point", "origin", "plane", "strip"],
)
def test_degenerate_regions(ax, problem, expected):
    assert corners(plot_region(problem, trace(problem), ax=ax)) == expected


@pytest.mark.parametrize("row", [[1, 1], [0, 0]])
def test_an_empty_region_says_so(ax, row):
    plot_region(cs.Problem([1, 1], [row], row_upper=-1), ax=ax)
    assert texts(ax) == ["no feasible point"]
    assert not ax.patches


def test_names_are_drawn_as_they_are(ax):
    plot_region(cs.Problem([1, 1], [[1, 1]], 1, 2, row_names=["_a$^$"], col_names=["$x_$", "y"]), ax=ax)
    ax.figure.draw_without_rendering()
    assert [text.get_text() for text in ax.get_legend().texts].count(r" _a\$^\$") == 1


def test_parametric_curve(ax):
    assert plot_parametric(parametric(GADGETS, rhs=[0, 1, 0]), ax=ax) is ax
    assert_allclose(drawn(ax, "breakpoints"), [[-70, 0], [-20, 250], [10 / 3, 320]], atol=1e-9)
    assert_allclose(drawn(ax, "optimal objective")[-1], [ax.get_xlim()[1], 320])
    assert texts(ax) == ["infeasible"]


def test_a_parametric_curve_keeps_to_its_interval(ax):
    plot_parametric(parametric(GADGETS, rhs=[0, 1, 0], interval=(-10, 0)), ax=ax)
    assert_allclose(drawn(ax, "optimal objective"), [[-10, 280], [0, 310]])
    assert texts(ax) == []


def test_a_parametric_curve_without_an_optimum(ax):
    plot_parametric(parametric(cs.Problem([1], [[1]], row_upper=-1), cost=[1]), ax=ax)
    assert texts(ax) == ["no optimum for any t"]


def test_a_figure_is_made_if_none_is_given():
    from matplotlib import pyplot

    matplotlib.use("agg")
    ax = plot_region(GADGETS)
    assert ax is pyplot.gca()
    pyplot.close(ax.figure)


def test_without_matplotlib(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"cysimplex\[plot\]"):
        plot_region(GADGETS)


def test_bad_input(ax):
    with pytest.raises(ValueError, match="the problem has 4"):
        plot_region(CASES["workshops"].problem)
    with pytest.raises(ValueError, match="another problem"):
        plot_region(GADGETS, trace(CASES["inspectors"].problem))
    with pytest.raises(TypeError, match="result of trace"):
        plot_region(GADGETS, ax)
    with pytest.raises(TypeError, match="result of parametric"):
        plot_parametric(GADGETS)


@pytest.mark.parametrize(
    ("integer", "expected"),
    [
        ([True, True], [(0, 0), (0, 1), (0, 2), (1, 0)]),
        ([True, False], [(0, 0), (0, 2), (1, 0), (1, 0.5)]),
    ],
)
def test_integer_points_are_marked_in_the_relaxation(integer, expected, ax):
    plot_region(cs.Problem([1, 1], [[3, 2]], row_upper=4, integer=integer), ax=ax)
    drawn = dict(zip(*ax.get_legend_handles_labels()[::-1], strict=True))
    points = drawn["feasible points"].get_xydata()
    assert "LP relaxation" in drawn and "feasible region" not in drawn
    assert_allclose(np.unique(points[np.isfinite(points[:, 0])].round(9), axis=0), expected)
