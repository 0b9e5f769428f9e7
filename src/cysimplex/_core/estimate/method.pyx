"""The primal-dual hybrid gradient method (Chambolle and Pock 2011), with reflection, Halpern's anchoring and
restarts (Lu and Yang 2024).

An iteration is one product with A and one with its transpose. A few hundred often give a point and duals
that are right to two or three digits. That is never an answer: it only tells the simplex method where to
start.
"""

from libc.math cimport isfinite, pow, sqrt
from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy, memset

from ..base.memory cimport release
from ..base.monitor cimport must_stop
from ..model.model cimport model_size
from .setup cimport load_estimator
from .slices cimport multiply
from .state cimport Side
from .step_sizes cimport adapt_step_sizes, set_step_sizes, squared_distance
from .steps cimport step_columns, step_rows

cdef const int CHECK_INTERVAL = 40  # iterations between tests for a restart
# A restart is due once the steps have shrunk to the first fraction, or to the second and are growing again,
# or once the third fraction of all iterations has passed since the last (Applegate and others 2021).
cdef const double SUFFICIENT_DECAY = 0.2
cdef const double NECESSARY_DECAY = 0.8
cdef const double LONGEST_EPOCH = 0.2
# settle_estimate ends after ITERATIONS_PER_UNSETTLED * u * (m / USUAL_ROWS)^ROWS_EXPONENT iterations, where u
# is LEAST_UNSETTLED plus the changes for each row. These were fitted on the public models.
cdef const double ITERATIONS_PER_UNSETTLED = 5000
cdef const double USUAL_ROWS = 1000
cdef const double ROWS_EXPONENT = 0.2
cdef const double LEAST_UNSETTLED = 0.03


cdef bint start_estimate(Estimator* e, const Model* model, const Settings* settings) noexcept nogil:
    """Fill an empty state. False if out of memory."""
    e.avx2, e.weight = settings.avx2, 1
    e.iteration_work = model_size(model) // 3
    if not load_estimator(e, model):
        return False
    set_step_sizes(e)
    return True


cdef void free_estimate(Estimator* e) noexcept nogil:
    release(&e.pool)
    memset(e, 0, sizeof(Estimator))


cdef bint settle_estimate(Estimator* e, Monitor* monitor) noexcept nogil:
    """Go on until more iterations are no longer worth the pivots that they would save.

    Each line that is still changing between rest and motion will cost the simplex method a pivot or so.
    False if the solve must stop, or if the iterates have overflowed.
    """
    cdef double m = max(e.rows.size, 1), unsettled
    cdef double worth = ITERATIONS_PER_UNSETTLED * pow(m / USUAL_ROWS, ROWS_EXPONENT)
    while run_epoch(e, monitor, INT64_MAX):
        unsettled = min(e.changes / m + LEAST_UNSETTLED, 1.0)
        if e.iterations > worth * unsettled:
            return isfinite(squared_distance(&e.cols, NULL) + squared_distance(&e.rows, NULL))
    return False


cdef bint run_epoch(Estimator* e, Monitor* monitor, int64_t limit) noexcept nogil:
    """Iterate until the next restart. False if the limit on all iterations, or a stop, comes first."""
    while e.iterations < limit and not must_stop(monitor):
        take_step(e)
        monitor.work += e.iteration_work
        if e.since_restart == 1:
            e.first_length = e.last_length = step_length(e)
        elif e.since_restart % CHECK_INTERVAL == 0 and restart_is_due(e):
            restart(e)
            return True
    return False


cdef void read_estimate(const Estimator* e, const Model* model, Answer* answer) noexcept nogil:
    """Write x, and the row duals of the minimisation. Without costs, zero duals are the best."""
    cdef int i, j
    for j in range(model.n):
        answer.value[j] = e.cols.projected[e.cols.lines.rank[j]] * e.cols.unit[j]
    for i in range(model.m):
        answer.price[model.n + i] = e.rows.projected[e.rows.lines.rank[i]] * e.rows.unit[i] * e.has_costs


cdef void take_step(Estimator* e) noexcept nogil:
    cdef Side* x = &e.cols
    cdef Side* y = &e.rows
    cdef float pull = <float>(1.0 / (e.since_restart + 2))
    multiply(e.avx2, &x.lines, y.point, x.product)
    step_columns(
        e.avx2, x.point, x.projected, x.reflected, x.anchor, x.product, e.cost, x.lower, x.upper,
        x.step, pull, x.size,
    )
    multiply(e.avx2, &y.lines, x.reflected, y.product)
    step_rows(
        e.avx2, y.point, y.projected, y.reflected, y.anchor, y.product, y.lower, y.upper,
        y.step, pull, y.size,
    )
    e.iterations += 1
    e.since_restart += 1


cdef double step_length(const Estimator* e) noexcept nogil:
    """The length of the last step, in the norm that the step sizes define."""
    cdef double primal = squared_distance(&e.cols, e.cols.reflected)
    cdef double dual = squared_distance(&e.rows, e.rows.reflected)
    return sqrt(primal + dual)


cdef bint restart_is_due(Estimator* e) noexcept nogil:
    cdef double length = step_length(e)
    cdef double decay = NECESSARY_DECAY if length > e.last_length else SUFFICIENT_DECAY
    e.last_length = length
    return length < decay * e.first_length or e.since_restart > LONGEST_EPOCH * e.iterations


cdef void restart(Estimator* e) noexcept nogil:
    """Anchor at the estimate."""
    e.changes = count_changes(e)
    adapt_step_sizes(e)
    drop_anchor(&e.cols)
    drop_anchor(&e.rows)
    e.since_restart = 0


cdef inline bint has_changed_rest(const Side* side, int k, float bound) noexcept nogil:
    return (side.projected[k] == bound) != (side.anchor[k] == bound)


cdef int count_changes(const Estimator* e) noexcept nogil:
    """The columns that have reached or left a bound since the anchor, and the duals likewise for zero."""
    cdef const Side* x = &e.cols
    cdef const Side* y = &e.rows
    cdef int k, count = 0
    for k in range(x.size):
        count += has_changed_rest(x, k, x.lower[k]) | has_changed_rest(x, k, x.upper[k])
    for k in range(y.size):
        count += has_changed_rest(y, k, 0)
    return count


cdef inline void drop_anchor(Side* side) noexcept nogil:
    memcpy(side.anchor, side.projected, side.size * sizeof(float))
    memcpy(side.point, side.projected, side.size * sizeof(float))
