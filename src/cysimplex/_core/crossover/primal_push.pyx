"""Bring each superbasic variable to a bound, or exchange it for a basic variable that gets to one first.

A step t adds t to the pushed value, and -t times the pivot column to the basic values. All of those variables
have no price, so the objective does not change.
"""

from libc.math cimport INFINITY, copysign, fabs

from ..base.sorting cimport Ranked, sort_best_first
from ..base.sparse cimport Packed, line_of
from ..linalg.lu.solve cimport solve_forward
from ..model.answer cimport BASIC
from ..simplex.basis cimport Pivot
from ..simplex.pivot_row cimport solve_inverse_row
from ..simplex.refactorization cimport pivot_is_stable
from ..simplex.state cimport Simplex
from ..simplex.working_problem cimport WorkingProblem
from .exchange cimport exchange_variables, may_push, retry_with_new_factors
from .state cimport PUSH_PIVOT, PUSH_TOLERANCE


cdef bint push_values(Crossover* c) noexcept nogil:
    """The shortest pushes come first. False if they were not all made."""
    cdef const Simplex* s = c.simplex
    cdef int k, j, count = 0
    for j in range(s.lp.total):
        if s.basis.status[j] != BASIC and c.value[j] != resting_value(c, j):
            c.queue[count] = Ranked(-fabs(c.value[j] - resting_value(c, j)), j)
            count += 1
    sort_best_first(c.queue, count)
    for k in range(count):
        if not may_push(c):
            return False
        if not push_value(c, c.queue[k].item) and retry_with_new_factors(c):
            push_value(c, c.queue[k].item)
    return not s.monitor.is_stopped


cdef inline double resting_value(const Crossover* c, int j) noexcept nogil:
    """The nearer bound, or zero for a free variable."""
    cdef double lower = c.simplex.lp.lower[j], upper = c.simplex.lp.upper[j]
    if lower == -INFINITY and upper == INFINITY:
        return 0
    return lower if c.value[j] - lower <= upper - c.value[j] else upper


cdef bint push_value(Crossover* c, int j) noexcept nogil:
    """False if the pivot is unstable, in which case nothing changes."""
    cdef Simplex* s = c.simplex
    cdef Pivot pivot = Pivot(-1, j, False, 0, 0, resting_value(c, j) - c.value[j])
    cdef Packed entering = line_of(&s.lp.columns, j)
    if s.basis.status[j] == BASIC:  # it has replaced a dependent column
        return True
    solve_forward(&s.basis.lu, &entering, &s.work.column, True)
    find_blocking_value(c, &pivot)
    if pivot.position >= 0:
        solve_inverse_row(&s.basis, &s.work, pivot.position)
        pivot.row_entry = multiply_packed(&s.work.inverse_row, &entering, s.work.by_row)
        if not pivot_is_stable(&s.basis, &pivot):
            return False
    move_values(c, pivot.primal_step)
    if pivot.position < 0:
        c.value[j] = resting_value(c, j)
        return True
    cdef int leaving = s.basis.variable[pivot.position]
    c.value[j] += pivot.primal_step
    c.value[leaving] = s.lp.upper[leaving] if pivot.leaves_at_upper else s.lp.lower[leaving]
    exchange_variables(c, &pivot)
    return True


cdef double multiply_packed(const Packed* long_one, const Packed* short_one, double* zeros) noexcept nogil:
    cdef double total = 0
    cdef int k
    for k in range(short_one.count):
        zeros[short_one.index[k]] = short_one.value[k]
    for k in range(long_one.count):
        total += long_one.value[k] * zeros[long_one.index[k]]
    for k in range(short_one.count):
        zeros[short_one.index[k]] = 0
    return total


cdef inline double room_to_move(const Crossover* c, int j, double fall) noexcept nogil:
    cdef const WorkingProblem* lp = &c.simplex.lp
    return c.value[j] - lp.lower[j] if fall > 0 else lp.upper[j] - c.value[j]


cdef void find_blocking_value(const Crossover* c, Pivot* pivot) noexcept nogil:
    """Harris's two passes. If a basic variable blocks the pivot's step, name it and shorten the step."""
    cdef const Packed* column = &c.simplex.work.column
    cdef const int* variable = c.simplex.basis.variable
    cdef double way = copysign(1, pivot.primal_step), reach = fabs(pivot.primal_step), fall, margin
    cdef int k
    for k in range(column.count):
        fall = way * column.value[k]
        margin = room_to_move(c, variable[column.index[k]], fall) + PUSH_TOLERANCE
        if fabs(fall) > PUSH_PIVOT and margin < reach * fabs(fall):
            reach = margin / fabs(fall)
    c.simplex.monitor.work += 6LL * column.count
    if reach == fabs(pivot.primal_step):
        return
    for k in range(column.count):
        fall = way * column.value[k]
        if fabs(fall) > max(fabs(pivot.column_entry), PUSH_PIVOT):
            margin = room_to_move(c, variable[column.index[k]], fall)
            if margin / fabs(fall) <= reach:
                pivot.position, pivot.column_entry = column.index[k], column.value[k]
                pivot.leaves_at_upper, pivot.primal_step = fall < 0, way * margin / fabs(fall)


cdef void move_values(Crossover* c, double step) noexcept nogil:
    """A value that would pass its bound stops there."""
    cdef const Simplex* s = c.simplex
    cdef int k, j
    for k in range(s.work.column.count):
        j = s.basis.variable[s.work.column.index[k]]
        c.value[j] = min(max(c.value[j] - step * s.work.column.value[k], s.lp.lower[j]), s.lp.upper[j])
