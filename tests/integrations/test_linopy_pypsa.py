"""PyPSA's networks, against HiGHS and the conditions of optimality."""

import pypsa
import pytest

from benchmarks.power_network import errors, optimized

# PyPSA announces changes of its own defaults, and calls what pandas and linopy deprecate.
pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::DeprecationWarning")


def test_investment_has_the_cost_of_highs_and_valid_prices():
    ours, theirs = (optimized(0, solver, num_buses=4, hours=24) for solver in ("cysimplex", "HiGHS"))
    assert ours.objective == pytest.approx(theirs.objective, rel=1e-9)
    assert max(errors(ours.model)) < 1e-8
    assert ours.buses_t.marginal_price.to_numpy().max() > 0

    balance = ours.model.constraints["Bus-nodal_balance"]
    balance.dual = 1.01 * balance.dual
    assert errors(ours.model).dual > 1e-5


def town(demand, **of_coal):
    network = pypsa.Network()
    network.set_snapshots(range(len(demand)))
    network.add("Bus", "town")
    network.add("Load", "homes", bus="town", p_set=demand)
    network.add("Generator", "coal", bus="town", p_nom=100, marginal_cost=20, **of_coal)
    network.add("Generator", "gas", bus="town", p_nom=100, marginal_cost=70)
    return network


def test_quadratic_costs_set_the_price():
    network = town([30, 80], marginal_cost_quadratic=0.5)
    assert network.optimize(solver_name="cysimplex") == ("ok", "optimal")
    assert network.generators_t.p["coal"].tolist() == pytest.approx([30, 50])
    assert network.buses_t.marginal_price["town"].tolist() == pytest.approx([50, 70])


def test_unit_commitment():
    network = town([30, 80], committable=True, p_min_pu=0.5)
    assert network.optimize(solver_name="cysimplex", solver_options={"gap": 0}) == ("ok", "optimal")
    assert network.generators_t.status["coal"].tolist() == [0, 1]
    assert network.objective == pytest.approx(30 * 70 + 80 * 20)


def test_too_much_demand_is_infeasible():
    assert town([30, 201]).optimize(solver_name="cysimplex") == ("warning", "infeasible")
