import dataclasses

import pulp
import pytest

import cysimplex as cs
from cysimplex.integrations.pulp import CySimplex
from tests.support.adapters import check_missing_library_names_its_extra, knapsack_data, random_data


def random_model(seed, sense=pulp.LpMinimize):
    c, A, b = (array.tolist() for array in random_data(seed))
    model = pulp.LpProblem("random", sense)
    x = [model.add_variable(f"x{j}", None if j == 0 else -1, 2) for j in range(len(c))]
    model += pulp.lpDot(c, x) + 7
    for i, (row, rhs) in enumerate(zip(A, b, strict=True)):
        body = pulp.lpDot(row, x)
        model += (body <= rhs + 1, body >= rhs - 1, body == rhs)[i % 3]
    return model


def workshop(category=pulp.LpContinuous):
    model = pulp.LpProblem("workshop", pulp.LpMaximize)
    x, y = (model.add_variable(name, 0, cat=category) for name in "xy")
    model += 5 * x + 4 * y
    model += x + y <= 70.5
    model += 2 * x + y <= 100
    model += x >= 1
    return model, x, y


def answer(model):
    columns = [number for v in model.variables() for number in (v.varValue, v.dj)]
    return [model.objective.value(), *columns, *(row.pi for row in model.constraints())]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_optimum_matches_highs(seed, sense):
    ours, theirs = random_model(seed, sense), random_model(seed, sense)
    assert ours.solve(CySimplex(msg=False)) == theirs.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusOptimal
    # PuLP's HiGHS interface minimises the negated objective, and leaves the duals of that.
    for variable in theirs.variables():
        variable.dj *= sense
    for row in theirs.constraints():
        row.pi *= sense
    assert answer(ours) == pytest.approx(answer(theirs), abs=1e-8)
    assert ours.solverModel.objective == pytest.approx(theirs.objective.value())


@pytest.mark.filterwarnings("ignore:.*PULP_CBC_CMD:DeprecationWarning")
@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_prices_and_slacks_have_the_signs_of_cbc(sense):
    cbc = pulp.PULP_CBC_CMD(msg=False)
    if not cbc.available():
        pytest.skip("PuLP has no CBC for this platform")
    ours, theirs = workshop()[0], workshop()[0]
    for model, solver in (ours, CySimplex(msg=False)), (theirs, cbc):
        model.sense = sense
        model.solve(solver)
    assert answer(ours) == pytest.approx(answer(theirs))
    assert [row.slack for row in ours.constraints()] == [row.slack for row in theirs.constraints()]


def test_infeasible_model_keeps_no_earlier_values():
    model, x, y = workshop()
    model.solve(CySimplex(msg=False))
    model += x + y >= 80
    assert model.solve(CySimplex(msg=False)) == pulp.LpStatusInfeasible
    assert set(answer(model)) == {None}
    assert model.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusInfeasible


def test_unbounded_model():
    model, x, y = workshop()
    y.lowBound = None
    model.setObjective(x - y)
    assert model.solve(CySimplex(msg=False)) == model.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusUnbounded


def test_models_without_objective_or_rows():
    model = pulp.LpProblem("bare")
    assert model.solve(CySimplex(msg=False)) == pulp.LpStatusOptimal
    x = model.add_variable("x")
    model += x == 3
    model.solve(CySimplex(msg=False))
    assert x.value() == 3


@pytest.mark.parametrize(
    ("options", "status"), [({"timeLimit": 0}, "time_limit"), ({"iteration_limit": 1}, "iteration_limit")]
)
def test_limits_reach_the_engine(options, status):
    model = random_model(0)
    assert model.solve(CySimplex(msg=False, **options).copy()) == pulp.LpStatusNotSolved
    assert model.solverModel.status == status


@pytest.mark.parametrize("status", sorted(set(cs.Status) - {cs.Status.optimal}))
def test_only_an_optimum_is_optimal(status, monkeypatch):
    def solve(problem, **options):
        return dataclasses.replace(cs.solve(problem), status=status)

    monkeypatch.setattr("cysimplex.integrations.pulp.solve", solve)
    model = workshop()[0]
    assert model.solve(CySimplex()) != pulp.LpStatusOptimal
    assert model.sol_status != pulp.LpSolutionOptimal


@pytest.mark.parametrize("relaxation", [{"mip": False}, {"relax": True}])
def test_integers_are_relaxed_only_on_request(relaxation):
    model, x, _ = workshop(pulp.LpInteger)
    model.solve(CySimplex(msg=False, **relaxation))
    assert x.value() == pytest.approx(29.5)
    assert model.solve(CySimplex(msg=False)) == pulp.LpStatusOptimal
    assert (x.value(), x.dj, model.constraints()[0].pi, model.constraints()[0].slack) == (30, None, None, 0.5)


def knapsack():
    values, weights, capacities = (array.tolist() for array in knapsack_data())
    model = pulp.LpProblem("knapsack", pulp.LpMaximize)
    x = [model.add_variable(f"x{j}", cat=pulp.LpBinary) for j in range(len(values))]
    model += pulp.lpDot(values, x)
    for row, capacity in zip(weights, capacities, strict=True):
        model += pulp.lpDot(row, x) <= capacity
    return model


def test_relative_gap():
    tight, loose, theirs = knapsack(), knapsack(), knapsack()
    tight.solve(CySimplex(msg=False, gapRel=0, maxNodes=None))
    theirs.solve(pulp.HiGHS(msg=False, gapRel=0))
    assert tight.objective.value() == pytest.approx(theirs.objective.value())
    assert loose.solve(CySimplex(msg=False, gapRel=0.2).copy()) == pulp.LpStatusOptimal
    assert 0 < loose.solverModel.gap <= 0.2
    with pytest.raises(TypeError, match="gapRel and gap"):
        CySimplex(gapRel=0.1, gap=0.2)


def test_integer_point_at_a_limit():
    model = knapsack()
    assert model.solve(CySimplex(msg=False, maxNodes=1)) == pulp.LpStatusNotSolved
    assert model.sol_status == pulp.LpSolutionIntegerFeasible and model.valid()
    model.solve(CySimplex(msg=False, timeLimit=0))
    assert model.sol_status == pulp.LpSolutionNoSolutionFound


def test_special_ordered_sets_are_refused():
    model, x, y = workshop()
    model.sos1["choice"] = {x: 1, y: 2}
    with pytest.raises(ValueError, match="special ordered sets"):
        model.solve(CySimplex(msg=False))


@pytest.mark.parametrize("msg", [True, False])
def test_log(msg, caplog):
    workshop()[0].solve(CySimplex(msg=msg))
    assert ("optimal" in caplog.text) == msg


def test_unknown_option():
    with pytest.raises(TypeError, match="'presolve'"):
        CySimplex(presolv=False)


def test_missing_library(monkeypatch):
    check_missing_library_names_its_extra("pulp", monkeypatch)
