import pickle
import random

import pyomo.environ as pyo
import pytest

import cysimplex as cs
import cysimplex.integrations.pyomo


def workshop():
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(0, None)), pyo.Var(bounds=(0, None))
    model.hours = pyo.Param(initialize=70, mutable=True)
    model.profit = pyo.Objective(expr=5 * model.x + 4 * model.y, sense=pyo.maximize)
    model.labour = pyo.Constraint(expr=model.x + model.y <= model.hours)
    model.wood = pyo.Constraint(expr=2 * model.x + model.y <= 100)
    solver = pyo.SolverFactory("cysimplex_persistent")
    solver.set_instance(model, symbolic_solver_labels=True)
    return model, solver


def test_a_re_solve_is_warm():
    model, solver = workshop()
    assert solver.solve().solver.iterations > 0
    model.hours = 72
    solver.remove_constraint(model.labour)
    solver.add_constraint(model.labour)
    assert solver.solve().solver.iterations == 0
    assert (model.x.value, model.y.value) == (28, 44)
    model.cut = pyo.Constraint(expr=model.y <= 40)
    solver.add_constraint(model.cut)
    assert solver.solve().solver.iterations == 1
    assert model.profit() == 310
    solver.reset()
    assert solver.solve().solver.iterations > 0


def test_values_and_suffixes_are_loaded_on_request():
    model, solver = workshop()
    with pytest.raises(RuntimeError, match="call solve"):
        solver.load_vars()
    solver.solve(load_solutions=False, save_results=False)
    solver.load_vars([model.y])
    assert (model.x.value, model.y.value) == (None, 40)
    solver.load_duals([model.labour])
    solver.load_slacks()
    solver.load_rc()
    assert [list(suffix.values()) for suffix in (model.dual, model.slack, model.rc)] == [[3], [0, 0], [0, 0]]
    model.x.domain = pyo.Integers
    solver.update_var(model.x)
    solver.solve()
    with pytest.raises(RuntimeError, match="no duals, as it was a branch and bound"):
        solver.load_duals()


def test_sets_and_blocks_come_and_go():
    model, solver = workshop()
    solver.solve()
    model.part = pyo.Block()
    model.part.z = pyo.Var(bounds=(0, 20))
    model.part.link = pyo.Constraint(expr=model.y <= model.part.z)
    solver.add_block(model.part)
    assert solver.solve().problem.lower_bound == 280
    model.choice = pyo.SOSConstraint(rule=lambda m: [m.x, m.y], sos=1)
    solver.add_sos_constraint(model.choice)
    assert solver.solve().problem.lower_bound == 250
    solver.remove_block(model.part)
    assert solver.solve().problem.lower_bound == 280
    solver.remove_sos_constraint(model.choice)
    assert solver.solve().problem.lower_bound == 310


def test_the_objective_changes_its_degree_and_sense():
    model, solver = workshop()
    for expression, sense, point in [
        ((model.x - 60) ** 2 + model.y**2, pyo.minimize, (50, 0)),
        (-((model.x - 1) ** 2) - (model.y - 2) ** 2, pyo.maximize, (1, 2)),
        (model.x - model.y, pyo.minimize, (0, 70)),
    ]:
        model.profit.expr, model.profit.sense = expression, sense
        solver.set_objective(model.profit)
        solver.solve()
        assert (model.x.value, model.y.value) == pytest.approx(point, abs=1e-7)


def test_a_refused_edit_changes_nothing():
    model, solver = workshop()
    solver.solve()
    model.z = pyo.Var()
    model.rows = pyo.Constraint([1, 2], rule=lambda m, power: m.x**power <= 1)
    model.convex = pyo.Objective(expr=model.x**2, sense=pyo.maximize)
    for edit, error, message in [
        (lambda: solver.add_constraint(model.rows), ValueError, r"rows\[2\] is not linear"),
        (lambda: solver.remove_constraint(model.rows), KeyError, r"rows\[1\]"),
        (lambda: solver.set_objective(model.convex), ValueError, "semidefinite"),
        (lambda: solver.remove_var(model.x), ValueError, "x is still in"),
        (lambda: solver.update_var(model.z), ValueError, "z has not been added"),
        (lambda: solver.add_column(model, model.z, 1, [model.wood], [float("inf")]), ValueError, "inf"),
        (lambda: solver.solve(workshop()[0]), ValueError, "not the model"),
        (lambda: pyo.SolverFactory("cysimplex_persistent").solve(), RuntimeError, "set_instance"),
    ]:
        with pytest.raises(error, match=message):
            edit()
        results = solver.solve()
        assert (results.problem.lower_bound, results.solver.iterations) == (310, 0)


