"""Safe dual bounds, which hold in spite of rounding errors (Neumaier and Shcherbina 2004).

For any y, and d = c - A'y, every point has c'x = y'(Ax) + d'x. So the objective is at least

    sum_i min(y_i row_lower_i, y_i row_upper_i) + sum_j min(d_j lower_j, d_j upper_j),

less a bound on the rounding error of that sum. With c = 0, a positive sum proves infeasibility.

A basic column's d_j is rarely exactly zero, and times an infinite bound it would make the sum -infinity. So a
*faint* d_j, which is no more than rounding error, is counted only over a limited distance from the
relaxation's point. As with the rays of an LP, the result is then exact for entries that differ by less than a
relative 1e-12.
"""

from libc.math cimport INFINITY, fabs

from ..base.sparse cimport subtract_dot_precisely
from ..base.sums cimport EPSILON, Sum, add_product, value
from ..model.integrality cimport DATA_ROUNDING
from ..model.model cimport nonzeros
from ..proof.products cimport column_product
from .domain cimport lower_of, upper_of

cdef const double PRICE_ROUNDING = 5e-13  # a reduced cost within this fraction of its terms' size is faint
cdef const double ROUNDING_REACH = 100.0  # a faint reduced cost is counted over this distance plus |x_j|
# If the error bound is above this fraction of the sum, the reduced costs are recomputed in twice the
# precision.
cdef const double PLAIN_DOUBT = 1e-11

cdef struct Tally:
    Sum total
    double doubt  # a bound on the error in total


cdef void bound_by_duals(const Evidence* evidence, DualBound* bound) noexcept nogil:
    cdef Tally tally = sum_terms(evidence, bound, False)
    if tally.doubt > PLAIN_DOUBT * fabs(tally.total.high) > 0 and tally.doubt < INFINITY:
        tally = sum_terms(evidence, bound, True)
    cdef double total = value(&tally.total)
    bound.value = total - (tally.doubt + EPSILON * fabs(total)) if tally.doubt < INFINITY else -INFINITY
    if not bound.value < INFINITY:  # NaN too
        bound.value = -INFINITY


cdef double ray_margin(const Evidence* evidence) noexcept nogil:
    """Positive if the ray y proves that no point meets the rows, even within their leeway. x is not read."""
    cdef Tally tally = sum_terms(evidence, NULL, False)
    cdef double leeway = DATA_ROUNDING * tally.total.size
    cdef int i
    for i in range(evidence.program_rows):
        leeway += fabs(evidence.y[i]) * evidence.leeway[i].absolute
    return value(&tally.total) - (tally.doubt + leeway)


cdef Tally sum_terms(const Evidence* evidence, DualBound* bound, bint is_precise) noexcept nogil:
    """The sum in the module's docstring. For a ray, bound is NULL and the costs are taken as zero."""
    cdef const Model* model = evidence.model
    cdef Tally tally = Tally(Sum(0 if bound == NULL else model.offset, 0, 0), 0)
    cdef double lower, upper, cost, price, size, error, x
    cdef Sum precise
    cdef int j, count
    add_rows(evidence, &tally)
    for j in range(model.n):
        lower, upper = lower_of(evidence.domain, j), upper_of(evidence.domain, j)
        if bound != NULL:
            bound.price[j] = 0
        if lower == 0 and upper == 0:
            continue
        cost = 0 if bound == NULL else model.cost[j]
        price = cost - column_product(model, j, evidence.y, &size)
        size, count = size + fabs(cost), model.columns.start[j + 1] - model.columns.start[j]
        error = (count + 1) * EPSILON * size
        if is_precise:
            precise = Sum(cost, 0, 0)
            subtract_dot_precisely(&model.columns, j, evidence.y, &precise)
            price = value(&precise)
            error = EPSILON * (fabs(price) + (count + 1) * error * (precise.low != 0))
        if fabs(price) > max(error, PRICE_ROUNDING * size):
            add_firm_price(&tally, bound, j, price, error, lower if price > 0 else upper)
        elif size != 0:
            x = min(max(0 if bound == NULL else evidence.x[j], lower), upper)
            add_faint_price(&tally, price, error, x, lower, upper)
    evidence.domain.monitor.work += model.m + 4LL * model.n + (1LL + 2 * is_precise) * nonzeros(model)
    tally.doubt += EPSILON * EPSILON * (model.n + model.m) * tally.total.size
    return tally


cdef void add_rows(const Evidence* evidence, Tally* tally) noexcept nogil:
    cdef const Model* model = evidence.model
    cdef double* y = evidence.y
    cdef double limit
    cdef int i
    for i in range(model.m):
        if y[i] == 0:
            continue
        limit = model.row_lower[i] if y[i] > 0 else model.row_upper[i]
        if fabs(limit) == INFINITY:
            y[i] = 0
            continue
        if limit != 0:
            add_product(&tally.total, y[i], limit)
        if i < evidence.program_rows:
            tally.doubt += fabs(y[i]) * (
                evidence.leeway[i].drift + 2 * evidence.leeway[i].relative * fabs(limit)
            )


cdef inline void add_firm_price(
    Tally* tally, DualBound* bound, int j, double price, double error, double anchor
) noexcept nogil:
    """Add d_j times the bound that minimises the term, for a d_j whose sign is certain."""
    if fabs(anchor) == INFINITY:
        tally.doubt = INFINITY
        return
    if anchor != 0:
        add_product(&tally.total, price, anchor)
        tally.doubt += error * fabs(anchor)
    if bound != NULL:
        bound.price[j], bound.anchor[j] = price - error if price > 0 else price + error, anchor


cdef inline void add_faint_price(
    Tally* tally, double price, double error, double x, double lower, double upper
) noexcept nogil:
    """Add d_j x_j, and count as error the most that the term could fall as x_j moves within its reach."""
    cdef double reach = ROUNDING_REACH + fabs(x)
    add_product(&tally.total, price, x)
    tally.doubt += error * fabs(x)
    tally.doubt += max((error + price) * min(x - lower, reach), (error - price) * min(upper - x, reach), 0.0)
