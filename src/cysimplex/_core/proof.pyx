"""Check an answer on the caller's own model, using nothing of how it was found.

Each check completes the answer as it goes: activities and the objective from x, and reduced costs
from the row duals. Every test is written so that a NaN fails it.
"""

from libc.math cimport INFINITY, fabs, isfinite
from libc.string cimport memset

from .base.model cimport BASIC
from .base.sparse cimport Packed, line_of

cdef double ROUNDING = 1e-13  # a sum's error, relative to the sum of its terms' sizes
cdef double ONE_ROUNDING = 2.3e-16  # what no care in the summing could remove
cdef double FEW_ROUNDINGS = 1e-15
# In tolerances. A point so far out that its rounding exceeds this may be hiding an infeasibility,
# so it is accepted only once every remedy has failed to find a firmer answer.
cdef double ROUNDING_CAP = 100.0
# In tolerances. Duals so large that their rounding leaves more of the gap in doubt prove nothing.
cdef double MOST_GAP_DOUBT = 5.0
# A price under this fraction of the dual tolerance is zero for the duality gap.
cdef double NEGLIGIBLE_PRICE = 0.01
# A ray's product with a line counts as zero within RAY_NOISE of the sum of its terms' sizes, plus
# what an error of RAY_ENTRY_ERROR in each of the ray's entries would give, up to RAY_NOISE_CAP.
cdef double RAY_NOISE = 1e-9
cdef double RAY_ENTRY_ERROR = 1e-13
cdef double RAY_NOISE_CAP = 1e-12
# A ray that fails is tried again without its entries below each of these, which may be rounding.
cdef double[4] RAY_CUTOFFS = [0, 1e-13, 1e-11, 1e-9]

# What the prices say, summed over the variables.
cdef struct Duality:
    bint feasible
    double gap
    double gap_terms  # the sum of the sizes of its terms
    double faint_gap  # what the prices that pass for rounding would add


cdef void start_proof(
    Proof* proof, const Model* model, Answer* answer, const Settings* settings
) noexcept nogil:
    """The scratch is kept."""
    proof[0] = Proof(
        model, answer, proof.scratch, settings.primal_tolerance, settings.dual_tolerance,
        settings.primal_tolerance, False, Residuals(0, 0, 0, 0, 0),
    )


cdef void multiply(const Model* model, const double* x, double* product, double* size) noexcept nogil:
    """product = Ax and size = |A||x|."""
    cdef Packed column
    cdef double term
    cdef int j, e
    memset(product, 0, model.m * sizeof(double))
    memset(size, 0, model.m * sizeof(double))
    for j in range(model.n):
        if x[j] != 0:
            column = line_of(&model.columns, j)
            for e in range(column.count):
                term = column.value[e] * x[j]
                product[column.index[e]] += term
                size[column.index[e]] += fabs(term)


cdef inline double column_product(const Model* model, int j, const double* y, double* size) noexcept nogil:
    """Return a_j'y, and set size to |a_j|'|y|."""
    cdef double term, total = 0, sizes = 0
    cdef Py_ssize_t e
    for e in range(model.columns.start[j], model.columns.start[j + 1]):
        term = model.columns.value[e] * y[model.columns.index[e]]
        total += term
        sizes += fabs(term)
    size[0] = sizes
    return total


cdef void sum_entries(const Model* model, const double* x, double* entries) noexcept nogil:
    """For each row, the sum of the sizes of its entries that meet a nonzero of x."""
    cdef int j, e
    memset(entries, 0, model.m * sizeof(double))
    for j in range(model.n):
        if x[j] != 0:
            for e in range(model.columns.start[j], model.columns.start[j + 1]):
                entries[model.columns.index[e]] += fabs(model.columns.value[e])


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
    cdef double doubt = fabs(duality.gap + duality.faint_gap)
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


