import dataclasses
import json

import pyomo.environ as pyo
import pytest

import cysimplex as cs
import cysimplex.integrations.pyomo
from tests.support.adapters import check_missing_library_names_its_extra, knapsack_data, random_data

Condition = pyo.TerminationCondition


def solve(model, **keywords):
    return pyo.SolverFactory("cysimplex").solve(model, **keywords)


def random_model(seed, sense=pyo.minimize):
    c, A, b = (array.tolist() for array in random_data(seed))
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(len(c)), bounds=(-1, 2))
    model.shift = pyo.Var(initialize=3)
    model.shift.fix()
    model.width = pyo.Param(initialize=1, mutable=True)
    model.cost = pyo.Objective(expr=pyo.sum_product(c, model.x, index=range(len(c))) + 7, sense=sense)
    model.rows = pyo.ConstraintList()
    for i, (row, activity) in enumerate(zip(A, b, strict=True)):
        body, rhs = sum(a * model.x[j] for j, a in enumerate(row)) + model.shift, activity + 3
        forms = body <= rhs + 1, body >= rhs - 1, body == rhs, (rhs - model.width, body, rhs + model.width)
        model.rows.add(forms[i % 4])
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def answer(model):
    columns = [number for x in model.x.values() for number in (x.value, model.rc[x])]
    return [model.cost(), *columns, *(model.dual[row] for row in model.rows.values())]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_optimum_matches_highs(seed, sense):
    ours, theirs = random_model(seed, sense), random_model(seed, sense)
    results = solve(ours)
    pyo.SolverFactory("appsi_highs").solve(theirs)
    assert pyo.check_optimal_termination(results)
    assert answer(ours) == pytest.approx(answer(theirs), abs=1e-8)
    assert results.problem.lower_bound == results.problem.upper_bound == pytest.approx(theirs.cost())


@pytest.mark.parametrize("condition", [Condition.infeasible, Condition.unbounded])
def test_no_optimum_matches_highs(condition, caplog):
    model = random_model(0)
    if condition == Condition.infeasible:
        model.rows.add(model.x[0] + model.x[1] >= 5)
    else:
        model.x.setlb(None)
        model.x.setub(None)
    theirs = pyo.SolverFactory("appsi_highs").solve(model, load_solutions=False)
    assert solve(model).solver.termination_condition == theirs.solver.termination_condition == condition
    assert model.x[0].value is None
    assert "No solution is available" in caplog.text


@pytest.mark.parametrize("use_names", [False, True])
def test_solution_can_be_loaded_later(use_names):
    now, later = random_model(0), random_model(0)
    solve(now)
    results = solve(later, load_solutions=False, symbolic_solver_labels=use_names)
    assert later.x[0].value is None
    assert ("x[0]" in results.solution(0).variable) == use_names
    later.solutions.load_from(results)
    assert answer(later) == answer(now)


def test_options_of_a_call_do_not_persist():
    model, solver = random_model(0), pyo.SolverFactory("cysimplex", options={"iteration_limit": 1})
    for keywords, condition in [
        ({"options": {"iteration_limit": 1000}}, Condition.optimal),
        ({"options_string": "iteration_limit=1000"}, Condition.optimal),
        ({"timelimit": 0}, Condition.maxTimeLimit),
        ({}, Condition.maxIterations),
    ]:
        assert solver.solve(model, **keywords).solver.termination_condition == condition


@pytest.mark.parametrize("status", cs.Status)
def test_only_an_optimum_is_optimal(status, monkeypatch):
    def solve_with_status(problem, **options):
        return dataclasses.replace(cs.solve(problem), status=status)

    monkeypatch.setattr("cysimplex.integrations.pyomo.solve", solve_with_status)
    results = solve(random_model(0), load_solutions=False)
    assert pyo.check_optimal_termination(results) == (status == "optimal")


def test_feasible_point_is_loaded_at_a_limit():
    model = random_model(0)
    model.rows.deactivate()
    model.cap = pyo.Constraint(expr=sum(model.x.values()) <= 5)
    results = solve(model, options={"method": "primal", "presolve": False, "iteration_limit": 1})
    assert results.solver.termination_condition == Condition.maxIterations
    assert results.problem.upper_bound == pytest.approx(model.cost())
    assert results.problem.lower_bound == -float("inf")


def test_block_without_objective():
    model = random_model(0)
    model.part = pyo.Block()
    model.part.row = pyo.Constraint(expr=2 * model.x[0] == 1)
    solve(model.part)
    assert (model.x[0].value, model.x[1].value) == (0.5, None)


def test_violated_constant_row_is_infeasible():
    model = random_model(0)
    model.rows.add(model.shift <= 2)
    assert solve(model).solver.termination_condition == Condition.infeasible


