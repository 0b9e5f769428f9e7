"""A solution's values and prices by name."""

import argparse
from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from .._exact.solution import ExactSolution, Fractions
from ..io._line_names import col_names, row_names
from ..problem import Problem
from ._solution_report import AnySolution, number_as_data, number_as_text

_MOST_LINES = 40  # rows and columns together, so that the report fits on a screen
_WIDEST_ALIGNED = 40  # a longer fraction does not widen the other cells of its column

_Numbers = NDArray[np.float64] | Fractions
_Vectors = Mapping[str, _Numbers | None]


def add_values_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--values",
        choices=["auto", "on", "off"],
        default="auto",
        help=f"print the values and prices by name; auto does so for up to {_MOST_LINES} rows and columns",
    )


def values_as_text(arguments: argparse.Namespace, problem: Problem, solution: AnySolution) -> str:
    """Tables that each follow a blank line, or nothing. The analyses that list the values replace them."""
    is_small = problem.num_rows + problem.num_cols <= _MOST_LINES
    is_listed = arguments.trace or (arguments.ranging and solution.basis is not None)
    is_wanted = arguments.values == "on" or (arguments.values == "auto" and is_small and not is_listed)
    if is_wanted and isinstance(solution, ExactSolution) and solution.dual_ray is not None:
        return _table("Row", row_names(problem), {"Ray": solution.dual_ray})
    if solution.x is None or not is_wanted:
        return ""
    columns = {"Value": solution.x, "Reduced cost": solution.reduced_costs, "Ray": solution.primal_ray}
    rows = {"Activity": solution.row_activity, "Price": solution.row_duals}
    return _table("Column", col_names(problem), columns) + _table("Row", row_names(problem), rows)


def values_as_data(
    arguments: argparse.Namespace, problem: Problem, solution: AnySolution
) -> dict[str, object]:
    """Only on request, so that the fields do not depend on the model's size."""
    if arguments.values != "on":
        return {}
    cols, rows = col_names(problem), row_names(problem)
    vectors = {
        "values": (cols, solution.x),
        "reduced_costs": (cols, solution.reduced_costs),
        "activities": (rows, solution.row_activity),
        "duals": (rows, solution.row_duals),
    }
    if isinstance(solution, ExactSolution):
        vectors |= {"primal_ray": (cols, solution.primal_ray), "dual_ray": (rows, solution.dual_ray)}
    return {
        key: None if vector is None else dict(zip(names, map(number_as_data, _listed(vector)), strict=True))
        for key, (names, vector) in vectors.items()
    }


def _listed(vector: _Numbers) -> Sequence[float | Fraction]:
    """Adding zero turns -0.0 into 0.0."""
    return vector if isinstance(vector, tuple) else (vector + 0.0).tolist()


def _table(noun: str, names: Sequence[str], vectors: _Vectors) -> str:
    if not names:
        return ""
    labels = [noun, *(name if name.isprintable() else repr(name) for name in names)]
    width = max(map(len, labels))
    columns = [[label.ljust(width) for label in labels]]
    for heading, vector in vectors.items():
        if vector is not None:
            cells = [heading, *map(number_as_text, _listed(vector))]
            width = max(len(cell) for cell in cells if len(cell) <= _WIDEST_ALIGNED)
            columns.append([cell.rjust(width) for cell in cells])
    return "\n" + "".join("  ".join(line) + "\n" for line in zip(*columns, strict=True))
