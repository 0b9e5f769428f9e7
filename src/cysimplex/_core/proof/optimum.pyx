"""Checks of feasibility, of optimality and of a bound on the objective, by LP duality (Chvatal 1983).

A *price* is a row's dual y_i or a column's reduced cost d_j = (c + Qx)_j - a_j'y. A positive price selects
its variable's lower bound, and a negative one the upper. With b the selected bounds, the objective exceeds
the dual bound by the duality gap

    sum_j d_j (x_j - b_j) + sum_i y_i ((Ax)_i - b_i)

The *size* of a sum is the sum of its terms' magnitudes, to which its rounding error is proportional. Each
check completes the answer as it goes: activities and the objective from x, and reduced costs from y. Every
test is written so that a NaN fails it.
"""

from libc.math cimport INFINITY, fabs, isfinite
from libc.string cimport memset

from ..base.sparse cimport Packed, add_line_precisely, line_of, subtract_dot_precisely
from ..base.sums cimport Sum, add_product, value
from ..base.vectors cimport inner_product
from ..model.answer cimport BASIC, Answer
from ..model.model cimport Model, is_quadratic
from .products cimport ROUNDING, column_product, multiply, multiply_by_hessian

# A reduced cost below this fraction of its size is rounding error, so its sign selects no bound.
cdef const double PRICE_ROUNDING = 5e-13
# A price below FAINT_PRICE * (1 + size) might be taken for zero by an independent check. Its term of the gap
# therefore counts in magnitude, and cannot cancel other terms.
cdef const double FAINT_PRICE = 2e-12
# 8 * EPSILON: the typical error of a sum in working precision, relative to its size.
cdef const double USUAL_ROUNDING = 1.7763568394002505e-15
# A violation above this many primal tolerances, relative to 1 + |value|, sets Proof.is_far_out. Huge terms
# may excuse it as rounding error, but it may also hide an infeasibility.
cdef const double FAR_OUT = 100.0
# A quadratic objective is summed in twice the precision if it could otherwise have this relative error.
cdef const double OBJECTIVE_BLUR = 1e-10
# In least squares, the offset cancels terms of its own size. This share of it then counts as objective, when
# the gap is summed precisely, so that their rounding is no reason to refuse the optimum.
cdef const double OFFSET_SHARE = 1e-7
# The dual bound must pass an objective limit by this many dual tolerances, relative to 1 + |objective|, so
# that a tie with the limit is not taken for a proof.
cdef const double LIMIT_MARGIN = 0.01

# The duality gap, split by how far each price can be trusted.
cdef struct Gap:
    double clear     # the sum of the terms whose prices are well above rounding error
    double faint     # the sum of the magnitudes of the terms with faint prices
    double rounding  # the terms whose prices are rounding error, measured from the feasible value nearest 0
    double terms     # sum_j size(d_j) (|x_j| + |x_j - b_j|), which scales the rounding error of the gap


cdef inline bint within(Proof* proof, double level, double lower, double upper, double size) noexcept nogil:
    """Whether a value meets its bounds within the tolerance plus rounding error. It records the violation."""
    cdef double excess = max(lower - level, level - upper)
    if excess <= 0:
        return size < INFINITY
    proof.residuals.primal = max(proof.residuals.primal, excess)
    proof.is_far_out |= excess > FAR_OUT * proof.primal_tolerance * (1 + fabs(level))
    return (excess <= proof.primal_tolerance + ROUNDING * size) & (size < INFINITY)


cdef bint proves_feasible(Proof* proof) noexcept nogil:
    """Whether x and Ax meet their bounds. It leaves |A||x| in the scratch."""
    cdef const Model* model = proof.model
    cdef double* x = proof.answer.value
    cdef double objective = 0
    cdef bint feasible = True
    cdef int i, j
    proof.residuals.primal, proof.is_far_out = 0, False
    multiply(model, x, x + model.n, proof.scratch)
    for j in range(model.n):
        objective += model.cost[j] * x[j]
        feasible &= within(proof, x[j], model.col_lower[j], model.col_upper[j], fabs(x[j]))
    for i in range(model.m):
        feasible &= within(proof, x[model.n + i], model.row_lower[i], model.row_upper[i], proof.scratch[i])
    if is_quadratic(model):
        multiply_by_hessian(model, x, proof.curved)
        objective += 0.5 * model.sense * inner_product(x, proof.curved, model.n)
    proof.answer.objective = objective + model.offset
    if is_quadratic(model) and curvature_blurs_objective(proof):
        proof.answer.objective = precise_objective(model, x)
    return feasible and isfinite(proof.answer.objective)


