import pickle

import pytest

import cysimplex as cs
from cysimplex.solution import Progress

HALF = cs.Problem([1], [[2]], row_lower=1, integer=True)


def test_repr_of_an_integer_solution_has_the_bound():
    assert repr(cs.solve(HALF)).startswith("<Solution: optimal, objective 1, bound 1, 1 nodes, ")
    assert "bound" not in repr(cs.solve(HALF, relax=True))


def reloaded_without(record, *absent):
    state = {name: value for name, value in record.__getstate__().items() if name not in absent}
    assert state["version"] == 1
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(type(record), "__getstate__", lambda self: state)
        stored = pickle.dumps(record)
    return pickle.loads(stored)


def test_pickles_without_the_fields_of_branch_and_bound_load():
    solution = reloaded_without(cs.solve(HALF, relax=True), "bound", "gap", "nodes")
    assert (solution.objective, solution.bound, solution.gap, solution.nodes) == (0.5, None, None, 0)
    verification = cs.verify(HALF, solution, relax=True)
    assert verification and reloaded_without(verification, "unproved") == verification
    progress = Progress(3, "dual phase 2", 12.5, 0.25, 0.0, 1.0)
    assert reloaded_without(progress, "bound", "nodes") == progress
