"""optlang's abstract test cases, with the tests that they leave for each interface to write."""

import copy
import json
import pickle
from math import inf

import cobra
import pytest
from optlang import glpk_interface as glpk
from optlang.tests import abstract_test_cases as abstract

import cysimplex as cs
from cysimplex.integrations import optlang as ours

GROWTH = 0.8739215069684305
BIOMASS = "R_Biomass_Ecoli_core_w_GAM"


def core_model():
    """The E. coli core model, which COBRApy ships, with the names and order that the cases assert."""
    source = cobra.io.read_sbml_model(f"{cobra.__path__[0]}/data/textbook.xml.gz")
    first = [source.reactions.PGK, source.reactions.Biomass_Ecoli_core]
    reactions = first + [r for r in source.reactions if r not in first]
    flux = {
        r: glpk.Variable(BIOMASS if r is first[1] else f"R_{r.id}", lb=r.lower_bound, ub=r.upper_bound)
        for r in reactions
    }
    model = glpk.Model(variables=list(flux.values()))
    for m in source.metabolites:
        balance = sum(r.metabolites[m] * flux[r] for r in m.reactions)
        model.add(glpk.Constraint(balance, lb=0, ub=0, name=f"M_{m.id}".replace("__", "_")))
    model.objective = glpk.Objective(flux[first[1]])
    return model


def integer_model():
    """The cases assert its optimum, 122.5, which is at (40, 10.5, 19.5, 3)."""
    a, b, c = glpk.Variable("a", lb=0, ub=40), glpk.Variable("b", lb=0), glpk.Variable("c", lb=0)
    n = glpk.Variable("n", lb=2, ub=3, type="integer")
    rows = [
        glpk.Constraint(-a + b + c + 10 * n, ub=20),
        glpk.Constraint(a - 3 * b + c, ub=30),
        glpk.Constraint(b - 3.5 * n, lb=0, ub=0),
    ]
    return glpk.Model(constraints=rows, objective=glpk.Objective(a + 2 * b + 3 * c + n))


@pytest.fixture(autouse=True, scope="module")
def model_files(tmp_path_factory):
    """The cases read two files that optlang's packages leave out."""
    with pytest.MonkeyPatch.context() as patch:
        for name, model in ("TESTMODELPATH", core_model()), ("TESTMILPMODELPATH", integer_model()):
            path = tmp_path_factory.mktemp("optlang") / "model.json"
            path.write_text(json.dumps(model.to_json()))
            patch.setattr(abstract, name, str(path))
        yield


def load():
    with open(abstract.TESTMODELPATH) as file:
        return ours.Model.from_json(json.load(file))


def last_row(model):
    return model.problem.problem.A.toarray()[-1].tolist()


class TestVariable(abstract.AbstractVariableTestCase):
    interface = ours
    test_magic = None  # an empty placeholder

    def test_get_primal(self):
        assert self.var.primal is None
        model = load()
        assert model.variables[BIOMASS].primal is None
        model.optimize()
        assert model.variables[BIOMASS].primal == pytest.approx(GROWTH)

    def test_changing_variable_names_is_reflected_in_the_solver(self):
        model = load()
        for j, variable in enumerate(model.variables):
            variable.name = f"v{j}"
        assert list(model.to_problem().col_names) == [f"v{j}" for j in range(95)]
        model.optimize()
        assert model.primal_values["v1"] == pytest.approx(GROWTH)


class TestConstraint(abstract.AbstractConstraintTestCase):
    interface = ours

    def test_get_primal(self):
        assert self.constraint.primal is None
        twice = ours.Constraint(2 * self.model.variables[BIOMASS], ub=10)
        self.model.add(twice)
        self.model.optimize()
        assert twice.primal == pytest.approx(2 * GROWTH)


class TestObjective(abstract.AbstractObjectiveTestCase):
    interface = ours

    def setUp(self):
        self.model = load()

    def test_change_direction(self):
        for direction in "min", "max":
            self.model.objective.direction = direction
            assert self.model.problem.problem.maximize == (direction == "max")


class TestConfiguration(abstract.AbstractConfigurationTestCase):
    interface = ours


