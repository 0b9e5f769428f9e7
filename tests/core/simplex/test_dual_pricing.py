"""The dual simplex gives up steepest edge only where its extra solve is most of the work."""

import numpy as np
import scipy.sparse as sp

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_proved, assert_same_answer


def solve_and_count(problem, **options):
    solver = cs.Solver(problem, presolve=False, **options)
    return solver.solve(), solver._engine.work


def binary_tree(count):
    """Each row ties a node to its parent. A pivot column is one subtree, but B^-1 B^-T e_r is far larger."""
    rng, nodes = np.random.default_rng(0), np.arange(1, count)
    parents = sp.csr_array(
        (rng.uniform(0.9, 1.1, count - 1), (nodes, (nodes - 1) // 2)), shape=(count, count)
    )
    return cs.Problem(0.1 + rng.random(count), sp.eye_array(count) - parents, rng.random(count))


def test_devex_takes_over_where_it_is_cheaper():
    problem = binary_tree(3000)
    (chosen, chosen_work), (exact, exact_work) = (
        solve_and_count(problem, pricing=rule) for rule in ("auto", "steepest-edge")
    )
    assert_proved(problem, chosen)
    assert_same_answer(chosen, exact)
    assert chosen_work < 0.8 * exact_work


def test_steepest_edge_stays_on_an_ordinary_model():
    """A given basis leaves the rule as the only difference between the two runs."""
    problem = models.sparse(200, 500)
    logical = cs.solve(problem, presolve=False, crash=False, iteration_limit=0).basis
    (chosen, chosen_work), (_, exact_work) = (
        solve_and_count(problem, basis=logical, pricing=rule) for rule in ("auto", "steepest-edge")
    )
    assert chosen.iterations > 300 and chosen_work == exact_work
