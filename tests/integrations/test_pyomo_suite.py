"""The models on which Pyomo tests each of its own solvers, through both of our interfaces.

Pyomo's releases leave out the files of expected values, so HiGHS gives those.
"""

import pickle
from itertools import product
from unittest import TestCase

import pyomo.environ as pyo
import pyomo.solvers.tests.models.LP_unique_duals  # noqa: F401 (the package imports the other models)
import pytest
from pyomo.core.kernel.block import IBlock
from pyomo.solvers.tests.models.base import all_models

import cysimplex.integrations.pyomo  # noqa: F401

SUFFIXES = ["dual", "rc", "slack"]

# Some of Pyomo's starts are infeasible.
pytestmark = pytest.mark.filterwarnings("ignore::cysimplex.StartWarning")
each_interface = pytest.mark.parametrize("interface", ["cysimplex", "cysimplex_persistent"])


def refusal(name):
    capabilities = all_models(name).capabilities
    if "quadratic_constraint" in capabilities:
        return "is not linear"
    return "Q cannot have integer columns" if {"quadratic_objective", "integer"} <= capabilities else None


def generated(name):
    case = all_models(name)()
    case.generate_model(SUFFIXES)
    case.warmstart_model()
    return case


def active(model, kind):
    return list(model.component_data_objects(kind, active=True))


def optimum_by_highs(name):
    """The best over each choice of the members of the sets that may be nonzero."""
    if name.startswith("LP_compiled"):
        return -4  # HiGHS cannot read it. Of twelve terms, x[1] to x[4] give -1 each and the rest cancel.
    model = generated(name.removesuffix("_kernel")).model
    for suffix in SUFFIXES:
        model.del_component(suffix)
    (objective,), choices, values = active(model, pyo.Objective), [], []
    for sos in active(model, pyo.SOSConstraint):
        members = [x for x, _ in sorted(sos.get_items(), key=lambda item: item[1])]
        choices.append([members[:k] + members[k + sos.level :] for k in range(len(members) or 1)])
        sos.parent_component().deactivate()
    for choice in product(*choices):
        model.zeros = pyo.ConstraintList()
        for x in (x for zeros in choice for x in zeros):
            model.zeros.add(x == 0)
        results = pyo.SolverFactory("highs").solve(model, load_solutions=False)
        if pyo.check_optimal_termination(results):
            values.append(
                results.problem.upper_bound if objective.is_minimizing() else results.problem.lower_bound
            )
        model.del_component("zeros")
    return min(values) if objective.is_minimizing() else max(values)


@each_interface
@pytest.mark.parametrize("name", [name for name in sorted(all_models()) if not refusal(name)])
def test_model(name, interface):
    case = generated(name)
    model, use_names = case.model, interface == "cysimplex"
    solver, results = case.solve(interface, "python", {}, {}, use_names, load_solutions=False)
    case.post_solve_test_validation(TestCase(), results)
    if case.solve_should_fail:
        assert len(results.solution) == 0
        return
    if isinstance(model, IBlock):
        model.load_solution(results.solution)
    else:
        model.solutions.load_from(results, default_variable_value=solver.default_variable_value())
    for row in active(model, pyo.Constraint):
        assert row.lb is None or row() >= row.lb - 1e-7
        assert row.ub is None or row() <= row.ub + 1e-7
    assert active(model, pyo.Objective)[0]() == pytest.approx(optimum_by_highs(name), abs=1e-6)
    if case.test_pickling:
        case.model = pickle.loads(pickle.dumps(model)).clone()
        _, again = case.solve(interface, "python", {}, {}, use_names, load_solutions=True)
        assert pickle.loads(pickle.dumps([case.model, again]))[1].problem.upper_bound == pytest.approx(
            results.problem.upper_bound
        )


@each_interface
@pytest.mark.parametrize("name", [name for name in sorted(all_models()) if refusal(name)])
def test_model_is_refused_by_name(name, interface):
    with pytest.raises(ValueError, match=refusal(name)):
        generated(name).solve(interface, "python", {}, {}, False, load_solutions=True)


@each_interface
@pytest.mark.parametrize("name", ["LP_duals_maximize", "LP_duals_minimize", "LP_unique_duals"])
def test_prices_match_highs(name, interface):
    ours, theirs = generated(name), generated(name).model
    ours.solve(interface, "python", {}, {}, False, load_solutions=True)
    theirs.del_component("slack")
    pyo.SolverFactory("appsi_highs").solve(theirs)
    for suffix in "dual", "rc":
        found, expected = ({c.name: v for c, v in m.component(suffix).items()} for m in (ours.model, theirs))
        assert expected and found == pytest.approx(expected, abs=1e-8)


@each_interface
@pytest.mark.parametrize("name", ["LP_unused_vars", "MILP_unused_vars"])
def test_only_variables_in_active_components_are_loaded(name, interface):
    case = generated(name)
    case.solve(interface, "python", {}, {}, False, load_solutions=True)
    for variable in case.model.component_data_objects(pyo.Var):
        is_unused = "unused" in variable.name or variable.parent_block() is not case.model
        assert variable.stale == is_unused, variable.name
