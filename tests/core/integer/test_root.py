"""Propagation, probing, fixing and cuts remove no integer point that is under the cut-off."""

from itertools import product

import numpy as np
from cysimplex._core.probes import tighten_root

import cysimplex as cs
from tests.support import integer_models as models
from tests.support.search_parts import HEURISTICS, PARTS, all_but, mask_of


def test_every_enumerated_point_under_the_cutoff_survives():
    checked_cuts = 0
    for seed, parts in product(range(600), [PARTS, all_but(*HEURISTICS)]):
        p = models.enumerable(seed)
        cutoff, root = tighten_root(p, p.integer.astype(np.int8), mask_of(parts))
        points = models.feasible_points(p)
        points = points[(-1 if p.maximize else 1) * (points @ p.c + p.offset) <= cutoff]
        if root is None:
            assert len(points) == 0
            continue
        lower, upper, cuts, limits, _ = root
        assert (points >= lower).all() and (points <= upper).all()
        assert (points @ cuts.T <= limits + 1e-9).all()
        checked_cuts += len(limits) * (len(points) > 0)
    assert checked_cuts > 30


def test_cuts_on_flows_hold_at_the_points_that_strain_them_most():
    checked_cuts = 0
    for seed in range(12):
        p = models.fixed_charge(seed)
        cutoff, root = tighten_root(p, p.integer.astype(np.int8))
        if root is None:
            assert models.highs_optimum(p) > cutoff - 1e-5
            continue
        lower, upper, cuts, limits, _ = root
        within = models.with_integers(p, p.integer, col_lower=lower, col_upper=upper)
        for cut, limit in zip(cuts[:6], limits, strict=False):
            least = models.highs_optimum(within, -cut)
            assert least is None or -least <= limit + 1e-5
            checked_cuts += least is not None
    assert checked_cuts > 20


def test_cuts_close_most_of_the_gap_on_flows():
    closed = []
    for seed in range(10):
        p = models.fixed_charge(seed)
        cutoff, root = tighten_root(p, p.integer.astype(np.int8))
        relaxed, optimum = cs.solve(p, relax=True).objective, cs.solve(p).objective
        closed.append(((cutoff if root is None else root[-1]) - relaxed) / (optimum - relaxed))
    assert np.mean(closed) > 0.7
