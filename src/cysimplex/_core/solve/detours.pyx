"""Quicker ways to the optimal basis of a model with a special shape: a network, independent blocks, or far
more rows than columns.

A detour gives only a basis. The simplex method then goes on from it on the model itself, usually without a
pivot, so the verdict, the rays and the polishing are the same as ever. A detour that is stopped, or that
finds no optimum, still leaves a basis.
"""

from libc.stdint cimport int8_t
from libc.string cimport memset

from ..base.memory cimport Pool, release
from ..base.outcome cimport OPTIMAL, OUT_OF_MEMORY, UNFINISHED
from ..model.answer cimport empty_answer, resize_answer, write_logical_basis
from ..model.settings cimport leaves_path
from ..simplex.method cimport start_simplex
from ..simplex.state cimport Simplex, free_simplex
from .as_network cimport find_network_basis
from .blocks cimport Parts, copy_part, split_into_parts, spread_statuses
from .course cimport steer_simplex
from .dualization cimport Dualized, count_dual_rows, dualize, is_boxed_col, statuses_from_dual


# The dual is solved instead if it has this many times fewer rows, and the model has at least this many.
cdef const double LEAST_DUAL_SHRINKAGE = 6
cdef const int LEAST_ROWS_TO_DUALIZE = 500
cdef const double MOST_BOXED = 0.5  # as a share of the dual's rows


cdef Outcome solve_cold(
    const Model* model, const Settings* settings, Monitor* monitor, Answer* answer, bint may_split
) noexcept nogil:
    """Solve a model by the simplex method, with a state that lasts only for this call."""
    cdef Outcome outcome = take_detour(model, settings, monitor, answer.status, may_split)
    cdef Simplex s
    if outcome == OUT_OF_MEMORY:
        return outcome
    memset(&s, 0, sizeof(Simplex))
    if start_simplex(&s, model, settings, NULL if outcome == UNFINISHED else answer.status):
        outcome = steer_simplex(&s, model, settings, monitor, answer)
    else:
        outcome = OUT_OF_MEMORY
    free_simplex(&s)
    return outcome


cdef Outcome take_detour(
    const Model* model, const Settings* settings, Monitor* monitor, int8_t* status, bint may_split
) noexcept nogil:
    """UNFINISHED if no detour suits the model. Unless memory ran out, any other outcome leaves a basis."""
    if not leaves_path(settings):
        return UNFINISHED
    cdef Outcome outcome = find_network_basis(model, settings, monitor, status)
    if outcome == UNFINISHED and may_split:
        outcome = solve_parts(model, settings, monitor, status)
    if outcome == UNFINISHED and suits_dual(model):
        outcome = solve_dualized(model, settings, monitor, status)
    return outcome


cdef bint suits_dual(const Model* model) noexcept nogil:
    """Whether the model is tall, has costs, and has few boxed columns.

    Without costs, every basis of its dual is degenerate. Boxed columns suit the dual simplex as they are.
    """
    cdef int j, boxed = 0, costs = 0
    if model.m < LEAST_ROWS_TO_DUALIZE:
        return False
    cdef int dual_rows = count_dual_rows(model)
    if model.m < LEAST_DUAL_SHRINKAGE * dual_rows:
        return False
    for j in range(model.n):
        costs += model.cost[j] != 0
        boxed += is_boxed_col(model, j)
    return costs > 0 and boxed <= MOST_BOXED * dual_rows


cdef Outcome solve_parts(
    const Model* model, const Settings* settings, Monitor* monitor, int8_t* status
) noexcept nogil:
    cdef Outcome outcome = UNFINISHED
    cdef Parts parts
    cdef int part
    memset(&parts, 0, sizeof(Parts))
    if split_into_parts(&parts, model):
        write_logical_basis(model, status)
        outcome = OPTIMAL
        for part in range(parts.count):
            if outcome != OUT_OF_MEMORY and not monitor.is_stopped:
                outcome = solve_part(&parts, part, model, settings, monitor, status)
    outcome = OUT_OF_MEMORY if parts.pool.failed else outcome
    release(&parts.pool)
    return outcome


cdef Outcome solve_part(
    const Parts* parts, int part, const Model* whole, const Settings* settings, Monitor* monitor,
    int8_t* status,
) noexcept nogil:
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef Pool pool = Pool(NULL, False)
    cdef Answer answer = empty_answer()
    cdef Model model
    memset(&model, 0, sizeof(Model))
    resize_answer(&pool, &answer, parts.start[part + 1] - parts.start[part])
    if copy_part(parts, part, whole, &pool, &model):
        outcome = solve_cold(&model, settings, monitor, &answer, False)
    if outcome != OUT_OF_MEMORY:
        spread_statuses(parts, part, answer.status, status)
    release(&pool)
    return outcome


cdef Outcome solve_dualized(
    const Model* model, const Settings* settings, Monitor* monitor, int8_t* status
) noexcept nogil:
    cdef Outcome outcome = UNFINISHED
    cdef Answer answer = empty_answer()
    cdef Dualized dual
    cdef Simplex s
    memset(&dual, 0, sizeof(Dualized))
    memset(&s, 0, sizeof(Simplex))
    if dualize(&dual, model):
        outcome = OUT_OF_MEMORY
        resize_answer(&dual.pool, &answer, <size_t>dual.model.n + dual.model.m)
        if not dual.pool.failed and start_simplex(&s, &dual.model, settings, NULL):
            outcome = steer_simplex(&s, &dual.model, settings, monitor, &answer)
        if outcome != OUT_OF_MEMORY:
            statuses_from_dual(&dual, model, answer.status, status)
    outcome = OUT_OF_MEMORY if dual.pool.failed else outcome
    free_simplex(&s)
    release(&dual.pool)
    return outcome
