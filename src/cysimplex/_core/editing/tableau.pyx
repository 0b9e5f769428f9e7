"""The basis between solves: solves with it in the caller's units, and pivots chosen from outside.

With S the variables' scales and R the logicals', the caller's [A -I] is R times ours times S^-1.
"""

from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from ..base.model cimport BASIC
from ..base.monitor cimport start_monitor
from ..base.sparse cimport Packed, append, dot_line, entry_at, line_of
from ..lu.solve cimport solve_backward, solve_forward, solve_forward_pair
from ..session cimport ensure_loaded, unload
from ..simplex.basis cimport change_basis, refactorization_pays, refactorize
from ..simplex.dual_pricing cimport update_basic_values
from ..simplex.extract cimport extract_basis
from ..simplex.perturbation cimport restore_bounds, restore_costs
from ..simplex.pivot_row cimport solve_inverse_row
from ..simplex.state cimport Basic, apply_settings
from ..simplex.values cimport compute_basic_values
from .carry cimport catch_up


cdef bint prepare_basis(Session* session) noexcept nogil:
    """Have the basis factorised, on the true costs and bounds, with its values. False if out of memory."""
    cdef Simplex* s = &session.simplex
    if not (catch_up(session) and ensure_loaded(session, &session.settings)):
        return False
    session.settings.time_limit = INFINITY
    start_monitor(&session.monitor, &session.settings, NULL)
    apply_settings(s, &session.settings, &session.monitor)
    restore_costs(s)
    restore_bounds(s)
    if not keep_basis(session, s.is_factored or refactorize(s)):
        return False
    if not s.has_values:
        compute_basic_values(s)
    return True


cdef bint keep_basis(Session* session, bint succeeded) noexcept nogil:
    """Make the simplex state's basis the session's, or after a failure go back to the session's."""
    if succeeded:
        extract_basis(&session.simplex, &session.answer)
        session.has_basis = True
    else:
        unload(session)
    return succeeded


cdef void solve_unscaled(Simplex* s, const double* rhs, double* result, bint transpose) noexcept nogil:
    """The right-hand side is brought to a size near 1, since solves drop tiny entries."""
    cdef Packed* vector = &s.spare
    cdef double largest = 0
    cdef int k, i
    vector.count = 0
    for i in range(s.m):
        if rhs[i] != 0:
            append(vector, i, rhs[i] * s.scale[s.basic[i]] if transpose else rhs[i] / s.scale[s.n + i])
            largest = max(largest, fabs(vector.value[vector.count - 1]))
    for k in range(vector.count):
        vector.value[k] /= largest
    if transpose:
        solve_backward(&s.lu, vector, vector, False)
    else:
        solve_forward(&s.lu, vector, vector, False)
    memset(result, 0, s.m * sizeof(double))
    for k in range(vector.count):
        i = vector.index[k]
        result[i] = largest * vector.value[k] * (1 / s.scale[s.n + i] if transpose else s.scale[s.basic[i]])


cdef void tableau_row(Simplex* s, int position, double* result) noexcept nogil:
    """Row `position` of B^-1 [A -I]."""
    cdef double own_scale = s.scale[s.basic[position]]
    cdef int k, j
    solve_inverse_row(s, position)
    for k in range(s.inverse_row.count):
        s.by_row[s.inverse_row.index[k]] = s.inverse_row.value[k]
    for j in range(s.total):
        result[j] = 0 if s.status[j] == BASIC else dot_line(&s.columns, j, s.by_row) * own_scale / s.scale[j]
    result[s.basic[position]] = 1
    memset(s.by_row, 0, s.m * sizeof(double))


cdef void tableau_col(Simplex* s, int variable, double* result) noexcept nogil:
    cdef Packed column = line_of(&s.columns, variable)
    cdef int k, position
    solve_forward(&s.lu, &column, &s.column, False)
    memset(result, 0, s.m * sizeof(double))
    for k in range(s.column.count):
        position = s.column.index[k]
        result[position] = s.column.value[k] * s.scale[s.basic[position]] / s.scale[variable]


cdef double try_pivot(Simplex* s, Pivot* pivot) noexcept nogil:
    """Make the solves for a pivot, and return its size beside the largest entry of its column."""
    cdef Packed entering = line_of(&s.columns, pivot.entering)
    cdef double largest = 0
    cdef int k
    solve_inverse_row(s, pivot.position)
    solve_forward_pair(&s.lu, &entering, &s.inverse_row, &s.column, s.paired)
    pivot.column_entry = entry_at(&s.column, pivot.position)
    for k in range(s.column.count):
        largest = max(largest, fabs(s.column.value[k]))
    return fabs(pivot.column_entry) / largest if largest > 0 else 0


cdef bint finish_pivot(Simplex* s, Pivot* pivot) noexcept nogil:
    """Follows try_pivot, for a pivot that is not zero. False if out of memory."""
    cdef const Basic* at = &s.at[pivot.position]
    pivot.leaves_at_upper = at.upper < INFINITY and (pivot.leaves_at_upper or at.lower == -INFINITY)
    cdef double target = at.upper if pivot.leaves_at_upper else at.lower if at.lower > -INFINITY else 0
    pivot.primal_step = (at.value - target) / pivot.column_entry
    update_basic_values(s, pivot)
    s.has_edge_weights = False
    return change_basis(s, pivot) and (not refactorization_pays(s) or refactorize(s))
