"""The rays that prove a model infeasible or unbounded. Every test is written so that a NaN fails it."""

from libc.math cimport INFINITY, fabs, isfinite

from ..base.model cimport Model
from .sums cimport ROUNDING, column_product, multiply, sum_entries

# A ray's product with a line counts as zero within RAY_NOISE of the sum of its terms' sizes, plus
# what an error of RAY_ENTRY_ERROR in each of the ray's entries would give, up to RAY_NOISE_CAP.
cdef double RAY_NOISE = 1e-9
cdef double RAY_ENTRY_ERROR = 1e-13
cdef double RAY_NOISE_CAP = 1e-12
# A ray that fails is tried again without its entries below each of these, which may be rounding.
cdef double[4] RAY_CUTOFFS = [0, 1e-13, 1e-11, 1e-9]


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


cdef bint proves_primal_ray(Proof* proof) noexcept nogil:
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
