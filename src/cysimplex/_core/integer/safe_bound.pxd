from ..base.memory cimport Pool, resize_doubles
from ..model.integrality cimport Leeway
from ..model.model cimport Model
from .domain cimport Domain

# A lower bound with its reduced costs. Every x in the domain that meets the rows has
#     objective >= value + sum of price[j] * (x[j] - anchor[j]),
# and no term of that sum is negative.
cdef struct DualBound:
    double value
    double* price   # by column: the reduced cost, moved towards 0 by its error; 0 if its sign is in doubt
    double* anchor  # by column: the lower bound if the price is positive, the upper if it is negative

# The input to a safe bound. Any multipliers y give a valid bound; poor ones only make it weak.
cdef struct Evidence:
    const Model* model    # a minimisation, whose column bounds are replaced by the domain's
    const Leeway* leeway  # by row, for the first program_rows rows; the others are cuts
    int program_rows
    const Domain* domain
    double* y             # by row; an entry is set to 0 if the row bound that its sign selects is infinite
    const double* x       # the relaxation's point

cdef extern void bound_by_duals(const Evidence* evidence, DualBound* bound) noexcept nogil
cdef extern double ray_margin(const Evidence* evidence) noexcept nogil


cdef inline void resize_dual_bound(Pool* pool, DualBound* bound, int n) noexcept nogil:
    resize_doubles(pool, &bound.price, n)
    resize_doubles(pool, &bound.anchor, n)
