"""HiGHS's simplex with the editing methods of cysimplex.Solver."""

from typing import Any, NamedTuple

import highspy
import numpy as np

from cysimplex import Problem


class Result(NamedTuple):
    status: str
    objective: float
    x: list[float]


class HighsSolver:
    def __init__(self, model: Problem | tuple[Any, ...], **options: Any) -> None:
        self._highs = highspy.Highs()
        for option in ("output_flag", False), ("threads", 1), ("solver", "simplex"), *options.items():
            self._highs.setOptionValue(*option)
        self._highs.passModel(*(self.arguments(model) if isinstance(model, Problem) else model))

    @staticmethod
    def arguments(p: Problem) -> tuple[Any, ...]:
        header = p.num_cols, p.num_rows, p.num_nonzeros, 1, -1 if p.maximize else 1, p.offset
        vectors = p.c, p.col_lower, p.col_upper, p.row_lower, p.row_upper
        return *header, *vectors, p.A.indptr, p.A.indices, p.A.data, np.zeros(p.num_cols, np.int32)

    def solve(self) -> Result:
        highs = self._highs
        highs.run()
        status = highs.getModelStatus().name.removeprefix("k").lower()
        return Result(status, highs.getObjectiveValue(), highs.getSolution().col_value)

    def set_costs(self, cols: Any, values: Any) -> None:
        self._highs.changeColsCost(len(cols), cols, values)

    def set_col_bounds(self, cols: Any, *bounds: Any) -> None:
        self._highs.changeColsBounds(len(cols), cols, *bounds)

    def set_row_bounds(self, rows: Any, *bounds: Any) -> None:
        self._highs.changeRowsBounds(len(rows), rows, *bounds)

    def add_rows(self, A: Any, *bounds: Any) -> None:
        self._highs.addRows(A.shape[0], *bounds, A.nnz, A.indptr, A.indices, A.data)

    def add_cols(self, c: Any, A: Any, *bounds: Any) -> None:
        self._highs.addCols(A.shape[1], c, *bounds, A.nnz, A.indptr, A.indices, A.data)

    def delete_rows(self, rows: Any) -> None:
        self._highs.deleteRows(len(rows), rows)
