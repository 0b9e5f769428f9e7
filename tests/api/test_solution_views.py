import pickle

import numpy as np
import pytest

import cysimplex as cs

WORKSHOP = cs.Problem(
    *([5, 4], [[1, 2], [1, 1], [2, 1]], -np.inf, [120, 70, 100], 0, [35, np.inf]),
    maximize=True,
    row_names=["wood", "labour", "<paint>"],
    col_names=["chair", "table"],
)


def test_values_and_duals_by_name_or_index():
    solution = cs.solve(WORKSHOP)
    assert dict(solution.values) == {"chair": 30, "table": 40}
    assert dict(solution.duals) == pytest.approx({"wood": 0, "labour": 3, "<paint>": 1}, rel=1e-14)
    assert solution.values[-1] == 40
    assert solution.duals[["<paint>", 1]].tolist() == solution.row_duals[[2, 1]].tolist()
    assert "stool" not in solution.values and 2 not in solution.values and None not in solution.values
    with pytest.raises(KeyError, match="no row named 'glue'"):
        solution.duals["glue"]
    assert dict(cs.solve(cs.Problem([1, 1], None, col_lower=[2, 3])).values) == {0: 2, 1: 3}


def test_a_solution_keeps_the_names_and_bounds_of_its_own_solve():
    solver = cs.Solver(WORKSHOP)
    solver.add_col("stool", cost=-1)
    solution = solver.solve()
    solver.set_col_bounds("chair", 1, 2)
    solver.delete_rows("wood")
    solver.add_col("shelf")
    for kept in (solution, pickle.loads(pickle.dumps(solution))):
        assert list(kept.values) == ["chair", "table", "stool"]
        assert kept.col_table().loc["chair"].tolist() == [30, 0, 35, 5, 0, "basic"]
        assert kept.col_table().loc["stool"].tolist() == [0, 0, np.inf, 0, -1, "lower"]
        assert kept.row_table().to_dict("list") == {
            "value": [110, 70, 100],
            "lower": [-np.inf] * 3,
            "upper": [120, 70, 100],
            "slack": [10, 0, 0],
            "price": solution.row_duals.tolist(),
            "status": ["basic", "upper", "upper"],
        }


def test_what_a_solution_lacks_is_missing_and_not_zero():
    solution = cs.solve(cs.Problem([1], [[2]], row_lower=1, integer=True))
    assert solution.duals is None
    assert solution.row_table()[["price", "status"]].isna().all(axis=None)
    infeasible = cs.solve(cs.Problem([1], [[1]], row_upper=-1))
    assert infeasible.values is None and str(infeasible).startswith("infeasible: dual_ray proves")
    with pytest.raises(ValueError, match="its status is infeasible"):
        infeasible.col_table()


def test_it_prints_as_a_table():
    solution = cs.solve(WORKSHOP)
    assert str(solution).splitlines()[:3] == [
        "optimal, objective 310",
        "column  value  price",
        "chair      30      0",
    ]
    assert "<td>&lt;paint&gt;</td><td>100</td><td>1</td>" in solution._repr_html_()


def test_a_large_solution_prints_its_first_nonzeros():
    lines = str(cs.solve(cs.Problem(np.ones(1000), None, col_lower=np.arange(1000) // 500))).splitlines()
    assert len(lines) == 13 and lines[2].split()[:2] == ["500", "1"]
    assert lines[-1] == "990 more columns are in col_table()"
