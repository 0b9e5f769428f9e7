"""A generated sparse model: a year's production of many products on shared machines.

Each week, a product's demand is met from stock, by making it, or by buying it in at a premium.
Demand peaks beyond the machines' hours, so it pays to build up stock beforehand.
"""

import numpy as np
import scipy.sparse as sp

import cysimplex as cs

PRODUCTS, MACHINES, WEEKS = 50, 8, 52
MACHINES_A_PRODUCT = 3


def build_problem(seed: int = 0) -> cs.Problem:
    """The columns are the amounts made, stocked and bought, each by week and then by product."""
    rng = np.random.default_rng(seed)
    season = 1 - 0.5 * np.cos(np.linspace(0, 2 * np.pi, WEEKS))
    demand = season[:, None] * rng.uniform(20, 100, (WEEKS, PRODUCTS))
    hours = np.zeros((MACHINES, PRODUCTS))
    for product in range(PRODUCTS):
        machines = rng.choice(MACHINES, MACHINES_A_PRODUCT, replace=False)
        hours[machines, product] = rng.uniform(0.5, 2, MACHINES_A_PRODUCT)
    capacity = np.tile(1.1 * hours @ demand.mean(axis=0), WEEKS)
    making_cost = np.tile(rng.uniform(5, 15, PRODUCTS), WEEKS)

    each = sp.eye_array(demand.size)
    week_before = sp.eye_array(demand.size, k=-PRODUCTS)
    balance_rows = [each, week_before - each, each]
    machine_rows = [sp.block_diag([sp.csr_array(hours)] * WEEKS), None, None]
    return cs.Problem(
        c=np.concatenate([making_cost, 0.03 * making_cost, 1.6 * making_cost]),
        A=sp.block_array([balance_rows, machine_rows]),
        row_lower=np.concatenate([demand.ravel(), np.full(capacity.size, -np.inf)]),
        row_upper=np.concatenate([demand.ravel(), capacity]),
    )


def main() -> None:
    problem = build_problem()
    solution = cs.solve(problem)

    made, stocked, bought = solution.x.reshape(3, WEEKS, PRODUCTS).sum(axis=2)
    print(f"Production plan: {solution.status}, cost {solution.objective:.2f}")
    print(f"  {problem.num_rows} rows, {problem.num_cols} columns, {problem.num_nonzeros} nonzeros")
    print(f"  {solution.iterations} iterations in {solution.stats.seconds:.3f} s")
    print(f"  made {made.sum():.0f}, bought {bought.sum():.0f}, peak stock {stocked.max():.0f}")


if __name__ == "__main__":
    main()