@pytest.mark.filterwarnings("ignore:Cloning with LP formats")
class TestModel(abstract.AbstractModelTestCase):
    interface = ours

    def test_pickle_ability(self):
        self.model.optimize()
        twin = pickle.loads(pickle.dumps(self.model))
        assert twin.to_json() == self.model.to_json()
        assert (twin.status, twin.primal_values) == ("optimal", self.model.primal_values)
        twin.optimize()
        assert (twin.objective.value, twin.solution.iterations) == (pytest.approx(GROWTH), 0)

    def test_config_gets_copied_too(self):
        settings = self.model.configuration
        settings.verbosity, settings.lp_method, settings.options = 3, "dual", {"seed": 5}
        settings.tolerances.optimality = 1e-9
        twin = copy.copy(self.model)
        copied = twin.configuration
        assert (copied.verbosity, copied.lp_method, copied.options) == (3, "dual", {"seed": 5})
        assert (copied.tolerances.optimality, copied.problem) == (1e-9, twin)

    def test_init_from_existing_problem(self):
        self.model.optimize()
        solver = cs.Solver(self.model.to_problem(), basis=self.model.problem.basis)
        model = ours.Model(problem=solver)
        assert model.variables.keys() == self.model.variables.keys()
        assert model.constraints.keys() == self.model.constraints.keys()
        model.optimize()
        assert (model.objective.value, model.solution.iterations) == (pytest.approx(GROWTH), 0)

    def test_add_non_cplex_conform_variable(self):
        self.model.add(ours.Variable("12x!!@#5_3", lb=-666, ub=666))
        assert copy.copy(self.model).variables["12x!!@#5_3"].lb == -666

    def test_change_of_constraint_is_reflected_in_low_level_solver(self):
        x, y, z = (ours.Variable(name) for name in "xyz")
        row = ours.Constraint(0.3 * x + 0.4 * y, lb=-100)
        model = ours.Model(constraints=[row])
        assert last_row(model) == [0.3, 0.4]
        row += 77 * z - 0.3 * x
        assert last_row(model) == [0, 0.4, 77]

    def test_constraint_set_problem_to_None_caches_the_latest_expression_from_solver_instance(self):
        x, y = self.model.variables[:2]
        row = ours.Constraint(2 * x, ub=1)
        self.model.add(row)
        self.model.update()
        row.set_linear_coefficients({y: 3})
        self.model.remove(row)
        self.model.update()
        assert row.problem is None
        assert row.expression == 2.0 * x + 3.0 * y

    def test_change_of_objective_is_reflected_in_low_level_solver(self):
        self.model.objective = ours.Objective(3 * self.model.variables[2] + 7, direction="min")
        problem = self.model.problem.problem
        assert (problem.c.tolist(), problem.offset, problem.maximize) == ([0, 0, 3] + [0] * 92, 7, False)

    def test_change_variable_bounds(self):
        self.model.optimize()
        for variable in self.model.variables:
            variable.set_bounds(None, 42)
        problem = self.model.problem.problem
        assert (set(problem.col_lower), set(problem.col_upper)) == ({-inf}, {42})

    def test_change_constraint_bounds(self):
        self.model.optimize()
        for constraint in self.model.constraints:
            constraint.lb, constraint.ub = -42, None
        problem = self.model.problem.problem
        assert (set(problem.row_lower), set(problem.row_upper)) == ({-42}, {inf})

    def test_iadd_objective(self):
        self.model.objective += 2 * self.model.variables[0]
        assert self.model.problem.problem.c[:3].tolist() == [2, 1, 0]

    def test_imul_objective(self):
        self.model.objective *= 2
        self.model.optimize()
        assert self.model.objective.value == pytest.approx(2 * GROWTH)

    def test_set_copied_objective(self):
        saved = copy.copy(self.model.objective)
        self.model.objective = ours.Objective(self.model.variables[0], direction="min")
        self.model.objective = saved
        self.model.optimize()
        assert self.model.objective.value == pytest.approx(GROWTH)

    def test_timeout(self):
        self.model.configuration.timeout = 0
        assert self.model.optimize() == "time_limit"
        self.model.configuration.timeout = None
        assert self.model.optimize() == "optimal"

    def test_set_linear_coefficients_objective(self):
        self.model.objective.set_linear_coefficients({self.model.variables[0]: 666})
        assert self.model.problem.problem.c[:3].tolist() == [666, 1, 0]

    def test_set_linear_coefficients_constraint(self):
        expected = [666, *last_row(self.model)[1:]]
        self.model.constraints[-1].set_linear_coefficients({self.model.variables[0]: 666})
        assert last_row(self.model) == expected


class TestQuadratic(abstract.AbstractQuadraticProgrammingTestCase):
    def setUp(self):
        self.x, self.y = ours.Variable("x", lb=0), ours.Variable("y", lb=0)
        self.row = ours.Constraint(self.x + self.y, lb=1)
        self.model = ours.Model(constraints=[self.row])

    def test_convex_obj(self):
        self.model.objective = ours.Objective(self.x**2 + self.y**2)
        self.model.objective.direction = "min"
        self.model.optimize()
        assert (self.model.objective.value, self.x.primal, self.row.dual) == pytest.approx((0.5, 0.5, 1))
        self.model.objective *= -1
        self.model.objective.direction = "max"
        self.model.optimize()
        assert (self.model.objective.value, self.x.primal, self.row.dual) == pytest.approx((-0.5, 0.5, -1))

    def test_non_convex_obj(self):
        self.model.objective = ours.Objective(self.x * self.y, direction="min")
        with pytest.raises(ValueError, match=r"semidefinite.*'x'"):
            self.model.optimize()
        self.model.objective = ours.Objective(self.x + 2 * self.y, direction="min")
        self.model.optimize()
        assert self.model.objective.value == 1

    def test_qp_convex(self):
        self.model.objective = ours.Objective((self.x - self.y - 1) ** 2 + (self.y - 2) ** 2, direction="min")
        for model in self.model, copy.copy(self.model), ours.Model.from_lp(self.model.to_lp()):
            model.optimize()
            assert model.primal_values == pytest.approx({"x": 3, "y": 2})
            assert model.objective.value == pytest.approx(0, abs=1e-9)
        self.model.remove(self.y)
        self.model.optimize()
        assert (self.x.primal, self.model.objective.value) == pytest.approx((1, 4))

    def test_qp_non_convex(self):
        self.model.objective = ours.Objective(self.x**2, direction="min")
        self.model.optimize()
        self.model.objective.direction = "max"
        for _ in range(2):
            with pytest.raises(ValueError, match="negative semidefinite"):
                self.model.optimize()
        self.model.objective.direction = "min"
        self.x.lb = 3
        self.model.optimize()
        assert self.model.objective.value == pytest.approx(9)
