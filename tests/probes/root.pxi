# The root of branch and bound on a model that is not presolved: its bounds and its cuts.

from libc.stdint cimport INT64_MAX, int8_t
from libc.string cimport memset


def tighten_root(problem: object, const int8_t[::1] is_integer, parts: int = -1) -> tuple:
    cdef Model model = borrow_model(problem)
    cdef Settings settings = default_settings()
    cdef Monitor monitor
    cdef Incumbent best
    cdef Search search
    memset(&search, 0, sizeof(Search))
    settings.search_parts = parts
    start_monitor(&monitor, INFINITY, INT64_MAX, NULL)
    search.best, search.monitor = &best, &monitor
    search.mandate = Mandate(True, 0, INT64_MAX, INT64_MAX, 0)
    try:
        if not (
            open_incumbent(&best, &model, &is_integer[0], &settings, &monitor)
            and reduce_program(&search.reduction, &best.program, NULL, 0, &monitor)
            and open_search(&search)
        ):
            raise MemoryError
        is_open = survey_root(&search) == OPTIMAL and prepare_root(&search) == OPTIMAL
        return search.cutoff, read_root(&search) if is_open else None
    finally:
        close_search(&search)
        release(&best.pool)


cdef tuple read_root(const Search* search):
    cdef const Model* lp = &search.lp.session.model
    cdef int j, e, rows = search.model.m
    cuts = np.zeros((lp.m - rows, lp.n))
    for j in range(lp.n):
        for e in range(lp.columns.start[j], lp.columns.start[j + 1]):
            if lp.columns.index[e] >= rows:
                cuts[lp.columns.index[e] - rows, j] = lp.columns.value[e]
    bounds = array_of(search.domain.bound, 2 * lp.n)
    limits = array_of(lp.row_upper + rows, lp.m - rows)
    return bounds[::2], -bounds[1::2], cuts, limits, search.lp.objective