def test_integers_are_relaxed_only_on_request():
    model = random_model(0)
    model.x.domain = pyo.Binary
    assert solve(model).solver.termination_condition == Condition.infeasible
    solve(model, options={"relax": True})
    relaxed = answer(model)
    model.x.domain = pyo.UnitInterval
    model.shift.domain = pyo.Integers  # Being fixed, it is a constant.
    solve(model)
    assert answer(model) == relaxed


def knapsack(sense=pyo.maximize, domain=pyo.Binary):
    values, weights, capacities = (array.tolist() for array in knapsack_data())
    model, items = pyo.ConcreteModel(), range(len(values))
    model.x = pyo.Var(items, domain=domain, bounds=(0, 2))
    model.cost = pyo.Objective(expr=-sense * pyo.sum_product(values, model.x, index=items), sense=sense)
    model.rows = pyo.ConstraintList()
    for row, capacity in zip(weights, capacities, strict=True):
        model.rows.add(pyo.sum_product(row, model.x, index=items) <= capacity)
    return model


@pytest.mark.parametrize("domain", [pyo.Binary, pyo.NonNegativeIntegers])
def test_integer_optimum_matches_highs_and_has_no_duals(domain):
    ours, theirs = knapsack(domain=domain), knapsack(domain=domain)
    ours.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solve(ours, options={"relax": True})
    assert len(ours.dual) == len(ours.rows)
    assert pyo.check_optimal_termination(solve(ours, options={"gap": 0}))
    pyo.SolverFactory("appsi_highs").solve(theirs, options={"mip_rel_gap": 0})
    assert ours.cost() == pytest.approx(theirs.cost())
    assert len(ours.dual) == 0


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
@pytest.mark.parametrize(
    ("options", "condition"),
    [({"node_limit": 1}, Condition.maxEvaluations), ({"mipgap": 0.2}, Condition.optimal)],
)
def test_an_open_gap_shows_in_the_bounds(sense, options, condition):
    model = knapsack(sense)
    results = solve(model, options=options)
    lower, upper = results.problem.lower_bound, results.problem.upper_bound
    assert results.solver.termination_condition == condition
    assert 0 < upper - lower <= 0.2 * abs(model.cost())
    assert (upper if sense == pyo.minimize else lower) == pytest.approx(model.cost())


def test_integer_point_is_loaded_after_a_numerical_error(monkeypatch):
    def fail(problem, **options):
        return dataclasses.replace(cs.solve(problem, node_limit=1), status=cs.Status.numerical_error)

    monkeypatch.setattr("cysimplex.integrations.pyomo.solve", fail)
    model = knapsack()
    assert solve(model).solver.termination_condition == Condition.solverFailure
    assert model.cost() > 0


def test_domain_with_holes_is_refused():
    model = knapsack(domain=pyo.Set(initialize=[0, 2]))
    with pytest.raises(ValueError, match=r"domain of x\[0\]"):
        solve(model)
    assert pyo.check_optimal_termination(solve(model, options={"relax": True}))


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (lambda x: pyo.Constraint(expr=x[0] * x[1] <= 1), "extra is not linear"),
        (lambda x: pyo.Objective(expr=x[0]), "2 active objectives"),
        (lambda x: pyo.SOSConstraint(var=x, sos=3), "extra has level 3"),
        (lambda x: pyo.LogicalConstraint(expr=pyo.BooleanVar()), "LogicalConstraint"),
    ],
)
def test_what_is_no_lp_is_refused(component, message):
    model = random_model(0)
    model.extra = component(model.x)
    with pytest.raises(ValueError, match=message):
        solve(model)


def test_abstract_model_is_refused():
    with pytest.raises(ValueError, match="create_instance"):
        solve(pyo.AbstractModel())


@pytest.mark.parametrize("tee", [True, False])
def test_log(tee, caplog):
    solve(random_model(0), tee=tee)
    assert ("optimal" in caplog.text) == tee


def test_missing_library(monkeypatch):
    check_missing_library_names_its_extra("pyomo", monkeypatch)


def quadratic_model(seed, sense=pyo.minimize):
    model = random_model(seed, sense)
    x, last = model.x, len(model.x) - 1
    squares = sum((x[j] - model.width * x[j + 1] + model.shift) ** 2 + x[j] * x[j] for j in range(last))
    model.cost.expr += int(sense) * (squares + x[last] * x[0] / 2)
    return model


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_a_quadratic_objective_matches_highs(seed, sense):
    ours, theirs = quadratic_model(seed, sense), quadratic_model(seed, sense)
    results = solve(ours)
    pyo.SolverFactory("highs").solve(theirs)
    assert pyo.check_optimal_termination(results)
    assert answer(ours) == pytest.approx(answer(theirs), abs=1e-5)
    assert results.problem.lower_bound == results.problem.upper_bound == pytest.approx(theirs.cost())


def test_a_variable_may_appear_in_a_product_alone():
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(1e3, None)), pyo.Var()
    model.cost = pyo.Objective(expr=1e6 * (model.x - 2 * model.y) ** 2 + 1e-3 * model.x**2)
    solve(model)
    assert (model.x.value, model.y.value) == pytest.approx((1e3, 500))


