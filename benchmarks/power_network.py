"""Plan a power system through PyPSA, beside HiGHS: python -m benchmarks.power_network

Each seed gives a meshed grid with a week of hourly demand and weather. The model chooses the capacities of
wind, solar, gas, batteries, hydrogen and lines, and their dispatch, under a cap on emissions. Each solver
gets it in memory, with one thread and otherwise its defaults. HiGHS also runs its interior point, which many
users of PyPSA choose. A time is the one that the solver reports. Exits with 1 if the costs differ, if our
prices fail their check, or if we take more than half the time of HiGHS with its defaults.
"""

import argparse
import logging
import sys
from statistics import geometric_mean
from typing import NamedTuple

import numpy as np
import pandas as pd
import pypsa
from scipy.signal import lfilter
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import distance_matrix

import cysimplex.integrations.linopy  # noqa: F401

TARGET = 0.5
TOLERANCE = 1e-6  # relative, of the cost and of each measure of the prices
SOLVERS = {
    "cysimplex": ("cysimplex", {}),
    "HiGHS": ("highs", {}),
    "HiGHS interior": ("highs", {"solver": "ipm"}),
}

HOURS_A_YEAR = 8760
SIDE = 800  # of the square region, in km
WEATHER_RANGE = 400  # the distance in km over which the weather's correlation falls to 1 / e
EMISSIONS = 0.05  # allowed, in tonnes for each MWh of demand


def weather(rng: np.random.Generator, distances: np.ndarray, hours: int, memory: float) -> np.ndarray:
    """Standard normal values by hour and bus, correlated over distance and over `memory` hours."""
    kept = np.exp(-1 / memory)
    shocks = rng.multivariate_normal(np.zeros(len(distances)), np.exp(-distances / WEATHER_RANGE), hours)
    shocks[1:] *= np.sqrt(1 - kept**2)
    return lfilter([1], [1, -kept], shocks, axis=0)


def add_lines(network: pypsa.Network, distances: np.ndarray) -> None:
    """The shortest tree that joins the buses, and a line from each bus to its two nearest neighbours."""
    pairs = set(zip(*minimum_spanning_tree(distances).nonzero(), strict=True))
    pairs |= {(i, j) for i, nearest in enumerate(distances.argsort()) for j in nearest[1:3]}
    first, second = np.array(sorted({(min(pair), max(pair)) for pair in pairs})).T
    km, buses = 1.25 * distances[first, second], network.buses.index
    network.add(
        "Line",
        [f"line {i}-{j}" for i, j in zip(first, second, strict=True)],
        bus0=buses[first].to_numpy(),
        bus1=buses[second].to_numpy(),
        carrier="AC",
        x=0.25 * km,
        r=0.03 * km,
        s_nom_min=500,
        s_max_pu=0.7,
        s_nom_extendable=True,
        capital_cost=45 * km,
    )


