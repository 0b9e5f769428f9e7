"""The scaled system of an LCP.

Positive factors on the rows and columns of [M q] only change the units of w and z, so the solutions
correspond. The factors are those of an LP with that matrix. They are powers of two, so scaling is exact.
"""

from libc.limits cimport INT_MAX, INT_MIN
from libc.math cimport ilogb, ldexp
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from ..base.memory cimport Pool, release, resize_doubles
from ..base.sparse cimport Matrix, Packed, line_of, resize_matrix
from ..base.vectors cimport largest_magnitude
from ..model.model cimport Model
from ..model.scaling cimport choose_scales
from .state cimport BALANCE_M, KEEP_UNITS, TYPICAL_UNIT, LcpScaling

cdef const int64_t SCALING_PASSES = 20  # about how often scaling reads the matrix, for the count of work


cdef bint load_lcp_system(Pivoting* s, const Lcp* lcp) noexcept nogil:
    """Scale as s.tactics ask, and make all the w basic. False if out of memory."""
    cdef int j, n = lcp.n, entries = lcp.M.start[n]
    cdef int matrix_exponent = middle_exponent(lcp.M.value, entries), q_exponent = middle_exponent(lcp.q, n)
    cdef Pool pool = Pool(NULL, False)
    cdef double* col_scale = NULL
    cdef double* row_unit = NULL
    cdef double* scratch = NULL
    cdef Model joined
    memset(&joined, 0, sizeof(Model))
    joined.m, joined.n = n, n + 1
    resize_matrix(&pool, &joined.columns, n + 1, <size_t>entries + n)
    resize_doubles(&pool, &col_scale, n + 1)
    resize_doubles(&pool, &row_unit, n)
    resize_doubles(&pool, &scratch, 2 * <size_t>n)
    cdef bint has_memory = not pool.failed
    if has_memory:
        join_columns(lcp, matrix_exponent, q_exponent, &joined.columns)
        choose_units(s.tactics.scaling, &joined, col_scale, row_unit, scratch)
        write_columns(s, &joined.columns, col_scale, row_unit)
        for j in range(n):
            s.system.rhs[j] = ldexp(lcp.q[j], -q_exponent) * col_scale[n] / row_unit[j]
            s.system.z_exponent[j] = ilogb(col_scale[j] / col_scale[n]) + q_exponent - matrix_exponent
            s.basic[j] = j
        s.monitor.work += SCALING_PASSES * (<int64_t>entries + n)
    release(&pool)
    return has_memory


cdef int middle_exponent(const double* values, int count) noexcept nogil:
    """Midway between the least and the greatest binary exponent of the nonzeros; 0 if there are none."""
    cdef int k, least = INT_MAX, greatest = INT_MIN
    for k in range(count):
        if values[k] != 0:
            least, greatest = min(least, ilogb(values[k])), max(greatest, ilogb(values[k]))
    return (least + greatest) // 2 if least <= greatest else 0


cdef int mean_exponent(const double* nonzeros, int count) noexcept nogil:
    cdef int64_t total = 0
    cdef int k
    for k in range(count):
        total += ilogb(nonzeros[k])
    return total // max(count, 1)


cdef void join_columns(const Lcp* lcp, int matrix_exponent, int q_exponent, Matrix* joined) noexcept nogil:
    """[M / 2^matrix_exponent, q / 2^q_exponent], which is within the range of the LP's scale factors."""
    cdef int e, i, n = lcp.n, used = lcp.M.start[n]
    memcpy(joined.start, lcp.M.start, (n + 1) * sizeof(int))
    for e in range(used):
        joined.index[e], joined.value[e] = lcp.M.index[e], ldexp(lcp.M.value[e], -matrix_exponent)
    for i in range(n):
        if lcp.q[i] != 0:
            joined.index[used], joined.value[used] = i, ldexp(lcp.q[i], -q_exponent)
            used += 1
    joined.start[n + 1] = used


cdef void choose_units(
    LcpScaling scaling, const Model* joined, double* col_scale, double* row_unit, double* scratch
) noexcept nogil:
    """The scaled entry of [M q] is a_ij * col_scale[j] / row_unit[i]."""
    cdef Model fitted = joined[0]
    cdef int i, n = joined.m
    cdef Packed q = line_of(&joined.columns, n)
    cdef double unit
    if scaling == KEEP_UNITS or scaling == TYPICAL_UNIT:
        if scaling == KEEP_UNITS:
            unit = unit_near(largest_magnitude(joined.columns.value, joined.columns.start[n]))
        else:
            unit = ldexp(1, mean_exponent(joined.columns.value, joined.columns.start[n]))
        for i in range(n):
            col_scale[i], row_unit[i] = 1, unit
    else:
        fitted.n = n if scaling == BALANCE_M else n + 1
        choose_scales(&fitted, True, col_scale, row_unit, scratch)
    for i in range(q.count):
        scratch[i] = q.value[i] / row_unit[q.index[i]]
    col_scale[n] = 1 / unit_near(largest_magnitude(scratch, q.count))


cdef inline double unit_near(double size) noexcept nogil:
    """The greatest power of two that does not exceed the size; 1 for zero."""
    return ldexp(1, ilogb(size)) if size > 0 else 1


cdef void write_columns(
    Pivoting* s, const Matrix* joined, const double* col_scale, const double* row_unit
) noexcept nogil:
    """The columns [I, -M]."""
    cdef Matrix* columns = &s.system.columns
    cdef int e, i, j, n = s.n
    for j in range(n):
        columns.start[j], columns.index[j], columns.value[j] = j, j, 1
        columns.start[n + j] = n + joined.start[j]
        for e in range(joined.start[j], joined.start[j + 1]):
            i = joined.index[e]
            columns.index[n + e], columns.value[n + e] = i, -joined.value[e] * col_scale[j] / row_unit[i]
    columns.start[2 * n] = n + joined.start[n]
