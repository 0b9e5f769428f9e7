"""linopy's models, against HiGHS or enumeration. benchmarks/suite_linopy.py runs linopy's own tests."""

import dataclasses
import inspect
import pickle

import linopy
import numpy as np
import pandas as pd
import pytest
import xarray as xr

import cysimplex as cs
from cysimplex.integrations.linopy import CySimplex
from tests.support.adapters import check_missing_library_names_its_extra, knapsack_data, random_data

OPTIMAL = "ok", "optimal"

needs_scaling = pytest.mark.skipif(
    "scaling" not in inspect.signature(linopy.Model.add_variables).parameters, reason="an older linopy"
)


def array(values, *dims):
    return xr.DataArray(values, {dim: range(size) for dim, size in zip(dims, np.shape(values), strict=True)})


def random_model(seed=0, sense="min", curvature=0, scales=None, **attributes):
    """With a masked variable first and a masked constraint, so that labels and positions differ."""
    c, A, b = random_data(seed)
    of_x, of_rows, of_objective = [{"scaling": scale} for scale in scales] if scales else [{}] * 3
    model = linopy.Model()
    model.add_variables(0, 0, coords=[pd.RangeIndex(2, name="k")], mask=array([False, True], "k"), name="z")
    x = model.add_variables(-1, 2, coords=[pd.RangeIndex(len(c), name="j")], name="x", **attributes, **of_x)
    signs, rhs = array(["<=", "=", ">="] * 3, "i"), array(b + np.tile([1, 0, -1], 3), "i")
    mask = array(np.arange(9) % 3 != 1 if attributes else np.arange(9) != 2, "i")
    model.add_constraints((array(A, "i", "j") * x).sum("j"), signs, rhs, mask=mask, name="rows", **of_rows)
    cost = (array(c, "j") * x).sum()
    if curvature:
        cost = curvature * ((x * x).sum() + x.isel(j=0, drop=True) * x.isel(j=1, drop=True)) + cost
    model.add_objective(cost, sense=sense, **of_objective)
    return model


def knapsack(**of_objective):
    values, weights, capacities = knapsack_data()
    model = linopy.Model()
    x = model.add_variables(coords=[pd.RangeIndex(len(values), name="j")], binary=True, name="x")
    model.add_constraints((array(weights, "i", "j") * x).sum("j") <= array(capacities, "i"), name="rows")
    model.add_objective((array(values, "j") * x).sum(), sense="max", **of_objective)
    return model


def answer(model):
    duals = [] if len(model.integers) else [model.constraints["rows"].dual]
    return np.hstack([model.objective.value, model.variables["x"].solution, *duals])


def answer_of_highs(model, tolerance=1e-8):
    assert model.solve("highs", io_api="direct", output_flag=False, mip_rel_gap=0) == OPTIMAL
    return pytest.approx(answer(model), abs=tolerance, nan_ok=True)


def test_it_is_listed_last():
    for listing in linopy.available_solvers, linopy.licensed_solvers, linopy.solvers.quadratic_solvers:
        assert list(listing).index("cysimplex") == len(listing) - 1 > 0
    assert linopy.solvers.SolverName("cysimplex") is linopy.solvers.SolverName.CySimplex


@pytest.mark.parametrize(("sense", "curvature"), [("min", 0), ("max", 0), ("min", 1), ("max", -1)])
def test_optimum_and_duals_match_highs(sense, curvature):
    model = random_model(1, sense, curvature)
    assert model.solve("cysimplex") == OPTIMAL
    assert np.isnan(model.variables["z"].solution[0]) and np.isnan(model.constraints["rows"].dual[2])
    assert answer(model) == answer_of_highs(model, 1e-5 if curvature else 1e-8)


@needs_scaling
@pytest.mark.parametrize("scales", [(1e4, 1e-2, 1e6), (1e-3, 1e5, 1e-4)])
def test_scaling_does_not_change_the_answer_or_an_update(scales):
    model, plain = random_model(scales=scales), random_model()
    solver = CySimplex.from_model(model, track_updates=True)
    for upper in 2, 1.5:
        model.variables["x"].update(upper=upper)
        plain.variables["x"].update(upper=upper)
        solver.solve(model, assign=True)
        assert answer(model) == answer_of_highs(plain)