@pytest.mark.parametrize(
    ("objective", "message"),
    [
        (lambda model: model.x[0] ** 3, "cost is neither linear nor quadratic"),
        (lambda model: -(model.x[1] ** 2), r"Q must be positive semidefinite.*'x\[1\]'"),
        (lambda model: model.count**2, "Q cannot have integer columns"),
    ],
)
def test_an_objective_that_makes_no_convex_qp_is_refused(objective, message):
    model = random_model(0)
    model.count = pyo.Var(within=pyo.Integers)
    model.cost.expr = objective(model)
    with pytest.raises(ValueError, match=message):
        solve(model)


@pytest.mark.parametrize(
    ("domain", "bounds", "value"),
    [(pyo.Reals, (None, None), 0), (pyo.Reals, (1e9, None), 1e9), (pyo.Integers, (-9, -1.5), -2)],
)
def test_a_variable_with_only_a_zero_coefficient_gets_a_value(domain, bounds, value):
    model, plain = random_model(0), random_model(0)
    model.idle = pyo.Var(domain=domain, bounds=bounds)
    model.weight = pyo.Param(initialize=0, mutable=True)
    model.cost.expr += model.weight * model.idle
    solve(plain)
    solve(model)
    assert model.idle.value == value and not model.idle.stale
    assert answer(model) == pytest.approx(answer(plain))


def test_a_variable_without_effect_can_make_the_model_infeasible():
    model = random_model(0)
    model.idle = pyo.Var(domain=pyo.Integers, bounds=(0.2, 0.8))
    model.cost.expr += (model.width - 1) * model.idle
    assert solve(model).solver.termination_condition == Condition.infeasible


@pytest.mark.parametrize("save_results", [True, False])
def test_slack_is_the_bound_less_the_body(save_results):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(0, 3))
    model.cost = pyo.Objective(expr=-model.x)
    model.rows = pyo.ConstraintList()
    for row in model.x + 1 <= 10, model.x >= 1, (2, model.x, 9), (-5, model.x, 4), 2 * model.x == 6:
        model.rows.add(row)
    model.slack = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solve(model, save_results=save_results)
    assert [model.slack[row] for row in model.rows.values()] == [6, -2, 6, -8, 0]


def test_keywords_of_other_solvers(tmp_path, capsys):
    model, log, saved = random_model(0), tmp_path / "run.log", tmp_path / "run.json"
    unused = {"keepfiles": True, "file_determinism": 20, "skip_trivial_constraints": True, "warmstart": True}
    solve(model, logfile=log, solnfile=saved, report_timing=True, suffixes=["dual", "slack"], **unused)
    assert "optimal" in log.read_text()
    assert "seconds required for solver" in capsys.readouterr().out
    assert json.loads(saved.read_text())["Solution"][1]["Variable"]["x[0]"]["Value"] == model.x[0].value


def test_unknown_keywords_are_named(tmp_path):
    with pytest.raises(TypeError, match="does not take presolve"):
        solve(random_model(0), presolve=False)
    with pytest.raises(TypeError, match="'presolve'"):
        solve(random_model(0), options={"presolv": False}, logfile=tmp_path / "run.log")
    assert not list(tmp_path.iterdir())


def test_warmstart_gives_the_search_its_first_point():
    model = knapsack()
    solve(model, options={"gap": 0})
    best = model.cost()
    assert solve(model, warmstart=True, options={"mip_abs_gap": 1e9}).problem.lower_bound == best
    model.x.set_values(dict.fromkeys(model.x, 1))
    with pytest.warns(cs.StartWarning):
        solve(model, warmstart=True, options={"node_limit": 1})


@pytest.mark.parametrize(("kind", "expected"), [(1, [0, 0, 0, 1]), (2, [1, 0, 0, 1])])
def test_special_ordered_sets_follow_their_weights(kind, expected):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(4), bounds=(0, 1))
    model.cost = pyo.Objective(expr=-4 * model.x[0] - model.x[1] - 3 * model.x[2] - 5 * model.x[3])
    model.choice = pyo.SOSConstraint(var=model.x, sos=kind, weights={0: 3, 1: 2, 2: 1, 3: 4})
    solve(model)
    assert [x.value for x in model.x.values()] == expected
    solve(model, options={"relax": True})
    assert model.cost() == -13


def test_piecewise_function():
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(0, 3)), pyo.Var()
    model.curve = pyo.Piecewise(
        model.y, model.x, pw_pts=[0, 1, 2, 3], f_rule=[0, 5, 1, 4], pw_constr_type="EQ", pw_repn="SOS2"
    )
    model.place = pyo.Constraint(expr=model.x == 1.5)
    model.cost = pyo.Objective(expr=model.y)
    solve(model)
    assert model.y.value == pytest.approx(3)
