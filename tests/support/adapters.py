"""What the tests of the modelling libraries share."""

import importlib
import sys

import numpy as np
import pytest


def random_data(seed, num_rows=9, num_cols=12):
    """Costs, a matrix and its activity at a point in the unit box; the optimum is unique almost surely."""
    rng = np.random.default_rng(seed)
    A = rng.normal(size=(num_rows, num_cols))
    return rng.normal(size=num_cols), A, A @ rng.uniform(size=num_cols)


def check_missing_library_names_its_extra(library, monkeypatch):
    for name in list(sys.modules):
        if name.partition(".")[0] == library:
            monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.delitem(sys.modules, f"cysimplex.integrations.{library}")
    with pytest.raises(ImportError, match=rf"pip install 'cysimplex\[{library}\]'"):
        importlib.import_module(f"cysimplex.integrations.{library}")


def knapsack_data(num_rows=4, num_cols=22):
    """Values, weights and capacities of a binary knapsack that its root node does not settle."""
    rng = np.random.default_rng(0)
    weights = rng.integers(10, 99, (num_rows, num_cols))
    return weights.sum(axis=0) + rng.integers(0, 30, num_cols), weights, weights.sum(axis=1) // 2
