# The simplex state that an Engine holds after a solve without presolve, and the searches on their own.

from libc.math cimport INFINITY
from libc.string cimport memset


def snapshot(Engine engine) -> dict[str, np.ndarray]:
    cdef Simplex* s = &engine.session.simplex
    cdef int k
    arrays = {
        "basic": [s.basis.variable[k] for k in range(s.lp.m)],
        "basic_value": [s.basis.at[k].value for k in range(s.lp.m)],
        "row_weight": [s.basis.at[k].weight for k in range(s.lp.m)],
        "value": [s.basis.value[k] for k in range(s.lp.total)],
        "cost": [s.lp.cost[k] for k in range(s.lp.total)],
        "reduced_cost": [s.basis.reduced_cost[k] for k in range(s.lp.total)],
        "edge_weight": [s.primal_pricing.weight[k] for k in range(s.lp.total)],
        "in_reference": [s.primal_pricing.in_reference[k] != 0 for k in range(s.lp.total)],
        "is_priced": [s.basis.direction[k] != 0 for k in range(s.lp.total)],
        "scale": [s.lp.scale[k] for k in range(s.lp.total)],
    }
    return {name: np.array(values) for name, values in arrays.items()}


def pivot_row(Engine engine, const double[::1] multipliers) -> np.ndarray:
    cdef Simplex* s = &engine.session.simplex
    cdef double[::1] row = np.zeros(s.lp.total)
    cdef int k
    pack(multipliers, &s.work.inverse_row)
    compute_pivot_row(&s.work, &s.lp, &s.basis.rows, &s.work.inverse_row)
    list_pivot_row(&s.work, &s.lp)
    for k in range(s.work.pivot_row.count):
        row[s.work.pivot_row.index[k]] += s.work.pivot_row.value[s.work.pivot_row.index[k]]
    subtract_pivot_row(&s.basis, &s.lp, &s.work, 0)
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
            offer_breakpoint(&search, k, 0, margins[k], rates[k], drops[k])
    cdef const Breakpoint* chosen = choose_breakpoint(&search, False)
    k = -1 if chosen == NULL else chosen.variable
    release(&pool)
    return None if k < 0 else k


def sorted_items(const double[::1] scores) -> list:
    cdef Pool pool = Pool(NULL, False)
    cdef Ranked* items = NULL
    cdef int k
    resize(&pool, <void**>&items, scores.shape[0], sizeof(Ranked))
    if pool.failed:
        raise MemoryError
    for k in range(scores.shape[0]):
        items[k] = Ranked(scores[k], k)
    sort_best_first(items, scores.shape[0])
    order = [items[k].item for k in range(scores.shape[0])]
    release(&pool)
    return order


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
