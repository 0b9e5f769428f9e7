"""How far each cost and each bound can move before a basis stops being optimal.

With a = B^-1 [A -I], moving nonbasic variable j by t moves the basic variable of row p by -t a_pj, and
adding t to that basic variable's cost moves j's reduced cost by -t a_pj. So one pass over the rows of a
makes every ratio test of both kinds. A test keeps the extreme *rates*, entry over room, which needs no
division in the inner loop; the longest step is the rate's reciprocal.
"""

cimport cython
cimport numpy as cnp
from libc.math cimport INFINITY, NAN, fabs

from ..base.model cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from ..base.monitor cimport Hooks, must_stop
from ..base.signals cimport heartbeat
from ..base.sparse cimport Packed
from ..editing.tableau cimport prepare_basis
from ..lu.solve cimport solve_backward
from ..simplex.pivot_row cimport compute_pivot_row, list_pivot_row
from ..simplex.row_copy cimport set_priced
from ..simplex.state cimport Simplex
from .engine cimport Engine

import numpy as np

cnp.import_array()

cdef double LEAST_ENTRY = 1e-9  # a smaller entry of the scaled tableau is taken for rounding error
cdef int ROW_OVERHEAD = 200  # the work of a row, besides its entries

# The rows of the result, each by variable.
cdef enum:
    COST_ENDS = 0   # the two ends, then the objective at each
    BOUND = 4       # the bound that is ranged
    BOUND_ENDS = 5  # the two ends, then the objective at each
    RESULT_ROWS = 9

# A variable's ratio test: on its value if it is nonbasic, and on its cost if it is basic.
cdef struct Rates:
    double rising   # at least 0
    double falling  # at least 0
    # Nonbasic: 1 / reduced cost, signed as optimality requires, or 0 if the variable is fixed.
    double inverse_price
    double free_rate  # infinite for a nonbasic free variable, whose reduced cost must stay zero; else 0

# The solution in the caller's sense and units, by variable.
cdef struct Point:
    const double* value
    const double* price
    double objective


cdef inline double reciprocal(double room) noexcept nogil:
    """Room that is negative, as the tolerances allow, is no room."""
    return 1 / room if room > 0 else INFINITY


cdef void start_rates(Simplex* s, const Point* point, Rates* rates) noexcept nogil:
    """Also brings the fixed nonbasic variables into the pivot rows, as their bounds have ranges too."""
    cdef int j, side
    for j in range(s.total):
        rates[j] = Rates(0, 0, 0, INFINITY if s.status[j] == AT_ZERO else 0)
        side = s.direction[j]
        if side != 0:
            rates[j].inverse_price = side * reciprocal(side * point.price[j] * s.cost_scale * s.scale[j])
        elif s.status[j] != BASIC:
            set_priced(s, j, True)


cdef void test_row(Simplex* s, const Point* point, int position, Rates* rates) noexcept nogil:
    """Let one row of the tableau take part in every ratio test, and clear it."""
    cdef int basic = s.basic[position]
    cdef double value = point.value[basic] / s.scale[basic]
    cdef double to_lower = reciprocal(value - s.lower[basic]), to_upper = reciprocal(s.upper[basic] - value)
    cdef double entry, rate, rising = 0, falling = 0, free_rate = 0
    cdef double* row = s.pivot_row.value
    cdef const int* listed = s.pivot_row.index
    cdef double one = 1
    cdef Packed unit = Packed(1, &position, &one)
    cdef Rates* other
    cdef Py_ssize_t k, j
    solve_backward(&s.lu, &unit, &s.inverse_row, False)
    compute_pivot_row(s, &s.inverse_row)
    list_pivot_row(s)
    for k in range(s.pivot_row.count):
        j = listed[k]
        entry = row[j]
        row[j] = 0
        if fabs(entry) > LEAST_ENTRY:
            other = &rates[j]
            other.rising = max(other.rising, max(entry * to_lower, -entry * to_upper))
            other.falling = max(other.falling, max(entry * to_upper, -entry * to_lower))
            rate = entry * other.inverse_price
            rising = max(rising, rate)
            falling = max(falling, -rate)
            free_rate = max(free_rate, other.free_rate)
    rates[basic].rising = max(rising, free_rate)
    rates[basic].falling = max(falling, free_rate)
    s.monitor.work += ROW_OVERHEAD + s.pivot_row.count


cdef void write_ends(
    double* out, Py_ssize_t stride, double now, double lower, double upper, double objective, double slope
) noexcept nogil:
    """An interval about the present value, and the objective at each end."""
    lower, upper = min(lower, now), max(upper, now)
    out[0], out[stride] = lower + 0.0, upper + 0.0
    out[2 * stride] = objective + (slope * (lower - now) if slope != 0 else 0)
    out[3 * stride] = objective + (slope * (upper - now) if slope != 0 else 0)