def power_network(seed: int, num_buses: int = 10, hours: int = 168) -> pypsa.Network:
    """Power is in MW. Costs are in euros per MWh, or per MW and year. The hours stand for a year."""
    rng = np.random.default_rng(seed)
    places = rng.uniform(0, SIDE, (num_buses, 2))
    distances = distance_matrix(places, places)
    buses = [f"bus {i}" for i in range(num_buses)]
    hour = np.arange(hours)[:, None]

    network = pypsa.Network()
    network.set_snapshots(pd.date_range("2030-04-01", periods=hours, freq="h"))
    network.snapshot_weightings[["objective", "generators"]] = HOURS_A_YEAR / hours
    network.add("Carrier", ["AC", "wind", "solar", "battery", "hydrogen"])
    network.add("Carrier", "gas", co2_emissions=0.2)
    network.add("Bus", buses, v_nom=380, carrier="AC")
    add_lines(network, distances)

    def add_at_each_bus(component: str, name: str, **attributes: object) -> None:
        network.add(component, [f"{bus} {name}" for bus in buses], bus=buses, **attributes)

    daily = 1 + 0.18 * np.sin(2 * np.pi * (hour - 8) / 24) + 0.07 * np.sin(4 * np.pi * (hour - 6) / 24)
    weekly = np.where(hour // 24 % 7 < 5, 1, 0.85)
    demand = (
        rng.lognormal(7, 0.5, num_buses) * daily * weekly * (1 + 0.03 * weather(rng, distances, hours, 6))
    )
    add_at_each_bus("Load", "demand", p_set=demand)

    speed = rng.uniform(6, 8.5, num_buses) * np.exp(0.4 * weather(rng, distances, hours, 20))
    wind = np.clip((speed**3 - 3**3) / (12**3 - 3**3), 0, 1) * (speed < 25)
    clearness = np.clip(0.65 + 0.2 * weather(rng, distances, hours, 10), 0.15, 1)
    sun = np.maximum(np.sin(2 * np.pi * (hour - 6) / 24), 0).round(6) * 0.8 * clearness
    for name, available, cost, most in ("wind", wind, 110e3, 6000), ("solar", sun, 45e3, 10000):
        add_at_each_bus(
            "Generator",
            name,
            carrier=name,
            p_nom_extendable=True,
            p_nom_max=most * rng.uniform(0.5, 1.5, num_buses),
            p_max_pu=available,
            capital_cost=cost * rng.uniform(0.9, 1.1, num_buses),
            marginal_cost=0.01,
        )
    for name, efficiency, cost in ("combined cycle", 0.58, 100e3), ("open cycle", 0.4, 48e3):
        add_at_each_bus(
            "Generator",
            name,
            carrier="gas",
            p_nom_extendable=True,
            efficiency=efficiency,
            capital_cost=cost,
            marginal_cost=rng.uniform(28, 32, num_buses) / efficiency + 4,
        )
    for name, duration, inward, outward, cost in (
        ("battery", 4, 0.95, 0.95, 70e3),
        ("hydrogen", 168, 0.68, 0.5, 190e3),
    ):
        add_at_each_bus(
            "StorageUnit",
            name,
            carrier=name,
            p_nom_extendable=True,
            max_hours=duration,
            efficiency_store=inward,
            efficiency_dispatch=outward,
            cyclic_state_of_charge=True,
            capital_cost=cost,
        )
    cap = EMISSIONS * demand.sum() * HOURS_A_YEAR / hours
    network.add("GlobalConstraint", "emissions", carrier_attribute="co2_emissions", sense="<=", constant=cap)
    return network


class Errors(NamedTuple):
    """Each is relative: to the row's terms, to the largest cost, and to the objective."""

    primal: float
    dual: float
    gap: float


def errors(model) -> Errors:
    """Of the values and prices that a solved linopy minimisation holds, from linopy's own matrices."""
    m = model.matrices
    x, y = m.sol, m.dual
    excess = m.A @ x - m.b
    broken = np.select([m.sense == "<", m.sense == ">"], [excess, -excess], abs(excess))
    outside = np.maximum(m.lb - x, x - m.ub) / (1 + abs(x))
    primal = max((broken / (1 + abs(m.A) @ abs(x))).max(), outside.max(), 0)

    # A reduced cost is the price of the bound that its sign points to, which must then be finite.
    reduced = m.c - m.A.T @ y
    bound = np.where(reduced > 0, m.lb, m.ub)
    is_priced = np.isfinite(bound)
    wrong_sign = np.select([m.sense == "<", m.sense == ">"], [y, -y], 0)
    dual = max(wrong_sign.max(), abs(reduced[~is_priced]).max(initial=0)) / abs(m.c).max()
    dual_objective = m.b @ y + reduced[is_priced] @ bound[is_priced]
    return Errors(primal, dual, abs(m.c @ x - dual_objective) / abs(m.c @ x))


def optimized(seed: int, solver: str, num_buses: int = 10, hours: int = 168) -> pypsa.Network:
    network = power_network(seed, num_buses, hours)
    name, options = SOLVERS[solver]
    _, condition = network.optimize(
        solver_name=name,
        solver_options=options | {"threads": 1},
        log_to_console=False,
        io_api="direct",
        include_objective_constant=False,
    )
    if condition != "optimal":
        raise RuntimeError(f"{solver} ended with {condition} on seed {seed}")
    return network


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default in ("--seeds", 3), ("--runs", 1), ("--buses", 10), ("--hours", 168):
        parser.add_argument(flag, type=int, default=default, help=f"by default {default}")
    arguments = parser.parse_args()
    logging.disable(logging.INFO)

    header = ["seed", "rows", "columns", *(f"{name}, s" for name in SOLVERS), "cost", *Errors._fields]
    print("|", " | ".join(header), "|\n" + "| --- " * len(header) + "|")
    times, worst = [], 0.0
    for seed in range(arguments.seeds):
        seconds, networks = dict.fromkeys(SOLVERS, np.inf), {}
        for solver in [*SOLVERS] * arguments.runs:
            networks[solver] = optimized(seed, solver, arguments.buses, arguments.hours)
            seconds[solver] = min(seconds[solver], networks[solver].model.solver.report.runtime)
        ours = networks["cysimplex"]
        measures = abs(ours.objective / networks["HiGHS"].objective - 1), *errors(ours.model)
        worst = np.max([worst, *measures])
        times.append(seconds)
        cells = [seed, *ours.model.matrices.A.shape, *(f"{time:.2f}" for time in seconds.values())]
        print("|", " | ".join(map(str, [*cells, *(f"{error:.0e}" for error in measures)])), "|", flush=True)
    print()
    ratios = {}
    for peer in [*SOLVERS][1:]:
        ratios[peer] = ratio = geometric_mean(seconds["cysimplex"] / seconds[peer] for seconds in times)
        print(f"Our time over that of {peer}, as a geometric mean: {ratio:.2f}.")
    print("The last four columns are relative errors: of the cost against HiGHS's, and of our own answer.")
    return 0 if worst <= TOLERANCE and ratios["HiGHS"] <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
