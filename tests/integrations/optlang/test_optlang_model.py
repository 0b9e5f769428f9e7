import copy
import json
import logging
import pickle
import random
from math import inf, isnan, nan

import pytest
import swiglpk
from optlang import glpk_interface as glpk
from optlang.exceptions import ContainerAlreadyContains
from optlang.symbolics import Symbol

import cysimplex as cs
from cysimplex.integrations import optlang as ours
from cysimplex.integrations.optlang import Constraint, Model, Objective, Variable
from tests.support.adapters import check_missing_library_names_its_extra, knapsack_data


def workshop(scale=1.0):
    """The optimum is 310 times the scale, at x = 30 and y = 40."""
    x, y = Variable("x", lb=0), Variable("y", lb=0)
    rows = [Constraint(x + y, ub=70, name="labour"), Constraint(2 * x + y, ub=100, name="paint")]
    return Model("workshop", Objective(scale * (5 * x + 4 * y)), [x, y], rows), x, y


def optimum(model):
    assert model.optimize() == "optimal"
    return model.objective.value


def edit(model, rng, step):
    """The same edit for any interface, given the same generator. The origin stays feasible."""
    variables, constraints, kit = model.variables, model.constraints, model.interface
    some = [variables[j] for j in rng.sample(range(len(variables)), min(3, len(variables)))]
    terms = {variable: rng.uniform(-3, 3) for variable in some}
    expression = sum(value * variable for variable, value in terms.items())
    row = constraints[rng.randrange(len(constraints))] if len(constraints) else None
    choice = rng.randrange(12) if len(variables) > 3 and row else step % 2 * 2
    if choice < 2:
        model.add(kit.Variable(f"v{step}", lb=-rng.randint(1, 5), ub=rng.randint(1, 5)))
    elif choice < 4:
        model.add(kit.Constraint(expression, lb=-rng.random(), ub=rng.random(), name=f"c{step}"))
    elif choice == 4:
        row.set_linear_coefficients(terms | {some[0]: 0})
    elif choice == 5:
        model.objective = kit.Objective(expression + step, direction=rng.choice(["min", "max"]))
    elif choice == 6:
        model.objective.set_linear_coefficients(terms)
    elif choice == 7:
        some[0].set_bounds(-rng.randint(0, 5), rng.randint(1, 5))
        row.ub = rng.choice([None, rng.random()])
    elif choice == 8:
        model.remove(some[0])
    elif choice == 9:
        model.remove(row)
    elif choice == 10:
        some[0].name, row.name = f"v{step}", f"c{step}"
    else:
        some[0].type = rng.choice(["continuous", "continuous", "integer"])


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_give_what_glpk_gives(seed):
    model, theirs, pace = Model(), glpk.Model(), random.Random(seed)
    theirs.objective = glpk.Objective(0)  # Until one is set, GLPK minimises, though optlang says "max".
    for step in range(90):
        for each in model, theirs:
            edit(each, random.Random(1000 * seed + step), step)
        if pace.random() < 0.05:
            model = copy.deepcopy(model)
        if pace.random() < 0.3:
            theirs.update()
            swiglpk.glp_std_basis(theirs.problem)  # A deletion can spoil GLPK's basis.
            assert optimum(model) == pytest.approx(optimum(theirs), rel=1e-4 if model.is_integer else 1e-9)
            assert model.variables.keys() == theirs.variables.keys()
            for row in theirs.constraints:
                terms = row.get_linear_coefficients(theirs.variables)
                activity = sum(value * model.variables[v.name].primal for v, value in terms.items())
                assert model.constraints[row.name].primal == pytest.approx(activity, abs=1e-9)


@pytest.mark.parametrize("scale", [1, -1, 1e12, 1e-5])
def test_prices_are_rates_of_change(scale):
    model, x, y = workshop(scale)
    z = Variable("z", lb=0)
    model.objective += scale * z
    model.objective.direction = "max" if scale > 0 else "min"
    model.constraints["labour"].set_linear_coefficients({z: 1})
    assert optimum(model) == pytest.approx(310 * scale)
    assert model.shadow_prices == pytest.approx({"labour": 3 * scale, "paint": scale})
    assert (x.primal, y.primal, z.dual) == pytest.approx((30, 40, -2 * scale))


