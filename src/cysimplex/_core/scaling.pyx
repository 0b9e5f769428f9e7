"""Scale factors that bring the matrix's entries near 1. They are powers of two, so scaling is exact."""

from libc.math cimport INFINITY, fabs, sqrt
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from .base.model cimport nonzeros
from .base.sparse cimport Packed, line_of

cdef int GEOMETRIC_PASSES = 4
cdef double WELL_SCALED = 5.0      # entries within this factor of 1 are best left alone
cdef double LARGEST_FACTOR = 1e60  # keeps products of factors and data far from overflow
cdef double SQRT_2 = 1.4142135623730951
cdef uint64_t EXPONENT_BITS = 0x7FF0000000000000ULL


cdef inline double nearest_power_of_two(double x) noexcept nogil:
    cdef uint64_t bits
    x = SQRT_2 * min(max(x, 1 / LARGEST_FACTOR), LARGEST_FACTOR)
    memcpy(&bits, &x, sizeof(double))
    bits &= EXPONENT_BITS
    memcpy(&x, &bits, sizeof(double))
    return x


cdef inline double inverse_mean(double least, double largest) noexcept nogil:
    if largest == 0:
        return 1
    return 1 / min(max(sqrt(least * largest), 1 / LARGEST_FACTOR), LARGEST_FACTOR)


cdef void choose_scales(const Model* model, double* col_scale, double* row_scale, double* scratch) noexcept nogil:
    """The scaled entry is row_scale[i] * a_ij * col_scale[j]. Scratch holds 2m numbers."""
    cdef int i, j, _
    for i in range(model.m):
        row_scale[i] = 1
    for j in range(model.n):
        col_scale[j] = 1
    if is_well_scaled(model):
        return
    for _ in range(GEOMETRIC_PASSES):
        geometric_pass(model, col_scale, row_scale, scratch, scratch + model.m)
    equilibrate(model, col_scale, row_scale)


cdef bint is_well_scaled(const Model* model) noexcept nogil:
    cdef int e
    for e in range(nonzeros(model)):
        if not 1 / WELL_SCALED <= fabs(model.columns.value[e]) <= WELL_SCALED:
            return False
    return True


cdef void geometric_pass(
    const Model* model, double* col_scale, double* row_scale, double* row_least, double* row_largest
) noexcept nogil:
    """Give each column, and then each row, extreme entries whose product is 1."""
    cdef Packed column
    cdef double size, least, largest, scale
    cdef int i, j, e
    for i in range(model.m):
        row_least[i] = INFINITY
        row_largest[i] = 0
    for j in range(model.n):
        column = line_of(&model.columns, j)
        least, largest = INFINITY, 0
        for e in range(column.count):
            size = fabs(column.value[e]) * row_scale[column.index[e]]
            least = min(least, size)
            largest = max(largest, size)
        col_scale[j] = scale = inverse_mean(least, largest)
        for e in range(column.count):
            i = column.index[e]
            size = fabs(column.value[e]) * scale
            row_least[i] = min(row_least[i], size)
            row_largest[i] = max(row_largest[i], size)
    for i in range(model.m):
        row_scale[i] = inverse_mean(row_least[i], row_largest[i])


cdef void equilibrate(const Model* model, double* col_scale, double* row_scale) noexcept nogil:
    """Round the rows' factors, and bring each column's largest entry near 1."""
    cdef Packed column
    cdef double largest
    cdef int i, j, e
    for i in range(model.m):
        row_scale[i] = nearest_power_of_two(row_scale[i])
    for j in range(model.n):
        column = line_of(&model.columns, j)
        largest = 0
        for e in range(column.count):
            largest = max(largest, fabs(column.value[e]) * row_scale[column.index[e]])
        col_scale[j] = nearest_power_of_two(1 / largest) if largest > 0 else 1


cdef double choose_cost_scale(const Model* model, const double* col_scale) noexcept nogil:
    """The factor that brings the geometric mean of the scaled nonzero costs near 1."""
    cdef long long exponents = 0, count = 0
    cdef uint64_t bits
    cdef double cost
    cdef int j
    for j in range(model.n):
        cost = model.cost[j] * col_scale[j]
        memcpy(&bits, &cost, sizeof(double))
        exponents += (bits & EXPONENT_BITS) >> 52
        count += cost != 0
    if count == 0:
        return 1
    bits = <uint64_t>(exponents // count) << 52
    memcpy(&cost, &bits, sizeof(double))
    return nearest_power_of_two(1 / cost)
