"""Draw the manual's pictures beside this file: python docs/make_pictures.py"""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import cysimplex as cs
from cysimplex import textbook
from cysimplex.analysis import parametric, plot_parametric, plot_region, trace

GADGETS = cs.Problem(
    [5, 4],
    [[1, 2], [1, 1], [2, 1]],
    row_upper=[120, 70, 100],
    maximize=True,
    row_names=["metal", "labour", "paint"],
    col_names=["widgets", "gizmos"],
)


def plot_frontier(ax):
    returns, covariance = [0.20, 0.12, 0.04], np.array([[0.05, 0.04, 0], [0.04, 0.04, 0], [0, 0, 0.01]])
    solver = cs.Solver(cs.Problem(0, [returns, [1, 1, 1]], [0, 1], [None, 1], Q=2 * covariance))
    points = []
    for target in np.linspace(0.04, 0.2, 81):
        solver.set_row_bounds(0, target, None)
        solution = solver.solve()
        points.append((solution.objective**0.5, solution.row_activity[0]))
    ax.plot(*zip(*points, strict=True), label="efficient frontier")
    ax.scatter(np.sqrt(covariance.diagonal()), returns, color="black", zorder=3, label="single assets")
    ax.set(xlabel="standard deviation", ylabel="expected return")
    ax.legend()


def save(name, plot, *arguments):
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    plot(*arguments, ax=figure.subplots())
    figure.savefig(Path(__file__).with_name(name), dpi=90, metadata={"Software": None})


if __name__ == "__main__":
    save("frontier.png", plot_frontier)
    save("region.png", plot_region, GADGETS, trace(GADGETS))
    runs = [
        textbook.affine_scaling(GADGETS, start=[2, 30]),
        textbook.karmarkar(GADGETS, start=[5, 5]),
        textbook.path_following(GADGETS, start=[35, 2]),
    ]
    save("textbook.png", plot_region, GADGETS, trace(GADGETS), runs)
    save("parametric.png", plot_parametric, parametric(GADGETS, rhs=[0, 1, 0]))
