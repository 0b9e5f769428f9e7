# A basis B of the working problem, with its factors and the basic solution that it defines:
#
#     v_B = -B^-1 N v_N,    y = B^-T c_B,    d = c - [A -I]'y

from libc.math cimport INFINITY
from libc.stdint cimport int8_t, uint64_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.sparse cimport Packed
from ..linalg.lu.elimination cimport Elimination
from ..linalg.lu.factors cimport Factors
from ..model.answer cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from .row_copy cimport RowCopy
from .working_problem cimport WorkingProblem

# All that an iteration reads and writes at one position of the basis, kept in half a cache line.
cdef struct Basic:
    double value
    double lower   # a copy of the variable's working bound
    double upper
    double weight  # for dual pricing: the squared norm of this row of B^-1, or an estimate of it

cdef struct Basis:
    Pool pool
    Monitor* monitor
    int* variable  # by position: the basic variable
    Basic* at      # by position

    # By variable.
    int8_t* status        # AT_LOWER, BASIC, AT_UPPER or AT_ZERO
    int8_t* direction     # the way that it can move: 1 or -1, either if it is free, 0 if it is basic or fixed
    double* value         # v_N; 0 for a basic variable
    double* reduced_cost  # d; kept up for the priced variables only
    double objective      # kept up by the dual simplex, and only if it has an objective limit

    Packed duals          # y, by row, if has_refined_duals
    RowCopy rows
    Factors lu
    Elimination elimination  # scratch for the factorisation
    bint is_precise          # values and duals are refined in twice the precision whenever they are computed

    # Which of the things that depend on the basis are valid for it.
    bint is_factored
    bint has_values        # the basic values, though updates may have let them drift
    bint is_fresh          # the values and reduced costs were computed from the factors, with no update since
    bint has_refined_duals  # and the reduced costs, for the true costs; a change of bounds keeps them
    bint has_row_weights   # those of dual pricing
    bint has_edge_weights  # those of primal pricing

    int troubles        # singular bases, unstable pivots and cycles in this run, which ends after too many
    uint64_t landmark   # the hash of an earlier basis, by which a cycle is detected

# One exchange of a basic and a nonbasic variable.
cdef struct Pivot:
    int position         # of the leaving variable; -1 if the entering variable only flips to its other bound
    int entering
    bint leaves_at_upper
    double row_entry     # the pivot element, as the pivot row gives it
    double column_entry  # the same element, as the pivot column gives it
    double primal_step   # the change in the entering variable's value

cdef extern bint resize_basis(Basis* basis, const WorkingProblem* lp, size_t entries) noexcept nogil
cdef extern void free_basis(Basis* basis) noexcept nogil
cdef extern void set_logical_basis(Basis* basis, const WorkingProblem* lp) noexcept nogil
cdef extern void install_basis(Basis* basis, const WorkingProblem* lp, const int8_t* status) noexcept nogil
cdef extern void place_nonbasic(Basis* basis, const WorkingProblem* lp) noexcept nogil
cdef extern bint change_basis(Basis* basis, const WorkingProblem* lp, const Pivot* pivot) noexcept nogil


cdef inline void make_basic(Basis* basis, int j, int position) noexcept nogil:
    basis.variable[position] = j
    basis.status[j], basis.value[j], basis.direction[j], basis.reduced_cost[j] = BASIC, 0, 0, 0


cdef inline void make_nonbasic(
    Basis* basis, const WorkingProblem* lp, Py_ssize_t j, bint prefer_upper
) noexcept nogil:
    """Put a variable at the preferred bound if that is finite, else at the other, else at zero."""
    cdef double lower = lp.lower[j], upper = lp.upper[j]
    if upper < INFINITY and (prefer_upper or lower == -INFINITY):
        basis.status[j], basis.value[j], basis.direction[j] = AT_UPPER, upper, -(lower < upper)
    elif lower > -INFINITY:
        basis.status[j], basis.value[j], basis.direction[j] = AT_LOWER, lower, lower < upper
    else:
        basis.status[j], basis.value[j], basis.direction[j] = AT_ZERO, 0, 1


cdef inline double primal_violation(const Basic* basic) noexcept nogil:
    """How far a basic variable lies outside its bounds; negative inside them."""
    return max(basic.lower - basic.value, basic.value - basic.upper)


cdef inline double improving_rate(double reduced_cost, int direction, int status) noexcept nogil:
    cdef double rate = -reduced_cost * direction
    return max(rate, -rate) if status == AT_ZERO else rate


cdef inline double dual_violation(const Basis* basis, Py_ssize_t j) noexcept nogil:
    """The rate at which moving a variable off its bound would lower the objective."""
    return improving_rate(basis.reduced_cost[j], basis.direction[j], basis.status[j])
