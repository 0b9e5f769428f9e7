"""The factors of the basis, and the solves with them.

Solves with new factors are refined, with residuals in twice the working precision (Wilkinson 1963). So a
doubtful pivot, and the end of the path, are judged again after a factorisation.
"""

from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from ..base.sparse cimport add_line, add_line_precisely, append, line_of, pack_and_clear
from ..base.vectors cimport largest_magnitude
from ..linalg.lu.factorize cimport factorize
from ..linalg.lu.solve cimport solve_backward, solve_forward
from .state cimport artificial_of

cdef const int REFINEMENTS = 2  # each gains as many digits as the first solve had
cdef const int64_t PRECISE_ENTRY_WORK = 4  # of a compensated multiply-add


cdef bint factorize_lcp_basis(Pivoting* s) noexcept nogil:
    """Factorise, and compute the values afresh. False if the basis is singular or the solve must stop."""
    s.monitor.refactorizations += 1
    if not factorize(&s.lu, &s.elimination, &s.system.columns, s.basic) or s.lu.deficiency > 0:
        return False
    solve_refined(s, s.system.rhs, s.value)
    solve_refined(s, s.system.perturbation, s.shift)
    return True


cdef bint lcp_factors_are_stale(const Pivoting* s) noexcept nogil:
    """Whether the factors are full, or their updates have cost more than starting afresh would."""
    cdef int64_t refinement = 3 * REFINEMENTS * PRECISE_ENTRY_WORK * s.system.columns.start[artificial_of(s)]
    return s.lu.updates == s.lu.max_updates or s.lu.update_work > s.lu.factorize_work + refinement


cdef void solve_lcp_basis(Pivoting* s, const Packed* rhs, double* result, bint for_update) noexcept nogil:
    """result = B^-1 rhs. The right-hand side may be s.packed."""
    solve_forward(&s.lu, rhs, &s.packed, for_update)
    memset(result, 0, s.n * sizeof(double))
    add_packed(s, 1, result)


cdef void compute_lcp_column(Pivoting* s) noexcept nogil:
    """Set s.column and s.largest_entry for the entering variable. Careful tactics refine the values too."""
    cdef Packed entering = line_of(&s.system.columns, s.entering)
    solve_lcp_basis(s, &entering, s.column, True)
    if s.tactics.is_careful and s.lu.updates > 0:
        refine(s, s.system.rhs, s.value)
    if s.tactics.is_careful or s.lu.updates == 0:
        memset(s.dense, 0, s.n * sizeof(double))
        add_line(&s.system.columns, s.entering, 1, s.dense)
        refine(s, s.dense, s.column)
    s.largest_entry = largest_magnitude(s.column, s.n)


cdef double lcp_pivot_by_row(Pivoting* s, int position) noexcept nogil:
    """The pivot computed a second way, as (B^-T e_position)'a. This also prepares the factors' update."""
    cdef double pivot = 0
    cdef int k
    s.packed.count = 0
    append(&s.packed, position, 1)
    solve_backward(&s.lu, &s.packed, &s.packed, True)
    memset(s.dense, 0, s.n * sizeof(double))
    add_line(&s.system.columns, s.entering, 1, s.dense)
    for k in range(s.packed.count):
        pivot += s.packed.value[k] * s.dense[s.packed.index[k]]
    return pivot


cdef void solve_refined(Pivoting* s, const double* rhs, double* x) noexcept nogil:
    memset(x, 0, s.n * sizeof(double))
    correct(s, rhs, x)
    refine(s, rhs, x)


cdef void refine(Pivoting* s, const double* rhs, double* x) noexcept nogil:
    cdef int _
    for _ in range(REFINEMENTS):
        correct(s, rhs, x)


cdef void correct(Pivoting* s, const double* rhs, double* x) noexcept nogil:
    """x += B^-1 (rhs - Bx). The residual is brought to size 1 first, since a solve drops tiny entries."""
    cdef int i
    memcpy(s.residual, rhs, s.n * sizeof(double))
    memset(s.residual_error, 0, s.n * sizeof(double))
    for i in range(s.n):
        if x[i] != 0:
            add_line_precisely(&s.system.columns, s.basic[i], -x[i], s.residual, s.residual_error)
            s.monitor.work += PRECISE_ENTRY_WORK * line_of(&s.system.columns, s.basic[i]).count
    for i in range(s.n):
        s.residual[i] += s.residual_error[i]
    cdef double size = largest_magnitude(s.residual, s.n)
    if size > 0:
        for i in range(s.n):
            s.residual[i] /= size
        pack_and_clear(s.residual, s.n, 1, &s.packed)
        solve_forward(&s.lu, &s.packed, &s.packed, False)
        add_packed(s, size, x)


cdef inline void add_packed(Pivoting* s, double factor, double* x) noexcept nogil:
    """x += factor * s.packed."""
    cdef int k
    for k in range(s.packed.count):
        x[s.packed.index[k]] += factor * s.packed.value[k]
    s.monitor.work += s.n
