import dataclasses
import math

import pulp
import pytest

import cysimplex as cs
from cysimplex.integrations.pulp import CySimplex
from tests.support.adapters import check_missing_library_names_its_extra, knapsack_data, random_data

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")


def status_of(model, solver):
    """By name, which PuLP 3 and 4 share for a status that is proved."""
    result = model.solve(solver)
    return result.status.name if IS_PULP_4 else pulp.LpStatus[result]


def add_set(model, kind, members):
    if IS_PULP_4:
        model.add_sos_group(getattr(pulp._rustcore.SosKind, f"Sos{kind}"), "choice", members)
    else:
        getattr(model, f"sos{kind}")["choice"] = members


def is_missing(number):
    return number is None or (IS_PULP_4 and math.isnan(number))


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
    assert status_of(ours, CySimplex(msg=False)) == status_of(theirs, pulp.HiGHS(msg=False)) == "Optimal"
    if not IS_PULP_4:  # PuLP 3's HiGHS interface minimises the negated objective, and leaves those duals.
        for variable in theirs.variables():
            variable.dj *= sense
        for row in theirs.constraints():
            row.pi *= sense
    assert answer(ours) == pytest.approx(answer(theirs), abs=1e-8)
    assert ours.solverModel.objective == pytest.approx(theirs.objective.value())


@pytest.mark.filterwarnings("ignore:.*PULP_CBC_CMD:DeprecationWarning")
@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_prices_and_slacks_have_the_signs_of_cbc(sense):
    cbc = (pulp.COIN_CMD if IS_PULP_4 else pulp.PULP_CBC_CMD)(msg=False)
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
    assert status_of(model, CySimplex(msg=False)) == "Infeasible"
    assert all(map(is_missing, answer(model)))
    assert status_of(model, pulp.HiGHS(msg=False)) == "Infeasible"


def test_unbounded_model():
    model, x, y = workshop()
    y.lowBound = None
    model.setObjective(x - y)
    assert status_of(model, CySimplex(msg=False)) == status_of(model, pulp.HiGHS(msg=False)) == "Unbounded"


def test_models_without_objective_or_rows():
    model = pulp.LpProblem("bare")
    assert status_of(model, CySimplex(msg=False)) == "Optimal"
    x = model.add_variable("x")
    model += x == 3
    model.solve(CySimplex(msg=False))
    assert x.value() == 3


@pytest.mark.parametrize(
    ("options", "status"), [({"timeLimit": 0}, "time_limit"), ({"iteration_limit": 1}, "iteration_limit")]
)
def test_limits_reach_the_engine(options, status):
    model = random_model(0)
    expected = status.title().replace("_", "") if IS_PULP_4 else "Not Solved"
    assert status_of(model, CySimplex(msg=False, **options).copy()) == expected
    assert model.solverModel.status == status


@pytest.mark.parametrize("status", sorted(set(cs.Status) - {cs.Status.optimal}))
def test_only_an_optimum_is_optimal(status, monkeypatch):
    model = workshop()[0]
    solve = cs.Solver.solve
    monkeypatch.setattr(cs.Solver, "solve", lambda self, **_: dataclasses.replace(solve(self), status=status))
    assert status_of(model, CySimplex()) != "Optimal"
    assert IS_PULP_4 or model.sol_status != pulp.LpSolutionOptimal


@pytest.mark.parametrize("relaxation", [{"mip": False}, {"relax": True}])
def test_integers_are_relaxed_only_on_request(relaxation):
    model, x, _ = workshop(pulp.LpInteger)
    model.solve(CySimplex(msg=False, **relaxation))
    assert x.value() == pytest.approx(29.5)
    assert status_of(model, CySimplex(msg=False)) == "Optimal"
    row = model.constraints()[0]
    assert (x.value(), row.slack) == (30, 0.5) and is_missing(x.dj) and is_missing(row.pi)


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
    assert status_of(loose, CySimplex(msg=False, gapRel=0.2).copy()) == "Optimal"
    assert 0 < loose.solverModel.gap <= 0.2
    with pytest.raises(TypeError, match="gapRel and gap"):
        CySimplex(gapRel=0.1, gap=0.2)


@pytest.mark.parametrize(("options", "has_point"), [({"maxNodes": 1}, True), ({"timeLimit": 0}, False)])
def test_integer_point_at_a_limit(options, has_point):
    model = knapsack()
    result = model.solve(CySimplex(msg=False, **options))
    assert model.valid() == has_point
    if IS_PULP_4:
        assert result.has_solution == has_point
    else:
        found = pulp.LpSolutionIntegerFeasible if has_point else pulp.LpSolutionNoSolutionFound
        assert (result, model.sol_status) == (pulp.LpStatusNotSolved, found)


