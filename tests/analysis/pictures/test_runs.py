from types import SimpleNamespace

import numpy as np
import pytest

from cysimplex import textbook
from cysimplex.analysis import plot_region, trace
from tests.support.textbook import CASES

figure = pytest.importorskip("matplotlib.figure")
colors = pytest.importorskip("matplotlib.colors")

GADGETS = CASES["gadgets"].problem
NAMES = "primal_dual", "affine_scaling", "karmarkar", "path_following", "ellipsoid", "ball_method"


def picture(*paths):
    ax = plot_region(GADGETS, *paths, ax=figure.Figure().subplots())
    ax.figure.draw_without_rendering()
    handles, labels = ax.get_legend_handles_labels()
    return ax, dict(zip(labels, handles, strict=True))


def test_each_path_has_its_own_colour_and_entry():
    runs = [getattr(textbook, name)(GADGETS) for name in NAMES] * 2
    _, lines = picture(trace(GADGETS), *runs)
    labels = [*NAMES, *(f"{name} (2)" for name in NAMES)]
    for run, label in zip(runs, labels, strict=True):
        assert np.array_equal(lines[label].get_xydata(), run.path)
    everything = [*labels, "pivot path", "R0", "R1", "R2"]
    assert len({colors.to_hex(lines[label].get_color()) for label in everything}) == len(everything)


def test_runs_may_replace_the_trace_or_come_in_a_list():
    run, pivots = textbook.karmarkar(GADGETS), trace(GADGETS)
    for paths in [run], [[run]], [None, run]:
        assert {"karmarkar", "pivot path"} & set(picture(*paths)[1]) == {"karmarkar"}
    for paths in [pivots, [run]], [(run, pivots)]:
        assert {"karmarkar", "pivot path"} <= set(picture(*paths)[1])


def test_near_iterates_are_shown_and_far_ones_are_not():
    ax, _ = picture(SimpleNamespace(method="mine", path=np.array([[1e12, -1e9], [-20, 10], [30, 40]])))
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    assert -50 < left < -20 and 50 < right < 100 and -50 < bottom < 0 and 60 < top < 100


def test_bad_paths():
    with pytest.raises(ValueError, match="karmarkar is of another problem"):
        picture(textbook.karmarkar(CASES["workshops"].problem))
    with pytest.raises(TypeError, match="textbook method"):
        picture(trace(GADGETS), [3])
    with pytest.raises(ValueError, match="one trace"):
        picture(trace(GADGETS), trace(GADGETS))
