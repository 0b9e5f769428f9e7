"""Feasibility, optimality and a bound on the objective.

Each check completes the answer as it goes: activities and the objective from x, and reduced costs
from the row duals. Every test is written so that a NaN fails it.
"""

from libc.math cimport INFINITY, fabs, isfinite

from ..base.model cimport BASIC, Answer, Model
from .sums cimport ROUNDING, column_product, multiply, sum_entries

cdef double ONE_ROUNDING = 2.3e-16  # what no care in the summing could remove
cdef double FEW_ROUNDINGS = 1e-15
# In tolerances. A point so far out that its rounding exceeds this may be hiding an infeasibility,
# so it is accepted only once every remedy has failed to find a firmer answer.
cdef double ROUNDING_CAP = 100.0
# In tolerances. Duals so large that their rounding leaves more of the gap in doubt prove nothing.
cdef double MOST_GAP_DOUBT = 5.0
# For a price that passes for rounding, a bound this far off, relatively, is as good as infinite.
cdef double FAR_BOUND = 1e3
# A price under this fraction of the dual tolerance is zero for the duality gap.
cdef double NEGLIGIBLE_PRICE = 0.01

# What the prices say, summed over the variables.
cdef struct Duality:
    bint feasible
    double gap
    double gap_terms  # the sum of the sizes of its terms
    double faint_gap  # what the prices that pass for rounding would add


cdef inline bint within(
    Proof* proof, double value, double lower, double upper, double size, double unit
) noexcept nogil:
    cdef double excess = max(lower - value, value - upper), rounding = ROUNDING * size
    proof.residuals.primal = max(proof.residuals.primal, excess)
    if not proof.is_lenient:
        rounding = min(rounding, ROUNDING_CAP * proof.asked_tolerance * (1 + fabs(value) + unit))
    return (excess <= proof.primal_tolerance + rounding) & (size < INFINITY)


cdef bint rows_hold(Proof* proof, const double* units) noexcept nogil:
    cdef const Model* model = proof.model
    cdef const double* activity = proof.answer.value + model.n
    cdef bint hold = True
    cdef int i
    for i in range(model.m):
        hold &= within(
            proof, activity[i], model.row_lower[i], model.row_upper[i], proof.scratch[i],
            0 if units == NULL else units[i],
        )
    return hold


cdef bint proves_feasible(Proof* proof) noexcept nogil:
    cdef const Model* model = proof.model
    cdef double* x = proof.answer.value
    cdef double* units = proof.answer.ray + model.n  # a feasible model has no dual ray
    cdef double objective = 0
    cdef bint feasible = True
    cdef int j
    proof.residuals.primal = 0
    multiply(model, x, x + model.n, proof.scratch)
    for j in range(model.n):
        objective += model.cost[j] * x[j]
        feasible &= within(proof, x[j], model.col_lower[j], model.col_upper[j], fabs(x[j]), 0)
    if not rows_hold(proof, NULL):  # the rounding may come of a row's large units, not of a far point
        sum_entries(model, x, units)
        feasible &= rows_hold(proof, units)
    proof.answer.objective = objective + model.offset
    return feasible and isfinite(objective)


cdef inline void weigh_price(
    Proof* proof, Duality* duality, double price, double price_size,
    double value, double value_size, double lower, double upper,
) noexcept nogil:
    """A positive price pushes against the lower bound, and a negative one against the upper."""
    cdef double bound = lower if price > 0 else upper
    cdef double excess = fabs(price) - ROUNDING * price_size
    cdef double negligible = NEGLIGIBLE_PRICE * proof.dual_tolerance
    if fabs(bound) == INFINITY:
        if not excess <= 0:
            proof.residuals.dual = max(proof.residuals.dual, fabs(price))
            duality.feasible &= excess <= proof.dual_tolerance
    elif not excess <= negligible:
        duality.gap += price * (value - bound)
        duality.gap_terms += fabs(price) * value_size
    elif fabs(price) > negligible + FEW_ROUNDINGS * price_size:
        if fabs(value - bound) < FAR_BOUND * (1 + fabs(value)):
            duality.faint_gap += price * (value - bound)


cdef Duality weigh_prices(Proof* proof) noexcept nogil:
    """Follows proves_feasible, whose sizes it reads."""
    cdef const Model* model = proof.model
    cdef Answer* answer = proof.answer
    cdef const double* y = answer.price + model.n
    cdef Duality duality = Duality(True, 0, 0, 0)
    cdef double size, price, x
    cdef bint is_zero
    cdef int i, j
    proof.residuals.dual = 0
    for j in range(model.n):
        price, x = model.sense * model.cost[j] - column_product(model, j, y, &size), answer.value[j]
        size += fabs(model.cost[j])
        weigh_price(proof, &duality, price, size, x, fabs(x), model.col_lower[j], model.col_upper[j])
        is_zero = answer.status[j] == BASIC and fabs(price) <= proof.dual_tolerance + ROUNDING * size
        answer.price[j] = 0 if is_zero else price
    for i in range(model.m):
        weigh_price(
            proof, &duality, y[i], 0, answer.value[model.n + i], proof.scratch[i],
            model.row_lower[i], model.row_upper[i],
        )
    return duality


cdef bint proves_optimal(Proof* proof) noexcept nogil:
    cdef bint feasible = proves_feasible(proof)
    cdef Duality duality = weigh_prices(proof)
    cdef double unit = 1 + fabs(proof.answer.objective)
    cdef double allowed = max(proof.primal_tolerance, proof.dual_tolerance) * unit
    cdef double doubt = max(fabs(duality.gap), fabs(duality.gap + duality.faint_gap))
    proof.residuals.gap = fabs(duality.gap) / unit
    if not (feasible and duality.feasible and fabs(duality.gap) <= allowed + ROUNDING * duality.gap_terms):
        return False
    doubt += ONE_ROUNDING * duality.gap_terms / (ROUNDING_CAP if proof.is_lenient else 1)
    allowed = MOST_GAP_DOUBT * max(allowed, proof.asked_tolerance * unit)
    return doubt <= allowed or doubt <= allowed + ROUNDING * objective_terms(proof)


cdef double objective_terms(const Proof* proof) noexcept nogil:
    cdef double total = 0
    cdef int j
    for j in range(proof.model.n):
        total += fabs(proof.model.cost[j] * proof.answer.value[j])
    return total


cdef bint proves_bound(Proof* proof, double limit) noexcept nogil:
    """Whether the duals show that no point is as good as the limit. Their bound becomes the objective."""
    proves_feasible(proof)
    cdef Duality duality = weigh_prices(proof)
    proof.answer.objective -= proof.model.sense * duality.gap
    cdef double doubt = NEGLIGIBLE_PRICE * proof.dual_tolerance * (1 + fabs(proof.answer.objective))
    doubt += ROUNDING * (duality.gap_terms + objective_terms(proof))
    return duality.feasible and proof.model.sense * (proof.answer.objective - limit) > doubt