def test_write_and_pickle(tmp_path):
    model, solver = workshop()
    solver.solve()
    solver.write(tmp_path / "workshop.mps")
    assert cs.solve(cs.read(tmp_path / "workshop.mps")).duals["labour"] == 3
    twin, its_solver = pickle.loads(pickle.dumps((model, solver)))
    its_solver.remove_constraint(twin.wood)
    its_solver.solve()
    assert (twin.profit(), model.profit()) == (350, 310)


class Editor:
    """Makes random edits to a model, and tells the solver of each."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.model = model = pyo.ConcreteModel()
        model.x, model.rows = pyo.VarList(), pyo.ConstraintList()
        for _ in range(6):
            self.new_variable()
        model.cost = pyo.Objective(expr=self.expression())
        self.solver = pyo.SolverFactory("cysimplex_persistent", model=model, options={"gap": 0})

    def new_variable(self):
        x = self.model.x.add()
        x.bounds = -3, 5
        return x

    def variable(self):
        return self.random.choice(list(self.model.x.values()))

    def expression(self):
        return sum(self.random.randint(-4, 4) * self.variable() for _ in range(4)) + self.variable() / 8 + 1

    def some_rows(self, count):
        rows = [row for row in self.model.rows.values() if row.active]
        return self.random.sample(rows, min(count, len(rows)))

    def add_row(self):
        self.solver.add_constraint(self.model.rows.add((-9, self.expression(), self.random.randint(0, 6))))

    def remove_row(self):
        for row in self.some_rows(1):
            self.solver.remove_constraint(row)
            row.deactivate()

    def replace_row(self):
        for row in self.some_rows(1):
            self.solver.remove_constraint(row)
            row.set_value((-7, self.random.choice([row.body, self.expression()]), self.random.randint(0, 6)))
            self.solver.add_constraint(row)

    def add_column(self):
        rows = self.some_rows(2)
        entries = [self.random.randint(-2, 2) for _ in rows]
        self.solver.add_column(self.model, self.new_variable(), self.random.randint(-2, 2), rows, entries)

    def change_variable(self):
        x = self.variable()
        x.domain = self.random.choice([pyo.Reals, pyo.Reals, pyo.Integers])
        x.setub(self.random.randint(1, 6))
        self.solver.update_var(x)

    def fix_or_free(self):
        x = self.variable()
        x.unfix() if x.fixed else x.fix(self.random.randint(-1, 1))
        self.solver.update_var(x)

    def change_objective(self):
        self.model.cost.expr = self.expression()
        self.model.cost.sense = self.random.choice([pyo.minimize, pyo.maximize])
        self.solver.set_objective(self.model.cost)


EDITS = (
    *(Editor.add_row, Editor.add_row, Editor.remove_row, Editor.replace_row, Editor.add_column),
    *(Editor.change_variable, Editor.fix_or_free, Editor.change_objective),
)


@pytest.mark.parametrize("seed", range(6))
def test_random_edits_match_highs_from_scratch(seed):
    editor = Editor(seed)
    for _ in range(12):
        for edit in editor.random.choices(EDITS, k=4):
            edit(editor)
        ours = editor.solver.solve()
        twin = editor.model.clone()
        theirs = pyo.SolverFactory("highs").solve(twin, load_solutions=False, options={"mip_rel_gap": 0})
        assert ours.solver.termination_condition == theirs.solver.termination_condition
        if pyo.check_optimal_termination(ours):
            assert editor.model.cost() == pytest.approx(theirs.problem.upper_bound, abs=1e-5)
            assert all(row.slack() >= -1e-6 for row in editor.model.rows.values() if row.active)