cdef bint normalize(double* ray, int count, double cutoff) noexcept nogil:
    """Scale to a largest entry of 1, and drop the entries below the cutoff. False for no ray."""
    cdef double largest = 0
    cdef int k
    for k in range(count):
        if not isfinite(ray[k]):
            return False
        largest = max(largest, fabs(ray[k]))
    if largest == 0:
        return False
    for k in range(count):
        ray[k] = ray[k] / largest if fabs(ray[k]) > cutoff * largest else 0
    return True


cdef inline bint is_noise(Proof* proof, double product, double size, double entries) noexcept nogil:
    """entries is the sum of the sizes of the line's entries that met the ray."""
    cdef double excess = fabs(product) - min(RAY_ENTRY_ERROR * entries, RAY_NOISE_CAP)
    if excess > 0:
        proof.residuals.ray = max(proof.residuals.ray, excess / size)
    return excess <= RAY_NOISE * size


cdef bint proves_infeasible(Proof* proof) noexcept nogil:
    """Farkas: the least y'r over the row bounds exceeds the greatest y'Ax over the column bounds."""
    cdef const Model* model = proof.model
    cdef double* y = proof.answer.ray + model.n
    cdef double cutoff
    cdef int i
    for i in range(model.m):
        if fabs(model.row_lower[i] if y[i] > 0 else model.row_upper[i]) == INFINITY:
            y[i] = 0
    for cutoff in RAY_CUTOFFS:
        if normalize(y, model.m, cutoff) and is_dual_ray(proof, y):
            return True
    return False


cdef bint is_dual_ray(Proof* proof, const double* y) noexcept nogil:
    cdef const Model* model = proof.model
    cdef double product, size, bound, entries, margin = 0, terms = 0
    cdef int i, j, e
    proof.residuals.ray = 0
    for i in range(model.m):
        if y[i] != 0:
            bound = model.row_lower[i] if y[i] > 0 else model.row_upper[i]
            margin += y[i] * bound
            terms += fabs(y[i] * bound)
    for j in range(model.n):
        product = column_product(model, j, y, &size)
        if product == 0:
            continue
        bound = model.col_upper[j] if product > 0 else model.col_lower[j]
        if fabs(bound) < INFINITY:
            margin -= product * bound
            terms += size * fabs(bound)
            continue
        entries = 0
        for e in range(model.columns.start[j], model.columns.start[j + 1]):
            entries += fabs(model.columns.value[e]) * (y[model.columns.index[e]] != 0)
        if not is_noise(proof, product, size, entries):
            return False
    proof.residuals.margin = margin
    return margin > ROUNDING * terms


cdef bint proves_unbounded(Proof* proof) noexcept nogil:
    return proves_feasible(proof) and proves_ray(proof)


cdef bint proves_ray(Proof* proof) noexcept nogil:
    """A direction that improves the objective and meets no bound."""
    cdef const Model* model = proof.model
    cdef double* ray = proof.answer.ray
    cdef double cutoff
    cdef int j
    for j in range(model.n):
        if fabs(model.col_upper[j] if ray[j] > 0 else model.col_lower[j]) < INFINITY:
            ray[j] = 0
    for cutoff in RAY_CUTOFFS:
        if normalize(ray, model.n, cutoff) and is_primal_ray(proof, ray):
            return True
    return False


cdef bint is_primal_ray(Proof* proof, double* ray) noexcept nogil:
    cdef const Model* model = proof.model
    cdef double* change = ray + model.n
    cdef double* entries = proof.answer.price + model.n  # an unbounded model has no prices
    cdef double gain = 0, terms = 0
    cdef int i, j
    proof.residuals.ray = 0
    multiply(model, ray, change, proof.scratch)
    sum_entries(model, ray, entries)
    for j in range(model.n):
        gain -= model.sense * model.cost[j] * ray[j]
        terms += fabs(model.cost[j] * ray[j])
    for i in range(model.m):
        if fabs(model.row_upper[i] if change[i] > 0 else model.row_lower[i]) < INFINITY:
            if not is_noise(proof, change[i], proof.scratch[i], entries[i]):
                return False
    proof.residuals.margin = gain
    return gain > ROUNDING * terms