def test_one_solver_and_its_basis_outlast_the_edits():
    model, x, y = workshop()
    optimum(model)
    solver = model.problem
    model.add([Variable("z", lb=0), Constraint(x - y, ub=500, name="loose")])
    x.ub = 1000
    model.objective = Objective(5 * x + 3 * y)
    assert (optimum(model), model.solution.iterations) == (270, 0)
    model.remove(["z", "loose"])
    assert (optimum(model), model.solution.iterations) == (270, 0)
    assert model.problem is solver


def test_values_stay_with_their_lines_through_edits():
    model, x, y = workshop()
    optimum(model)
    model.remove([x, "labour"])
    model.add(Variable("z"))
    for each in model, copy.copy(model):
        assert each.primal_values == pytest.approx({"y": 40, "z": nan}, nan_ok=True)
        assert each.shadow_prices == {"paint": 1}
    assert (x.primal, y.primal) == (None, 40)


def test_an_infeasible_model_has_no_stale_values_and_can_be_explained():
    model, x, _ = workshop()
    optimum(model)
    x.lb = 60
    assert model.optimize() == "infeasible"
    assert isnan(x.primal) and isnan(model.objective.value)
    assert cs.analysis.verify(model.to_problem(), model.solution)


def test_a_constant_in_a_constraint_counts():
    model, x, _ = workshop()
    row = Constraint(x + 5, ub=15, sloppy=True)
    model.add(row)
    assert (optimum(model), row.primal) == (290, 15)
    row += 10
    assert (optimum(model), row.primal, row.ub) == (280, 15, 15)
    assert optimum(copy.copy(model)) == optimum(Model.from_json(model.to_json())) == 280
    model.add(Constraint(3, ub=2))
    assert model.optimize() == "infeasible"


def test_expressions_need_not_be_expanded_or_floating():
    model, x, y = workshop()
    model.add(Constraint((x + 1) * (y + 1) - x * y - y - x / 2, ub=6))
    assert optimum(Model.from_json(json.loads(json.dumps(model.to_json())))) == 290


def test_a_removed_constraint_can_return():
    model, _, _ = workshop()
    row = model.constraints["paint"]
    model.remove(row)
    assert optimum(model) == 350
    model.add(row)
    assert optimum(model) == 310


def test_a_second_model_may_take_the_objects_of_the_first():
    first, x, _ = workshop()
    second = Model(objective=first.objective, constraints=list(first.constraints))
    x.ub = 10
    assert (optimum(first), optimum(second)) == (310, 290)
    assert (first.variables["x"].primal, x.primal) == (30, 10)
    assert first.constraints["paint"].variables == set(first.variables)


def test_members_that_are_pickled_with_their_model_belong_to_the_copy():
    model, x, _ = workshop()
    members = x, model.constraints["paint"], model.objective
    twin, *copies = pickle.loads(pickle.dumps((model, *members)))
    assert list(map(id, copies)) == [
        id(twin.variables["x"]),
        id(twin.constraints["paint"]),
        id(twin.objective),
    ]
    free = pickle.loads(pickle.dumps(Constraint(2 * Variable("z", ub=4), lb=1, name="free")))
    assert optimum(Model(constraints=[free], objective=Objective(-free.expression))) == -1


def test_a_fixed_binary_stays_fixed_in_copies():
    on = Variable("on", type="binary")
    model = Model(objective=Objective(on))
    on.ub = 0
    assert optimum(copy.copy(model)) == optimum(Model.from_json(model.to_json())) == 0


@pytest.mark.parametrize(("bounds", "best"), [((0.6, 0.7), 1), ((-inf, 2.2), 2)])
def test_becoming_integer_rounds_the_bounds(bounds, best):
    n = Variable("n", *bounds)
    model = Model(objective=Objective(n))
    optimum(model)
    n.type = "integer"
    assert optimum(model) == best


def update_with(model, edit, *members):
    edit(members)
    model.update()