cdef bint curvature_blurs_objective(const Proof* proof) noexcept nogil:
    """Far along a direction without curvature, x'Qx is all rounding error, and so would excuse any gap."""
    cdef double terms = 0
    cdef int j, n = proof.model.n
    for j in range(n):
        terms += fabs(proof.answer.value[j]) * proof.curved[n + j]
    return USUAL_ROUNDING * terms > OBJECTIVE_BLUR * (1 + fabs(proof.answer.objective))


cdef double precise_objective(const Model* model, const double* x) noexcept nogil:
    """offset + x'(2c + Qx) / 2, in twice the precision."""
    cdef Sum slope, total = Sum(model.sense * model.offset, 0, 0)
    cdef int j
    for j in range(model.n):
        slope = Sum(2 * model.sense * model.cost[j], 0, 0)
        add_curvature_precisely(model, j, x, &slope)
        add_product(&total, 0.5 * x[j], slope.high)
        add_product(&total, 0.5 * x[j], slope.low)
    return model.sense * value(&total)


cdef inline void count_in_gap(Gap* gap, double price, double size, double distance) noexcept nogil:
    if fabs(price) <= FAINT_PRICE * (1 + size):
        gap.faint += fabs(price * distance)
    else:
        gap.clear += price * distance


cdef inline void weigh_column(
    const Model* model, Gap* gap, int j, double x, double price, double size
) noexcept nogil:
    """Add column j's term to the gap. A term whose bound is infinite is left to is_dual_feasible."""
    cdef double lower = model.col_lower[j], upper = model.col_upper[j]
    cdef double distance = x - (lower if price > 0 else upper)
    gap.terms += size * fabs(x)
    if fabs(price) <= PRICE_ROUNDING * size:
        if x != lower and x != upper:
            gap.rounding += price * (x - min(max(lower, 0.0), upper))
    elif fabs(distance) < INFINITY:
        count_in_gap(gap, price, size, distance)
        gap.terms += size * fabs(distance)


cdef inline bint is_dual_feasible(
    Proof* proof, double price, double size, double lower, double upper
) noexcept nogil:
    """A price that selects an infinite bound must be zero, within the tolerance plus rounding error."""
    cdef double excess = fabs(price) - ROUNDING * size
    if excess <= 0 or fabs(lower if price > 0 else upper) < INFINITY:
        return True
    proof.residuals.dual = max(proof.residuals.dual, fabs(price))
    return excess <= proof.dual_tolerance


cdef bint weigh_prices(Proof* proof, Gap* total) noexcept nogil:
    """Compute the reduced costs and the gap, and return whether the prices are dual feasible.

    Call proves_feasible first, which computes the activities.
    """
    cdef const Model* model = proof.model
    cdef Answer* answer = proof.answer
    cdef const double* y = answer.price + model.n
    cdef Gap gap = total[0]  # a local copy stays in registers
    cdef double size, price, bound
    cdef bint is_zero, feasible = True, is_curved = is_quadratic(model)
    cdef int i, j
    proof.residuals.dual = 0
    for j in range(model.n):
        price = model.sense * model.cost[j] - column_product(model, j, y, &size)
        size += fabs(model.cost[j])
        if is_curved:
            price, size = price + proof.curved[j], size + proof.curved[model.n + j]
        feasible &= is_dual_feasible(proof, price, size, model.col_lower[j], model.col_upper[j])
        weigh_column(model, &gap, j, answer.value[j], price, size)
        is_zero = answer.status[j] == BASIC and fabs(price) <= proof.dual_tolerance + ROUNDING * size
        answer.price[j] = 0 if is_zero else price
    for i in range(model.m):
        feasible &= is_dual_feasible(proof, y[i], 0, model.row_lower[i], model.row_upper[i])
        bound = model.row_lower[i] if y[i] > 0 else model.row_upper[i]
        if fabs(bound) < INFINITY:
            count_in_gap(&gap, y[i], 0, answer.value[model.n + i] - bound)
    total[0] = gap
    return feasible