@needs_scaling
def test_limits_and_bounds_are_in_the_units_of_the_objective():
    model = knapsack(scaling=1e-3)
    model.solve("cysimplex", gap=0)
    best = model.objective.value
    assert model.solver.report.dual_bound == pytest.approx(best, abs=1)
    assert model.solve("cysimplex", objective_limit=best - 5) == OPTIMAL
    assert model.solve("cysimplex", objective_limit=best + 5)[1] == "terminated_by_limit"


@pytest.mark.parametrize("io_api", [None, "lp", "mps", "direct"])
def test_no_file_is_written_or_left(io_api, tmp_path, monkeypatch):
    model = random_model()
    model.solver_dir = tmp_path
    monkeypatch.setattr(linopy.Model, "to_file", lambda *_, **__: pytest.fail("written"))
    assert model.solve("cysimplex", io_api=io_api) == OPTIMAL
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", [None, "model.lp"])
def test_kept_files_hold_the_model_and_its_solution(name, tmp_path):
    model = random_model()
    model.solver_dir = tmp_path
    model.solve("cysimplex", keep_files=True, problem_fn=name and tmp_path / name)
    (problem_file,), (solution_file,) = tmp_path.glob("*.lp"), tmp_path.glob("*.sol")
    with pytest.warns(cs.ModelFileWarning, match="'x1' is in neither"):  # z has only bounds
        problem = cs.read(problem_file)
    assert cs.solve(problem).objective == pytest.approx(model.objective.value)
    values = dict(line.split() for line in solution_file.read_text().splitlines() if line.startswith("x"))
    x = model.variables["x"]
    assert [float(values[f"x{label}"]) for label in x.labels.values] == x.solution.values.tolist()


def test_integers_match_highs_and_have_no_duals():
    model = random_model(integer=True)
    model.solve("cysimplex", relax=True)
    assert model.constraints["rows"].dual.notnull().any()
    assert model.solve("cysimplex", gap=0) == OPTIMAL
    assert "dual" not in model.constraints["rows"].data
    assert answer(model) == answer_of_highs(model)


@pytest.mark.parametrize(("demand", "best"), [(1, [0, 1]), (4, [5, 0]), (12, [10, 2])])
def test_semicontinuous_variable(demand, best):
    model = linopy.Model()
    plant = model.add_variables(5, 10, semi_continuous=True, name="plant")
    bought = model.add_variables(0, name="bought")
    model.add_constraints(plant + bought >= demand)
    model.add_objective(plant + 2 * bought)
    assert model.solve("cysimplex") == OPTIMAL
    assert [plant.solution, bought.solution] == pytest.approx(best)


@pytest.mark.parametrize(("kind", "best"), [(1, [0, 0, np.nan, 4]), (2, [0, 2, np.nan, 4])])
def test_sets_follow_the_declared_order_and_the_mask(kind, best):
    model, places = linopy.Model(), pd.Index([10, 20, 30, 40], name="j")
    upper, mask = pd.Series([3, 2, 9, 4], places), pd.Series([True, True, False, True], places)
    x = model.add_variables(0, upper, mask=mask, name="x")
    model.add_sos_constraints(x, sos_type=kind, sos_dim="j")
    model.add_objective(x.sum(), sense="max")
    assert model.solve("cysimplex") == OPTIMAL
    assert x.solution.values == pytest.approx(best, nan_ok=True)


def test_what_cannot_be_solved_is_refused():
    with pytest.raises(ValueError, match="semidefinite"):
        random_model(curvature=-1).solve("cysimplex")
    with pytest.raises(ValueError, match="Q cannot have integer"):
        random_model(curvature=1, integer=True).solve("cysimplex")
    model = knapsack()
    with pytest.raises(TypeError, match=r"unknown option 'timelimit'.*'time_limit'"):
        model.solve("cysimplex", timelimit=1)
    with pytest.raises(ValueError, match="env"):
        model.solve("cysimplex", env={})
    switch = model.add_variables(binary=True, name="switch")
    model.add_indicator_constraints(switch, 1, model.variables["x"].sum(), "<=", 1)
    with pytest.raises(ValueError, match="indicator"):
        model.solve("cysimplex")


def test_infeasible_and_unbounded():
    model = linopy.Model()
    x = model.add_variables(0, coords=[pd.RangeIndex(3, name="j")], name="x")
    model.add_objective(x.sum(), sense="max")
    assert model.solve("cysimplex") == ("warning", "unbounded")
    least = model.add_constraints(x >= array([1, -1, 7], "j"), mask=array([False, True, True], "j"))
    total = model.add_constraints(x.sum() <= 5)
    assert model.solve("cysimplex") == ("warning", "infeasible")
    assert np.isnan(model.objective.value)
    assert model.solver.compute_infeasibilities() == [least.labels[2], total.labels]