cdef void write_cost_range(
    const Simplex* s, const Point* point, const Rates* rates, int j, double cost, double* out
) noexcept nogil:
    cdef double unit = fabs(s.cost_scale) * s.scale[j], fall = INFINITY, rise = INFINITY
    if s.status[j] == BASIC:
        fall, rise = reciprocal(rates.falling * unit), reciprocal(rates.rising * unit)
    elif s.status[j] == AT_ZERO:
        fall = rise = 0
    elif s.direction[j] > 0:
        fall = point.price[j] if s.cost_scale > 0 else -point.price[j]
    elif s.direction[j] < 0:
        rise = -point.price[j] if s.cost_scale > 0 else point.price[j]
    if s.cost_scale < 0:
        fall, rise = rise, fall
    write_ends(out, s.total, cost, cost - fall, cost + rise, point.objective, point.value[j])


cdef double write_bound_range(
    const Simplex* s, const Point* point, const Rates* rates, int j, double lower, double upper, double* out
) noexcept nogil:
    """Range the active bound, or else the nearer one, and return it. Equal bounds move together."""
    cdef double value = point.value[j], bound, least, greatest, slope = 0
    if lower == -INFINITY and upper == INFINITY:
        out[0], out[s.total] = lower, upper
        out[2 * s.total] = out[3 * s.total] = point.objective
        return NAN
    if s.status[j] != BASIC:
        bound, slope = upper if s.status[j] == AT_UPPER else lower, point.price[j]
        least = bound - s.scale[j] * reciprocal(rates.falling)
        greatest = bound + s.scale[j] * reciprocal(rates.rising)
        if lower < upper and s.status[j] == AT_LOWER:
            greatest = min(greatest, upper)
        elif lower < upper:
            least = max(least, lower)
    elif lower == upper:
        bound = least = greatest = lower
    elif value - lower < upper - value:
        bound, least, greatest = lower, -INFINITY, value
    else:
        bound, least, greatest = upper, value, INFINITY
    write_ends(out, s.total, bound, least, greatest, point.objective, slope)
    return bound


cdef void write_ranges(Engine engine, const Point* point, const Rates* rates, double* result) noexcept nogil:
    cdef const Simplex* s = &engine.session.simplex
    cdef Py_ssize_t stride = s.total
    cdef double lower, upper
    cdef int j
    for j in range(s.total):
        if j < s.n:
            lower, upper = engine.session.model.col_lower[j], engine.session.model.col_upper[j]
            write_cost_range(
                s, point, &rates[j], j, engine.session.model.cost[j], result + COST_ENDS * stride + j
            )
        else:
            lower, upper = engine.session.model.row_lower[j - s.n], engine.session.model.row_upper[j - s.n]
        result[BOUND * stride + j] = write_bound_range(
            s, point, &rates[j], j, lower, upper, result + BOUND_ENDS * stride + j
        )


@cython.boundscheck(False)  # it takes the addresses of arrays that may be empty
def ranges(
    problem: object, bytes status, const double[::1] value, const double[::1] price, double objective
) -> np.ndarray | None:
    """The ranges at an optimal basis, given its values and prices by variable; None if it is singular."""
    cdef Engine engine = Engine(problem)
    cdef Simplex* s = &engine.session.simplex
    cdef Point point = Point(&value[0], &price[0], objective)
    cdef cnp.ndarray result = np.zeros((RESULT_ROWS, len(status)))
    cdef cnp.ndarray room = np.empty(len(status) * sizeof(Rates) // sizeof(double))
    cdef Rates* rates = <Rates*>cnp.PyArray_DATA(room)
    cdef double* out = <double*>cnp.PyArray_DATA(result)
    cdef bint is_prepared
    cdef int position
    if not len(value) == len(price) == len(status):
        raise ValueError("the values and prices do not fit the basis")
    engine.set_basis(status)
    with nogil:
        is_prepared = prepare_basis(&engine.session)
    if not is_prepared:
        raise MemoryError("cysimplex ran out of memory")
    if s.lu.deficiency > 0:
        return None
    cdef list raised = []
    s.monitor.hooks = Hooks(<void*>raised, heartbeat, NULL, NULL)
    with nogil:
        start_rates(s, &point, rates)
        for position in range(s.m):
            if must_stop(s.monitor):
                break
            test_row(s, &point, position, rates)
        write_ranges(engine, &point, rates, out)
    if raised:
        raise raised.pop()
    return result
