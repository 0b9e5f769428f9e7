# The state of complementary pivoting on the scaled system
#
#     w - Mz - d z0 = q
#
# where d is the *covering vector* (see start.pyx). Variable i < n is w_i, variable n + i is its *complement*
# z_i, and variable 2n is the *artificial* z0. The pair w_i, z_i has the *label* i. B is the basis, and a
# position is a place in it.

from libc.stdint cimport uint64_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.sparse cimport Matrix, Packed
from ..linalg.lu.elimination cimport Elimination
from ..linalg.lu.factors cimport Factors

cdef enum LcpScaling:
    BALANCE_M_AND_Q  # least squares on the exponents of [M q], which undoes any choice of units
    BALANCE_M        # the same without q, whose entries may differ in size for reasons other than units
    KEEP_UNITS       # one factor for M and one for q, since negligible entries can mislead least squares
    TYPICAL_UNIT     # the same, but M's mean exponent becomes 0 and not its greatest, for a few huge entries

# The choices for one run along the path.
cdef struct Tactics:
    LcpScaling scaling
    double pivot_tolerance  # an entry of the pivot column below this fraction of the largest counts as zero
    double tie_tolerance    # a value ties in the ratio test if a step leaves this fraction of it or less
    bint is_careful         # whether the values and the pivot column are refined at every pivot

cdef struct LcpSystem:
    Matrix columns        # 2n + 1: [I, -M, -d], scaled
    double* rhs           # n: q, scaled
    double* perturbation  # n: p, which breaks ties (see ratio_test.pyx)
    int* z_exponent       # n: the caller's z_j is the scaled one times 2^z_exponent[j]

cdef struct Pivoting:
    Pool pool
    Monitor* monitor
    Tactics tactics
    int n
    LcpSystem system
    uint64_t random       # the generator's state
    int* first_basic      # n, by position: the variable at the start of the path
    double infeasibility  # the largest amount by which a value was below zero there
    double value_unit     # the size of the values that matter: the infeasibility, or else the least value

    Factors lu
    Elimination elimination
    int* basic      # n, by position: the variable
    double* value   # n, by position: B^-1 q
    double* shift   # n, by position: B^-1 p

    int entering    # the variable that rises next
    double* column  # n, by position: B^-1 times its column, which is the rate at which the values fall
    double largest_entry  # of `column`, in magnitude
    int* tied       # n: the positions that the ratio test has not yet ruled out
    int tied_count

    # Scratch, with no meaning between calls. Each holds n numbers.
    Packed packed
    double* dense
    double* residual
    double* residual_error

cdef extern bint allocate_pivoting(Pivoting* s, int n, size_t entries) noexcept nogil
cdef extern void free_pivoting(Pivoting* s) noexcept nogil


cdef inline int artificial_of(const Pivoting* s) noexcept nogil:
    return 2 * s.n


cdef inline int complement_of(const Pivoting* s, int variable) noexcept nogil:
    return variable + s.n if variable < s.n else variable - s.n