BAD_EDITS = [
    (ValueError, lambda m, x, y: setattr(x, "lb", nan)),
    (ValueError, lambda m, x, y: x.set_bounds(inf, None)),
    (TypeError, lambda m, x, y: x.set_bounds("1", "2")),
    (ValueError, lambda m, x, y: setattr(m.constraints[0], "ub", -inf)),
    (ValueError, lambda m, x, y: m.constraints[0].set_linear_coefficients({x: 9, y: inf})),
    (LookupError, lambda m, x, y: m.objective.set_linear_coefficients({x: 9, Variable("z"): 1})),
    (ValueError, lambda m, x, y: m.constraints[0].__imul__(x)),
    (ValueError, lambda m, x, y: m.objective.__iadd__(x**3)),
    (ValueError, lambda m, x, y: m.objective.__iadd__(Symbol("p") * x)),
    (ValueError, lambda m, x, y: Objective(x, direction="maximum")),
    (TypeError, lambda m, x, y: setattr(m, "objective", Objective(glpk.Variable("g") + Variable("z")))),
    (TypeError, lambda m, x, y: setattr(m, "objective", glpk.Objective(x))),
    (ContainerAlreadyContains, lambda m, x, y: setattr(x, "name", "y")),
    (ContainerAlreadyContains, lambda m, x, y: setattr(m.constraints[0], "name", "paint")),
    (ContainerAlreadyContains, lambda m, x, y: update_with(m, m.add, Variable("x"))),
    (
        ContainerAlreadyContains,
        lambda m, x, y: update_with(m, m.add, Constraint(Variable("z"), name="paint")),
    ),
    (LookupError, lambda m, x, y: update_with(m, m.remove, Variable("z"))),
    (ValueError, lambda m, x, y: setattr(m.configuration, "timeout", -1)),
    (ValueError, lambda m, x, y: setattr(m.configuration, "verbosity", 4)),
    (ValueError, lambda m, x, y: setattr(m.configuration, "lp_method", "network")),
    (ValueError, lambda m, x, y: setattr(m.configuration.tolerances, "feasibility", 0)),
    (ValueError, lambda m, x, y: setattr(m.configuration, "options", {"time_limit": 0})),
    (TypeError, lambda m, x, y: setattr(m.configuration, "options", {"gapp": 0})),
]


@pytest.mark.parametrize(("error", "bad_edit"), BAD_EDITS)
def test_a_bad_edit_changes_nothing(error, bad_edit):
    model, x, y = workshop()
    before = model.to_json(), model.configuration.__getstate__()
    with pytest.raises(error):
        bad_edit(model, x, y)
    assert (model.to_json(), model.configuration.__getstate__()) == before
    assert optimum(model) == 310


def test_what_cannot_be_solved_is_refused_by_name():
    model, x, _ = workshop()
    model.objective -= x**2
    x.type = "integer"
    with pytest.raises(ValueError, match="integer"):
        model.optimize()
    with pytest.raises(ValueError, match="semi-continuous"):
        Model(problem=cs.Problem([1], [[1]], semicontinuous=[True]))


@pytest.mark.parametrize("method", ["primal", "dual", "barrier"])
def test_the_method_is_passed_on(method):
    model, _, _ = workshop()
    model.configuration.lp_method, model.configuration.presolve = method, False
    assert optimum(model) == pytest.approx(310)
    assert getattr(model.solution.stats, f"{method.replace('barrier', 'interior')}_iterations") > 0


def test_the_other_settings_are_passed_on(caplog):
    x = Variable("x", lb=0, ub=1)
    model = Model(constraints=[Constraint(x, lb=1 + 1e-5)])
    assert model.optimize() == "infeasible"
    model.configuration.tolerances.feasibility = 1e-3
    with caplog.at_level(logging.INFO, "cysimplex"):
        assert model.optimize() == "optimal"
        assert not caplog.records
        model.configuration.verbosity = 2
        model.optimize()
    assert "optimal" in caplog.text


def test_an_integer_search_stops_at_a_limit_with_its_best_point():
    values, weights, capacities = knapsack_data()
    model = Model(problem=cs.Problem(values, weights, -inf, capacities, 0, 1, maximize=True, integer=True))
    assert {variable.type for variable in model.variables} == {"binary"}
    model.configuration.options = {"node_limit": 1}
    assert model.optimize() == "node_limit"
    first = model.objective.value
    model.configuration.options = {"gap": 0}
    assert first <= optimum(model) == optimum(glpk.Model.clone(model))


def test_models_and_settings_pass_to_glpk_and_back():
    model, _, _ = workshop()
    model.configuration.timeout, model.configuration.tolerances.feasibility = 5, 1e-8
    theirs = glpk.Model.clone(model)
    back = Model.clone(theirs)
    assert optimum(theirs) == optimum(back) == 310
    assert (back.configuration.timeout, back.configuration.tolerances.feasibility) == (5, 1e-8)
    assert optimum(glpk.Model.from_lp(str(model))) == optimum(Model.from_lp(theirs.to_lp())) == 310
    assert back.interface is ours


def test_a_missing_library_names_its_extra(monkeypatch):
    check_missing_library_names_its_extra("optlang", monkeypatch)
