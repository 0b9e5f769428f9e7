"""Each part of the search keeps the optimum, alone and with the others, and does what it is there for."""

from itertools import combinations

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import awkward_programs, combinatorial
from tests.support import integer_models as models
from tests.support.search_parts import HEURISTICS, RULE_BITS, all_but, search

# Tree cuts and inheritance need some cuts to work on. A search that is not patient restarts at once.
SETUPS = {part: {"parts": [part, "patient", "roomy"]} for part in all_but("patient", "roomy")} | {
    "tree_cuts": {"parts": ["tree_cuts", "rounding_cuts", "clique_cuts", "patient", "roomy"]},
    "inheritance": {"parts": ["inheritance", "gomory_cuts", "conflicts", "roomy"]},
    "none": {"parts": []},
    "all": {},
    "all without presolve": {"presolve": False},
    "all but heuristics": {"parts": all_but(*HEURISTICS)},
    "impatient": {"parts": all_but("patient", *HEURISTICS)},
    "little memory": {"parts": all_but("roomy")},
    "threads": {"parts": all_but("patient"), "threads": 2},
    "threads alone": {"parts": ["roomy"], "threads": 3, "presolve": False},
    **{f"rule {rule}": {"parts": ["patient", "roomy"], "rules": [rule]} for rule in RULE_BITS},
}


def assert_finds(problem, x, **setup):
    solution = search(problem, optimum=x, **setup)
    assert solution.status == ("infeasible" if x is None else "optimal")
    if x is not None:
        models.assert_integer_point(problem, solution)
        assert solution.objective == approx(problem.c @ x + problem.offset, rel=1e-6, abs=1e-6)


def test_every_setup_agrees_with_enumeration():
    for seed in range(120):
        p = models.enumerable(seed)
        points = models.feasible_points(p)
        x = points[(np.argmax if p.maximize else np.argmin)(points @ p.c)] if len(points) else None
        for setup in SETUPS.values():
            assert_finds(p, x, **setup)


@pytest.mark.parametrize("family", combinatorial.FAMILIES)
def test_every_setup_keeps_the_optimum_of_a_structured_model(family):
    for seed in range(60 if family == "redundant_columns" else 3):
        for setup in SETUPS.values():
            assert_finds(*combinatorial.solved(family, seed), seed=seed, **setup)


def test_cuts_stay_valid_where_a_restart_substitutes_their_columns():
    for seed in range(40):
        assert_finds(*combinatorial.solved("loaded_assignment", seed), parts=all_but("patient"))


@pytest.mark.parametrize("family", awkward_programs.FAMILIES)
def test_every_setup_is_safe_on_awkward_numbers(family):
    for seed in range(8):
        case = awkward_programs.make(family, seed)
        for name, setup in SETUPS.items():
            solution = search(case.problem, optimum=case.x, node_limit=2000, **setup)
            assert not awkward_programs.flaw(case, solution, 0), (seed, name)


def packing(n, members):
    return cs.Problem(
        np.ones(n), combinatorial.rows_of(n, members), None, 1, 0, 1, maximize=True, integer=True
    )


def root_bound(problem, parts, **options):
    return search(problem, [*parts, "patient"], node_limit=1, **options).bound


def test_cliques_give_the_bound_of_a_complete_graph():
    p = packing(12, list(combinations(range(12), 2)))
    assert root_bound(p, [], rules=[]) == 6
    assert root_bound(p, ["clique_cuts"], presolve=False) == root_bound(p, ["clique_merging"], rules=[]) == 1


def test_zero_half_cuts_give_the_bound_of_odd_cycles():
    p = packing(28, [(7 * cycle + k, 7 * cycle + (k + 1) % 7) for cycle in range(4) for k in range(7)])
    assert root_bound(p, [], presolve=False) > root_bound(p, ["zero_half_cuts"], presolve=False) == 12


@pytest.mark.parametrize("family", ["lot_sizing", "fixed_charge"])
def test_flow_covers_close_most_of_the_gap_on_flows(family):
    closed = []
    for seed in range(3):
        p, x = combinatorial.solved(family, seed)
        plain, cut = root_bound(p, []), root_bound(p, ["flow_cover_cuts"])
        closed.append((cut - plain) / (p.c @ x - plain))
    assert np.mean(closed) > 0.6


def total_nodes(problems, parts):
    return sum(search(p, [*parts, "patient", "roomy"], rules=[]).nodes for p in problems)


def test_symmetry_shrinks_the_tree():
    problems = [combinatorial.bin_packing(seed, 10, 6) for seed in range(4)]
    assert total_nodes(problems, ["symmetry"]) < total_nodes(problems, []) / 2


def test_conflicts_shrink_the_tree():
    problems = [combinatorial.lights_out(seed, 7) for seed in range(4)]
    assert total_nodes(problems, ["conflicts"]) < total_nodes(problems, []) / 1.5


def test_cuts_in_the_tree_shrink_it():
    problems = [models.fixed_charge(seed, 14, 70) for seed in range(4)]
    assert total_nodes(problems, ["rounding_cuts", "tree_cuts"]) < total_nodes(problems, ["rounding_cuts"])


def test_the_parity_test_solves_a_puzzle_with_one_answer():
    p = combinatorial.lights_out(0, 8, free=0)
    assert search(p, [], node_limit=1).status == "optimal"
    assert search(p, [], rules=[], node_limit=1).status == "node_limit"


def test_implied_integers_give_the_objective_a_step():
    """Two triangles need 3 in the relaxation, and one branch makes that 3.5."""
    edges = combinatorial.rows_of(7, [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)])
    is_total = np.arange(7) == 6
    p = cs.Problem(is_total, np.r_[edges, [2 * is_total - 1]], 1 - is_total, integer=~is_total)
    assert root_bound(p, [], rules=["implied_integers"]) == 4
    assert root_bound(p, [], rules=[]) == approx(3.5)


@pytest.mark.parametrize("rule", ["dominating_pairs", "parallel_cols", "substitution"])
def test_a_rule_removes_integer_columns(rule):
    problems = [combinatorial.redundant_columns(seed) for seed in range(100)]
    sizes = [search(models.with_integers(p, True), [], [rule]).stats.presolved_size for p in problems]
    assert sum(size is not None for size in sizes) >= 5


def test_a_jump_finds_a_point_before_any_pivot():
    p = combinatorial.clauses(0, 60)
    assert search(p, [], iteration_limit=0).x is None
    models.assert_integer_point(p, search(p, ["jump"], iteration_limit=0))


@pytest.mark.parametrize("heuristic", ["pump", "dives"])
def test_a_heuristic_finds_points_at_the_root(heuristic):
    problems = [combinatorial.bin_packing(seed, 14, 8) for seed in range(30)]
    found = [
        sum(search(p, parts, node_limit=1).x is not None for p in problems) for parts in ([], [heuristic])
    ]
    assert found[1] >= found[0] + 5


def test_neighbourhoods_improve_the_first_points():
    problems = [models.knapsacks(seed, 8, 80) for seed in range(5)]
    without, with_them = (
        sum(search(p, [*parts, "patient"], node_limit=2).objective for p in problems)
        for parts in (["jump"], ["jump", "neighbourhoods"])
    )
    assert with_them > without
