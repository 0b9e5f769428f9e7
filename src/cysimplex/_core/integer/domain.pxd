# The *domain* is the columns' bounds at one node. A *trail* logs their changes, so that they can be undone.
#
# A *literal* is a column with a sign: literal 2j is x_j, and literal 2j + 1 is -x_j. So every bound is a
# lower bound on a literal, and literal ^ 1 is its negation. Each finite side of a row is an *inequality*,
# sum of weight * literal <= limit, with positive weights.

from libc.math cimport fabs
from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.sparse cimport Matrix
from ..model.integrality cimport Leeway
from ..presolve.presolver cimport Queue
from .nogoods cimport Nogoods
from .program cimport Program

cdef extern from *:
    const double LARGEST_BINARY "1e6"

cdef struct Inequality:
    double slack   # limit less the least activity; its updates gather error, so it only schedules visits
    double reach   # the largest weight * range at the start; a slack this large can tighten no bound
    double limit
    int unbounded  # the number of literals with no lower bound, which the slack leaves out

# The *reason* for a change is the number of an inequality, one of these, or a nogood's (nogood_reason).
cdef enum:
    DECIDED = -1
    UNEXPLAINED = -2

# An entry of the trail, at some *place* in it.
cdef struct Undo:
    double bound   # the literal's previous bound
    double raised  # its new one
    int literal
    int reason
    int previous   # the place of the literal's previous change, or -1
    int level      # the number of decisions up to here

cdef struct Domain:
    Pool pool
    Monitor* monitor
    int n
    const int8_t* is_integer
    double* bound              # by literal: its lower bound
    double* root_bound         # by literal: its bound with an empty trail, which holds at every node
    double* unset              # by literal: the lower of its two values, if its column is or was binary
    bint is_empty              # True if the node is known to have no point under the cut-off
    int failure                # the reason for that
    const int8_t* is_followed  # by column: True if changes to its bounds are queued in moved

    int count       # the rows' inequalities; inequality[count] is one more, objective <= cut-off
    Inequality* inequality
    Leeway* leeway  # by inequality
    int* row_of     # by inequality; -1 for the objective
    Matrix terms    # by inequality: its literals and weights
    Matrix uses     # by literal: its inequalities and weights
    Queue due       # inequalities that may tighten a bound
    Queue moved     # followed columns whose bounds the relaxation has not seen

    Undo* trail
    Py_ssize_t changes  # the length of the trail; a *mark* is an earlier value of this
    Py_ssize_t capacity
    int* last_change    # by literal: its place, or -1

    Nogoods nogoods
    Py_ssize_t watched_changes  # the length of the trail that they have seen

cdef extern bint open_domain(
    Domain* d, const Program* program, const int8_t* is_followed, Monitor* monitor
) noexcept nogil
cdef extern void raise_bound(Domain* d, int literal, double bound, int reason) noexcept nogil
cdef extern void settle_root(Domain* d) noexcept nogil
cdef extern void backtrack(Domain* d, Py_ssize_t changes) noexcept nogil
cdef extern void limit_objective(Domain* d, double limit) noexcept nogil


cdef inline double lower_of(const Domain* d, int j) noexcept nogil:
    return d.bound[2 * j]


cdef inline double upper_of(const Domain* d, int j) noexcept nogil:
    return 0.0 - d.bound[2 * j + 1]


cdef inline double width_of(const Domain* d, int j) noexcept nogil:
    return upper_of(d, j) - lower_of(d, j)


cdef inline bint is_binary(const Domain* d, int j) noexcept nogil:
    """Whether it is integer, with two values at the root, which are small enough for exact sums."""
    cdef double lower = d.root_bound[2 * j]
    return d.is_integer[j] and lower + d.root_bound[2 * j + 1] == -1 and fabs(lower) < LARGEST_BINARY


cdef inline bint is_nogood_reason(int reason) noexcept nogil:
    return reason < UNEXPLAINED


cdef inline int nogood_reason(int number) noexcept nogil:
    """The reason that stands for a nogood. It is its own inverse."""
    return UNEXPLAINED - 1 - number


cdef inline double sign_of(int literal) noexcept nogil:
    return 1 - 2 * (literal & 1)


cdef inline double value_of(const double* x, int literal) noexcept nogil:
    return sign_of(literal) * x[literal >> 1]


cdef inline int count_locks(const Domain* d, int literal) noexcept nogil:
    """The number of rows that an increase in the literal could violate. The objective is not counted."""
    cdef int first = d.uses.start[literal], end = d.uses.start[literal + 1]
    return end - first - (end > first and d.uses.index[end - 1] == d.count)
