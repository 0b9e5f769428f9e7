"""Turn the caller's start into the first incumbent.

A start that is a whole point is checked as any other. One that lacks values is completed by a short search
with its columns fixed. If that fails, only its integer columns are kept: continuous values have often been
rounded for printing, and then miss an equation.
"""

from libc.math cimport INFINITY, isnan
from libc.stdint cimport INT64_MAX, int64_t

from ..base.memory cimport Pool, release, resize_doubles
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OPTIMAL, OUT_OF_MEMORY, Outcome
from ..model.model cimport Model
from .incumbent cimport offer_point
from .program cimport Program
from .search cimport search_program
from .state cimport Mandate

cdef const int64_t COMPLETION_NODES = 500


cdef void use_start(Incumbent* best, Start* start) noexcept nogil:
    cdef int j, missing = 0, integers = 0, continuous = 0
    cdef Outcome outcome = OPTIMAL
    for j in range(best.program.model.n):
        if isnan(start.x[j]):
            missing += 1
        elif best.program.is_integer[j]:
            integers += 1
        else:
            continuous += 1
    if missing == 0:
        offer_point(best, start.x)
    else:
        outcome = complete_start(best, start.x, True)
        if best.objective == INFINITY and integers and continuous and not best.monitor.is_stopped:
            outcome = complete_start(best, start.x, False)
    if best.objective < INFINITY:
        start.fate = START_USED
    elif outcome == OPTIMAL and not best.monitor.is_stopped:
        start.fate = START_INFEASIBLE
    else:
        start.fate = START_UNFINISHED


cdef Outcome complete_start(Incumbent* best, const double* x, bint fixes_continuous) noexcept nogil:
    cdef const Model* whole = &best.program.model
    cdef Pool pool = Pool(NULL, False)
    cdef Program program = best.program
    cdef Model* part = &program.model
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef int j
    part.col_lower = part.col_upper = NULL
    resize_doubles(&pool, &part.col_lower, part.n)
    resize_doubles(&pool, &part.col_upper, part.n)
    if pool.failed:
        stop_solve(best.monitor, outcome)
    else:
        for j in range(part.n):
            part.col_lower[j], part.col_upper[j] = whole.col_lower[j], whole.col_upper[j]
            if not isnan(x[j]) and (fixes_continuous or program.is_integer[j]):
                part.col_lower[j] = max(x[j], whole.col_lower[j])
                part.col_upper[j] = min(x[j], whole.col_upper[j])
        outcome = search_program(best, &program, NULL, Mandate(False, 0, COMPLETION_NODES, INT64_MAX, 0))
    release(&pool)
    return outcome