def test_absolute_gap_and_warm_start():
    model = knapsack()
    model.solve(CySimplex(msg=False, gapRel=0, gapAbs=100))
    assert 0 < model.solverModel.bound - model.objective.value() <= 100
    model.solve(CySimplex(msg=False, gapRel=0))
    best = model.objective.value()
    model.solve(CySimplex(msg=False, gapAbs=1e9, warmStart=True))
    assert model.objective.value() == best
    for variable in model.variables():
        variable.setInitialValue(1)
    with pytest.warns(cs.StartWarning):
        model.solve(CySimplex(msg=False, maxNodes=1, warmStart=True))


@pytest.mark.parametrize(
    ("kind", "weights", "expected"),
    [(1, [3, 2, 1, 4], [0, 0, 0, 1]), (1, [1, 1, 1, 1], [0, 0, 0, 1]), (2, [3, 2, 1, 4], [1, 0, 0, 1])],
)
def test_special_ordered_sets_follow_their_weights(kind, weights, expected):
    model = pulp.LpProblem("sets", pulp.LpMaximize)
    x = [model.add_variable(f"x{j}", 0, 1) for j in range(4)]
    model += pulp.lpDot([4, 1, 3, 5], x)
    add_set(model, kind, dict(zip(x, weights, strict=True)))
    assert status_of(model, CySimplex(msg=False)) == "Optimal"
    assert [variable.value() for variable in x] == expected
    model.solve(CySimplex(msg=False, mip=False))
    assert model.objective.value() == 13


def test_a_variable_may_be_in_a_set_alone():
    model, x, y = workshop()
    add_set(model, 1, {y: 1, model.add_variable("forced", 1, 2): 2})
    model.solve(CySimplex(msg=False))
    assert (x.value(), y.value()) == (50, 0)


def test_an_unused_integer_variable_leaves_an_lp_its_duals():
    model, x, _ = workshop()
    spare = model.add_variable("spare", 0.5, 3, pulp.LpInteger)
    model.solve(CySimplex(msg=False))
    assert [row.pi for row in model.constraints()] == pytest.approx([3, 1, 0])
    model += 10 * spare >= x
    model.resolve()
    assert (x.value(), spare.value()) == (29.5, 3)


def test_a_set_without_an_order_is_refused_by_name():
    model, x, y = workshop()
    add_set(model, 2, {x: 1, y: 1})
    with pytest.raises(ValueError, match="set choice: weights must differ"):
        model.solve(CySimplex(msg=False))


def test_common_keywords_survive_a_round_trip(tmp_path):
    log, saved = tmp_path / "run.log", tmp_path / "solver.json"
    keywords = {"gapRel": 0.1, "gapAbs": 2, "maxNodes": 9, "threads": 1, "warmStart": True, "keepFiles": True}
    keywords |= {"timeMode": "elapsed", "options": ["presolve off", "seed=3"], "timeLimit": 60, "mip": False}
    solver = pulp.getSolver("CySimplex", msg=False, logPath=log, path=None, **keywords)
    assert solver.toDict() == {"solver": "CySimplex", "msg": False, "logPath": str(log), **keywords}
    solver.toJson(saved)
    for twin in pulp.getSolverFromJson(saved), pulp.getSolverFromDict(solver.toDict()), solver.copy():
        assert type(twin) is CySimplex and twin.toDict() == solver.toDict()
        model, x, _ = workshop(pulp.LpInteger)
        model.solve(twin)
        assert x.value() == pytest.approx(29.5) and log.read_text().count("solving") == 1
        log.unlink()
    assert pulp.getSolverFromDict(CySimplex(timeLimit=0).toDict()).timeLimit == 0


@pytest.mark.parametrize("entry", ["iteration_limit=1", "iteration_limit 1", ("iteration_limit", 1)])
def test_the_list_of_options_reaches_the_engine(entry):
    model = random_model(0)
    model.solve(CySimplex(msg=False, options=[entry]))
    assert model.solverModel.status == "iteration_limit"


@pytest.mark.parametrize("keyword", [{"timeMode": "cpu"}, {"maxMemory": 10}, {"path": "cbc"}])
def test_what_cannot_be_honoured_is_refused_by_name(keyword):
    with pytest.raises(ValueError, match=next(iter(keyword))):
        CySimplex(**keyword)


@pytest.mark.parametrize("msg", [True, False])
def test_log(msg, caplog):
    workshop()[0].solve(CySimplex(msg=msg))
    assert ("optimal" in caplog.text) == msg


def test_unknown_option():
    with pytest.raises(TypeError, match="'presolve'"):
        CySimplex(presolv=False)


def test_missing_library(monkeypatch):
    check_missing_library_names_its_extra("pulp", monkeypatch)
