"""A model's contents as plain data, for pickles, copies and models made from a Problem."""

from math import ceil, floor, isinf
from typing import Any

from scipy.sparse import triu

from ...problem import Problem
from ._expressions import Constraint, Objective
from ._polynomial import Polynomial
from ._program import Program
from ._variable import Variable

# "variables": (name, lb, ub, type) for each.
# "constraints": (name, lb, ub, constant, [(column, value), ...]) for each.
# "objective": (name, direction, constant, [(column, value), ...], [(column, column, value), ...]).
Contents = dict[str, Any]


def contents_of_program(program: Program, objective: Objective) -> Contents:
    variables = [(v.name, v.lb, v.ub, v.type) for v in (col.owner for col in program.cols)]
    constraints = []
    for row in program.rows:
        entries = [(col.index, value) for col, value in row.entries.items()]
        constraints.append((row.owner.name, row.owner.lb, row.owner.ub, row.constant, entries))
    costs = [(col.index, cost) for col, cost in program.costs.items()]
    products = [(x.index, y.index, q) for (x, y), q in program.products.items()]
    goal = objective.name, objective.direction, program.offset, costs, products
    return {"variables": variables, "constraints": constraints, "objective": goal}


def contents_of_problem(problem: Problem) -> Contents:
    if problem.semicontinuous is not None or problem.sos:
        raise ValueError("optlang has no semi-continuous variables and no special ordered sets")
    variables = []
    for j, name in enumerate(problem.col_names or [f"C{j}" for j in range(problem.num_cols)]):
        lb, ub, kind = _bound(problem.col_lower[j]), _bound(problem.col_upper[j]), "continuous"
        if problem.integer is not None and problem.integer[j]:
            lb, ub = lb and ceil(lb), ub and floor(ub)  # optlang takes only whole bounds
            kind = "binary" if (lb, ub) == (0, 1) else "integer"
        variables.append((name, lb, ub, kind))
    constraints, A = [], problem.A.tocsr()
    for i, name in enumerate(problem.row_names or [f"R{i}" for i in range(problem.num_rows)]):
        span = slice(A.indptr[i], A.indptr[i + 1])
        entries = list(zip(A.indices[span].tolist(), A.data[span].tolist(), strict=True))
        constraints.append((name, _bound(problem.row_lower[i]), _bound(problem.row_upper[i]), 0.0, entries))
    products = []
    if problem.Q is not None:
        upper = triu(problem.Q, format="coo")
        triples = zip(upper.row.tolist(), upper.col.tolist(), upper.data.tolist(), strict=True)
        products = [(i, j, q / 2 if i == j else q) for i, j, q in triples]
    goal = None, "max" if problem.maximize else "min", problem.offset, enumerate(problem.c.tolist()), products
    return {"variables": variables, "constraints": constraints, "objective": goal}


def build(contents: Contents) -> tuple[list[Variable], list[Constraint], Objective]:
    """New objects, in no model. No symbolic expression is made, since that would take most of the time."""
    variables = [Variable(*fields) for fields in contents["variables"]]
    constraints = []
    for name, lb, ub, constant, entries in contents["constraints"]:
        constraint = Constraint(0, lb, ub, name=name, sloppy=True)
        constraint._own_terms = Polynomial(constant, [(variables[j], a) for j, a in entries], [])
        constraints.append(constraint)
    name, direction, offset, costs, products = contents["objective"]
    objective = Objective(0, name=name, direction=direction, sloppy=True)
    quadratic = [(variables[i], variables[j], q) for i, j, q in products]
    objective._own_terms = Polynomial(offset, [(variables[j], cost) for j, cost in costs], quadratic)
    return variables, constraints, objective


def _bound(value: float) -> float | None:
    return None if isinf(value) else float(value)
