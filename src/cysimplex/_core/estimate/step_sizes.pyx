"""A step size for each column and each row, fitted to how far each has still to go.

Give each column a positive *pace* u_j, and each row one, v_i. By Schur's test, the method converges with

    tau_j = u_j / sum_i |a_ij| v_i        sigma_i = v_i / sum_j |a_ij| u_j

Equal paces give the steps of Pock and Chambolle (2011). The bound on the error after a number of iterations
is proportional to sum dx_j^2 / tau_j + sum dy_i^2 / sigma_i, where dx and dy lead to the optimum, and that is
least for u = |dx| and v = |dy|. So each restart moves the paces towards the distances that were covered since
the last. A column that rests on its bound slows down, and so no longer limits the steps of its rows.
"""

from libc.math cimport INFINITY, fabsf, sqrt, sqrtf
from libc.string cimport memset

from .slices cimport multiply_magnitudes
from .steps cimport SLICE_LINES

cdef const float STEP_SHARE = 0.99  # of the longest steps that converge
# A line that has not moved is taken to have moved this share of what its pace foretold, so it can recover.
cdef const float LEAST_MOVE = 0.2
cdef const float PACE_RANGE = 100  # a pace stays within this factor of 1, its first value
# Once x or y moves by less than this share of its length, the step sizes stay as they are. Such moves are
# partly rounding error, and to follow them makes the method diverge.
cdef const double LEAST_TELLING_MOVE = 1e-3


cdef void set_step_sizes(Estimator* e) noexcept nogil:
    set_steps_of(e.avx2, &e.cols, &e.rows, STEP_SHARE / e.weight)
    set_steps_of(e.avx2, &e.rows, &e.cols, STEP_SHARE * e.weight)


cdef void adapt_step_sizes(Estimator* e) noexcept nogil:
    """The weight then goes halfway, in logarithms, to where x and y have moved equally far."""
    if has_converged(&e.cols) or has_converged(&e.rows):
        return
    adapt_paces(&e.cols)
    adapt_paces(&e.rows)
    set_step_sizes(e)
    cdef double primal = squared_distance(&e.cols, e.cols.anchor)
    cdef double dual = squared_distance(&e.rows, e.rows.anchor)
    if 0 < primal < INFINITY and 0 < dual < INFINITY:
        change_weight(e, <float>sqrt(sqrt(dual / primal)))


cdef double squared_distance(const Side* side, const float* other) noexcept nogil:
    """From the estimate to another point, in the norm that the step sizes define."""
    return sum_squares(side.projected, other, side.step, side.size)


cdef inline bint has_converged(const Side* side) noexcept nogil:
    return squared_distance(side, side.anchor) < LEAST_TELLING_MOVE ** 2 * squared_distance(side, NULL)


cdef inline double sum_squares(const float* a, const float* b, const float* step, int count) noexcept nogil:
    """sum (a - b)^2 / step, where a NULL b is zero. Partial sums make it a vector loop."""
    cdef float partial[SLICE_LINES]
    cdef float difference
    cdef double total = 0
    cdef Py_ssize_t first, s, k
    memset(partial, 0, sizeof(partial))
    for s in range(count // SLICE_LINES):
        first = s * SLICE_LINES
        for k in range(SLICE_LINES):
            difference = a[first + k] if b == NULL else a[first + k] - b[first + k]
            partial[k] += difference * difference / step[first + k]
    for k in range(SLICE_LINES):
        total += partial[k]
    return total


cdef void adapt_paces(Side* side) noexcept nogil:
    """Each pace goes halfway, in logarithms, to its line's move. The moves are scaled to the paces' norm."""
    cdef double moved = squared_distance(side, side.anchor)
    cdef float move
    cdef Py_ssize_t k
    if not 0 < moved < INFINITY:
        return
    cdef float unit = <float>sqrt(sum_squares(side.pace, NULL, side.step, side.size) / moved)
    for k in range(side.size):
        move = unit * fabsf(side.projected[k] - side.anchor[k]) + LEAST_MOVE * side.pace[k]
        side.pace[k] = min(max(sqrtf(side.pace[k] * move), 1 / PACE_RANGE), PACE_RANGE)


cdef void set_steps_of(bint avx2, Side* own, const Side* crossing, float factor) noexcept nogil:
    """An empty line, or one that only pads a slice, may take any step."""
    cdef Py_ssize_t k
    multiply_magnitudes(avx2, &own.lines, crossing.pace, own.product)
    for k in range(own.size):
        own.step[k] = factor * own.pace[k] / own.product[k] if own.product[k] > 0 else factor


cdef void change_weight(Estimator* e, float factor) noexcept nogil:
    cdef Py_ssize_t k
    e.weight *= factor
    for k in range(e.cols.size):
        e.cols.step[k] /= factor
    for k in range(e.rows.size):
        e.rows.step[k] *= factor
