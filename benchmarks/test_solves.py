"""Whole solves: generated models, and public ones where CYSIMPLEX_DATA has them."""

import pytest

import cysimplex as cs
from tests.support import models, public

each_method = pytest.mark.parametrize("method", ["dual", "primal"])


@each_method
@pytest.mark.parametrize("rows", [10, 100, 1000])
def test_generated(benchmark, rows, method):
    assert benchmark(cs.solve, models.sparse(rows, 2 * rows), method=method).status == "optimal"


@each_method
@pytest.mark.parametrize("entry", public.entries("netlib", only=["afiro", "bandm", "25fv47", "stocfor3"]))
def test_netlib(benchmark, entry, method):
    solution = benchmark(cs.solve, public.read(entry), method=method)
    assert solution.objective == pytest.approx(entry.objective, entry.tolerance)
