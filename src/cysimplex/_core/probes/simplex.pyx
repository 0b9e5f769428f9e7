"""The simplex state that an Engine holds after a solve without presolve, and the searches on their own."""

import numpy as np

from libc.math cimport INFINITY
from libc.string cimport memset

from ..base.memory cimport Pool, release, resize
from ..base.ranking cimport Ranking, best_item, reset_ranking, set_merit
from ..base.simd cimport avx2_wanted
from ..bindings.engine cimport Engine
from ..simplex.breakpoints cimport Breakpoint, Breakpoints, begin_search, choose_breakpoint, offer
from ..simplex.pivot_row cimport compute_pivot_row, list_pivot_row, subtract_pivot_row
from ..simplex.state cimport Simplex
from .vectors cimport pack


def snapshot(Engine engine) -> dict[str, np.ndarray]:
    cdef Simplex* s = &engine.session.simplex
    cdef int k
    arrays = {
        "basic": [s.basic[k] for k in range(s.m)],
        "basic_value": [s.at[k].value for k in range(s.m)],
        "row_weight": [s.at[k].weight for k in range(s.m)],
        "value": [s.value[k] for k in range(s.total)],
        "cost": [s.cost[k] for k in range(s.total)],
        "reduced_cost": [s.reduced_cost[k] for k in range(s.total)],
        "edge_weight": [s.edge_weight[k] for k in range(s.total)],
        "in_reference": [s.in_reference[k] != 0 for k in range(s.total)],
        "is_priced": [s.direction[k] != 0 for k in range(s.total)],
        "scale": [s.scale[k] for k in range(s.total)],
    }
    return {name: np.array(values) for name, values in arrays.items()}


def pivot_row(Engine engine, const double[::1] multipliers) -> np.ndarray:
    cdef Simplex* s = &engine.session.simplex
    cdef double[::1] row = np.zeros(s.total)
    cdef int k
    pack(multipliers, &s.inverse_row)
    compute_pivot_row(s, &s.inverse_row)
    list_pivot_row(s)
    for k in range(s.pivot_row.count):
        row[s.pivot_row.index[k]] += s.pivot_row.value[s.pivot_row.index[k]]
    subtract_pivot_row(s, 0)
    return row.base


def line_search(
    const double[::1] margins, const double[::1] rates, const double[::1] drops, double slope,
    double tolerance
) -> int | None:
    """The breakpoint at which the ratio test stops."""
    cdef Pool pool = Pool(NULL, False)
    cdef Breakpoints search
    cdef int k
    search.item = NULL
    resize(&pool, <void**>&search.item, margins.shape[0], sizeof(Breakpoint))
    if pool.failed:
        raise MemoryError
    begin_search(&search, slope, tolerance, INFINITY)
    for k in range(margins.shape[0]):
        if margins[k] <= search.reach * rates[k]:
            offer(&search, k, 0, margins[k], rates[k], drops[k])
    cdef const Breakpoint* chosen = choose_breakpoint(&search, False)
    k = -1 if chosen == NULL else chosen.variable
    release(&pool)
    return None if k < 0 else k


def best_items(int count, const int[::1] items, const double[::1] merits) -> np.ndarray:
    """The best item after each change of one merit; a merit of 0 makes its item ineligible."""
    cdef int[::1] best = np.zeros(items.shape[0], np.intc)
    cdef Pool pool = Pool(NULL, False)
    cdef Ranking ranking
    cdef int k
    memset(&ranking, 0, sizeof(Ranking))
    reset_ranking(&pool, &ranking, count, avx2_wanted())
    if pool.failed:
        release(&pool)
        raise MemoryError
    for k in range(items.shape[0]):
        set_merit(&ranking, items[k], merits[k], merits[k] > 0)
        best[k] = best_item(&ranking)
    release(&pool)
    return best.base
