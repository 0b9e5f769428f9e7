"""Sums of integer columns move in whole steps.

So a node must promise a whole step of the objective to be worth a visit, and a row's bounds can be rounded.
"""

from libc.math cimport ceil, fabs, floor, fmod

from ..base.integrality cimport is_whole, nearest_integer, round_down, round_up

cdef int MOST_DECIMALS = 6
cdef double LARGEST_MULTIPLE = 1e10  # beyond it, any number would pass for whole


cdef double objective_step(const Model* model, const int8_t* is_integer) noexcept nogil:
    """A step of which cost'x is a multiple at every integer point, or 0."""
    cdef double step, factor = 1, least = 0
    cdef int j, _
    for j in range(model.n):
        if model.cost[j] != 0:
            if not is_integer[j]:
                return 0
            least = fabs(model.cost[j]) if least == 0 else min(least, fabs(model.cost[j]))
    if least == 0:
        return 1
    step = common_divisor(model, 1 / least)
    for _ in range(MOST_DECIMALS + 1):
        step = step or common_divisor(model, factor)
        factor *= 10
    return step


cdef double common_divisor(const Model* model, double factor) noexcept nogil:
    """The costs' greatest common divisor, if this factor makes them all whole; else 0."""
    cdef double multiple, divisor = 0
    cdef int j
    for j in range(model.n):
        multiple = fabs(model.cost[j]) * factor
        if not (is_whole(multiple) and multiple <= LARGEST_MULTIPLE):
            return 0
        divisor = greatest_common_divisor(divisor, nearest_integer(multiple))
    return divisor / factor


cdef double greatest_common_divisor(double first, double second) noexcept nogil:
    while second > 0:
        first, second = second, fmod(first, second)
    return first


cdef void round_row_bounds(Model* model, const int8_t* is_integer, double* step) noexcept nogil:
    """Of the rows with whole entries on integer columns. They may cross. step is scratch, by row."""
    cdef double size
    cdef int i, j, e
    for i in range(model.m):
        step[i] = 0
    for j in range(model.n):
        for e in range(model.columns.start[j], model.columns.start[j + 1]):
            i, size = model.columns.index[e], fabs(model.columns.value[e])
            if not (is_integer[j] and size == nearest_integer(size) and size <= LARGEST_MULTIPLE):
                step[i] = -1
            elif step[i] >= 0:
                step[i] = greatest_common_divisor(size, step[i])
    for i in range(model.m):
        if step[i] > 0:
            model.row_lower[i] = step[i] * ceil(round_up(model.row_lower[i]) / step[i])
            model.row_upper[i] = step[i] * floor(round_down(model.row_upper[i]) / step[i])
