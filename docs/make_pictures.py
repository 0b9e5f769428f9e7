"""Draw the manual's pictures beside this file: python docs/make_pictures.py"""

from pathlib import Path

from matplotlib.figure import Figure

import cysimplex as cs
from cysimplex.analysis import parametric, plot_parametric, plot_region, trace

GADGETS = cs.Problem(
    [5, 4],
    [[1, 2], [1, 1], [2, 1]],
    row_upper=[120, 70, 100],
    maximize=True,
    row_names=["metal", "labour", "paint"],
    col_names=["widgets", "gizmos"],
)


def save(name, plot, *arguments):
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    plot(*arguments, ax=figure.subplots())
    figure.savefig(Path(__file__).with_name(name), dpi=90, metadata={"Software": None})


if __name__ == "__main__":
    save("region.png", plot_region, GADGETS, trace(GADGETS))
    save("parametric.png", plot_parametric, parametric(GADGETS, rhs=[0, 1, 0]))
