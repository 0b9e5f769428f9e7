from itertools import product
from math import inf

import numpy as np
import pytest

from cysimplex.methods import max_flow
from tests.support.networks import net_outflow

NODES = 7


def least_cut(tails, heads, capacities):
    sides = (np.array([True, False, *others]) for others in product([False, True], repeat=NODES - 2))
    return min(capacities[inside[tails] & ~inside[heads]].sum() for inside in sides)


@pytest.mark.parametrize("unit", [1.0, 0.1])
def test_random_networks_agree_with_brute_force(unit):
    statuses = set()
    for seed in range(200):
        rng = np.random.default_rng(seed)
        tails, heads = rng.integers(NODES, size=(2, seed % 30))
        capacities = unit * rng.choice([0, 1, 2, 3, 7, inf], len(tails))
        result, least = max_flow(tails, heads, capacities, 0, 1), least_cut(tails, heads, capacities)
        statuses.add(result.status)
        if least == inf:
            path = result.path
            assert (
                np.array_equal(np.r_[0, heads[path]], np.r_[tails[path], 1]) and min(capacities[path]) == inf
            )
            continue
        assert np.all((result.flow >= 0) & (result.flow <= capacities))
        balance = net_outflow(tails, heads, result.flow, NODES)
        assert balance == pytest.approx([least, -least] + [0] * (NODES - 2), abs=1e-12)
        assert 0 in result.cut and 1 not in result.cut
        crossing = np.isin(tails, result.cut) & ~np.isin(heads, result.cut)
        assert np.array_equal(result.cut_arcs, np.flatnonzero(crossing))
        assert [result.objective, capacities[crossing].sum()] == pytest.approx([least, least], abs=1e-12)
    assert statuses == {"optimal", "unbounded"}


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((1, 0, 0), ValueError, "source and sink must differ"),
        ((1, -1, 0), ValueError, "source is -1"),
        ((1, 0, [1]), TypeError, "sink must be a single node"),
        (([-2], 0, 1), ValueError, r"capacities\[0\] is -2.0, but must not be negative"),
    ],
)
def test_bad_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        max_flow([0], [1], *arguments)
