"""Run the integer search with chosen parts and presolve rules, beside a known optimum."""

import numpy as np

import cysimplex as cs

# In the order of their bits.
PARTS = [
    "clique_merging",
    "equivalences",
    "clique_cuts",
    "implication_cuts",
    "cover_cuts",
    "flow_cover_cuts",
    "rounding_cuts",
    "gomory_cuts",
    "zero_half_cuts",
    "tree_cuts",
    "conflicts",
    "inheritance",
    "symmetry",
    "jump",
    "pump",
    "dives",
    "neighbourhoods",
    "patient",
    "roomy",
]
HEURISTICS = ["jump", "pump", "dives", "neighbourhoods"]
RULE_BITS = {
    "substitution": 7,
    "parallel_cols": 10,
    "implied_integers": 15,
    "needless_range": 16,
    "dominating_pairs": 17,
    "parity": 18,
}


def mask_of(parts):
    return sum(1 << PARTS.index(part) for part in parts)


def all_but(*parts):
    return [part for part in PARTS if part not in parts]


def search(problem, parts=PARTS, rules=None, optimum=None, **options):
    """With an optimal point, it asserts that no step loses that point."""
    solver = cs.Solver(problem, **{"gap": 0} | options)
    solver._engine.search_parts = mask_of(parts)
    if rules is not None:
        solver._engine.presolve_rules = sum(1 << RULE_BITS[rule] for rule in rules)
    if optimum is not None:
        x = np.array([float(value) for value in optimum])
        solver._engine.watch_optimum(
            x.tobytes(), (-1 if problem.maximize else 1) * (problem.c @ x + problem.offset)
        )
    solution = solver.solve()
    if optimum is not None:
        step, node, _ = solver._engine.read_witness()
        assert step == 0, f"step {step} lost the optimum at node {node}"
    return solution