cdef inline void add_curvature_precisely(
    const Model* model, int j, const double* x, Sum* price
) noexcept nogil:
    cdef Packed column = line_of(&model.hessian, j)
    cdef int e
    for e in range(column.count):
        add_product(price, model.sense * column.value[e], x[column.index[e]])


cdef double precise_gap(Proof* proof) noexcept nogil:
    """The magnitude of the duality gap, with reduced costs and activities summed in twice the precision.

    An optimum has no ray, so that array serves as scratch.
    """
    cdef const Model* model = proof.model
    cdef const double* x = proof.answer.value
    cdef const double* y = proof.answer.price + model.n
    cdef double* high = proof.scratch
    cdef double* low = proof.answer.ray
    cdef Gap gap = Gap(0, 0, 0, 0)
    cdef double bound
    cdef Sum price
    cdef int i, j
    memset(high, 0, model.m * sizeof(double))
    memset(low, 0, model.m * sizeof(double))
    for j in range(model.n):
        price = Sum(model.sense * model.cost[j], 0, fabs(model.cost[j]))
        subtract_dot_precisely(&model.columns, j, y, &price)
        if is_quadratic(model):
            add_curvature_precisely(model, j, x, &price)
        weigh_column(model, &gap, j, x[j], value(&price), price.size)
        if x[j] != 0:
            add_line_precisely(&model.columns, j, x[j], high, low)
    for i in range(model.m):
        bound = model.row_lower[i] if y[i] > 0 else model.row_upper[i]
        if fabs(bound) < INFINITY:
            count_in_gap(&gap, y[i], 0, (high[i] - bound) + low[i])
    return fabs(gap.clear + gap.rounding) + gap.faint


cdef bint proves_optimal(Proof* proof) noexcept nogil:
    """Whether the answer is primal and dual feasible, with a small duality gap.

    The gap must be small in working precision, as a user's own check would compute it. If rounding error
    could have made it so, it must also be small in twice the precision.
    """
    cdef Gap gap = Gap(0, 0, 0, 0)
    cdef bint feasible = proves_feasible(proof)
    feasible &= weigh_prices(proof, &gap)
    cdef double unit = 1 + fabs(proof.answer.objective), largest = proof.largest_gap * unit
    cdef double allowed = max(proof.primal_tolerance, proof.dual_tolerance) * unit + ROUNDING * gap.terms
    cdef double width = fabs(gap.clear) + gap.faint
    proof.residuals.gap = width / unit
    proof.blur = USUAL_ROUNDING * gap.terms
    proof.misses_by_rounding = feasible and width <= largest + USUAL_ROUNDING * gap.terms
    if not (feasible and width <= allowed and width <= largest):
        return False
    if width + fabs(gap.rounding) + USUAL_ROUNDING * gap.terms <= largest:
        return True
    if is_quadratic(proof.model):
        largest += proof.largest_gap * OFFSET_SHARE * fabs(proof.model.offset)
    return precise_gap(proof) <= largest


cdef bint proves_bound(Proof* proof, double limit) noexcept nogil:
    """Whether the dual bound is worse than the limit, so no point reaches it. It becomes answer.objective."""
    cdef Gap gap = Gap(0, 0, 0, 0)
    proves_feasible(proof)
    cdef bint feasible = weigh_prices(proof, &gap)
    proof.answer.objective -= proof.model.sense * (gap.clear + gap.faint)
    cdef double doubt = LIMIT_MARGIN * proof.dual_tolerance * (1 + fabs(proof.answer.objective))
    return feasible and proof.model.sense * (proof.answer.objective - limit) > doubt + ROUNDING * gap.terms