def test_a_limit_is_ok_only_with_a_point():
    model = random_model()
    for limit in "time_limit", "iteration_limit":
        assert model.solve("cysimplex", **{limit: 0}) == ("warning", limit)
    model = knapsack()
    assert model.solve("cysimplex", node_limit=1) == ("ok", "terminated_by_limit")
    report = model.solver.report
    assert set(model.variables["x"].solution.values) == {0, 1}
    assert report.mip_gap == pytest.approx(report.dual_bound / model.objective.value - 1) and report.mip_gap


@pytest.mark.parametrize(
    ("status", "theirs"),
    [("interrupted", ("aborted", "user_interrupt")), ("numerical_error", ("error", "internal_solver_error"))],
)
def test_failures(status, theirs, monkeypatch):
    solve = cs.Solver.solve
    monkeypatch.setattr(
        cs.Solver, "solve", lambda self, **_: dataclasses.replace(solve(self), status=cs.Status(status))
    )
    assert knapsack().solve("cysimplex") == theirs


def test_logs(tmp_path, caplog):
    model, file, calls = knapsack(), tmp_path / "new" / "solve.log", []
    model.solve("cysimplex", log_fn=file, log_to_console=False, callback=calls.append)
    assert "branch and bound" in file.read_text() and "optimal" in file.read_text() and calls
    assert "<Solution" not in caplog.text
    model.solve("cysimplex", log_to_console=True)
    assert "<Solution: optimal" in caplog.text


@pytest.mark.parametrize("names", [False, True])
def test_a_basis_file_starts_the_next_solve(names, tmp_path):
    model, file = random_model(), tmp_path / "model.bas"
    model.solve("cysimplex", basis_fn=file, explicit_coordinate_names=names)
    assert model.solver.report.simplex_iterations > 0
    model.solve("cysimplex", warmstart_fn=file, explicit_coordinate_names=names)
    assert model.solver.report.simplex_iterations == 0
    with pytest.raises(TypeError, match="warmstart_fn and basis"):
        model.solve("cysimplex", warmstart_fn=file, basis=model.solver_model.basis)


def test_a_solution_file_starts_the_next_search(tmp_path, caplog):
    model, file = knapsack(), tmp_path / "best.sol"
    model.solver_dir = tmp_path
    model.solve("cysimplex", gap=0, solution_fn=file, basis_fn=tmp_path / "none.bas", keep_files=True)
    assert "none.bas was not written" in caplog.text
    best = model.objective.value
    model.solve("cysimplex", node_limit=1)
    assert model.objective.value < best
    model.solve("cysimplex", node_limit=1, warmstart_fn=file)
    assert model.objective.value == best


EDITS = {
    "bounds": lambda model: model.variables["x"].update(upper=2.0001),
    "rhs": lambda model: model.constraints["rows"].update(rhs=model.constraints["rows"].rhs * 1.0001),
    "matrix": lambda model: model.constraints["rows"].update(
        coeffs=model.constraints["rows"].coeffs * 1.0001
    ),
    "costs": lambda model: model.add_objective(2 * model.objective.expression, overwrite=True),
    "sense": lambda model: model.add_objective(-model.objective.expression, overwrite=True, sense="max"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_kept_solver_follows_an_edit_from_its_basis(edit):
    model = random_model()
    solver = linopy.solvers.Solver.from_name("cysimplex", model, track_updates=True)
    assert solver.solve().report.simplex_iterations > 0
    EDITS[edit](model)
    assert solver.solve(model, assign=True, disallow_rebuild=True).report.simplex_iterations == 0
    assert answer(model) == answer_of_highs(model)


def test_a_kept_solver_sees_a_new_set():
    model = knapsack()
    solver = CySimplex.from_model(model, track_updates=True)
    solver.solve()
    model.add_sos_constraints(model.variables["x"], sos_type=1, sos_dim="j")
    assert solver.solve(model).solution.objective == knapsack_data()[0].max()


def test_a_solved_model_can_be_pickled():
    model = random_model()
    model.solve("cysimplex")
    copy = pickle.loads(pickle.dumps(model))
    assert copy.solver_name == "cysimplex"
    assert copy.solver.native_solution.objective == model.objective.value


def test_missing_library(monkeypatch):
    check_missing_library_names_its_extra("linopy", monkeypatch)
