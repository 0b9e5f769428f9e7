# The data that one round of cut separation works on. Its *variables* are the relaxation's, unscaled: the
# columns, and then the rows' activities. Each has two literals, as in domain.pxd. *The point* is the
# relaxation's optimum, which the cuts must separate.
#
# Every computed coefficient, or *weight*, carries a bound on its rounding error, and the cut is weakened by
# enough to cover it (Cook, Dash, Fukasawa and Goycoolea 2009). That takes a bound on the variable. Where the
# bound is infinite or far, the error is covered only near the point: see reach_of.

from libc.math cimport fabs
from libc.stdint cimport int8_t

from ...base.memory cimport Pool
from ...base.monitor cimport must_stop
from ...base.sorting cimport Ranked
from ...base.sparse cimport Entries, Matrix, Packed
from ...base.sums cimport EPSILON
from ...model.model cimport FAR_BOUND
from ..domain cimport value_of
from ..state cimport Search
from ..witness cimport Discard

cdef extern from *:
    # A weight within this fraction of the size of its terms has cancelled, and is dropped.
    const double CANCELLATION "1e-12"
    # A variable with an infinite or far bound is assumed no larger than this + 2 |value at the point|.
    const double UNBOUNDED_REACH "100.0"

# A sparse sum of vectors, with error bounds. value, size and error are dense, by variable.
cdef struct Combination:
    double* value
    double* size   # the sum of the sizes of each value's terms; zero if the variable is not listed
    double* error  # the most by which each value can miss the exact one
    int* index     # the first count entries list the variables that have terms
    int count

# The right-hand side of an inequality. The exact one is at most value + error.
cdef struct Limit:
    double value
    double error

# A variable bound, literal >= slope * x_col + constant, where col is an integer column. Its rounding errors
# are already covered.
cdef struct VariableBound:
    double slope
    double constant
    double distance  # its slack at the point; infinite if the literal has no variable bound
    int col

# weight * t, where t >= 0 is a literal less its lower bound.
cdef struct Term:
    double weight
    double value               # of t at the point
    double width               # the most that t can be
    int literal
    int8_t is_integer
    int8_t has_variable_bound  # True if t is measured from the literal's variable bound

# A candidate cut a'x <= limit, where a is Separator.entries from start to end.
cdef struct Cut:
    double limit
    double norm      # the Euclidean norm of a
    double efficacy  # violation / norm: the distance by which it cuts off the point
    int start
    int end
    int stored       # its number in the pool, or -1

cdef struct Separator:
    Pool pool
    Search* search
    bint is_root
    int n
    int m                          # the relaxation's rows, with the cuts of earlier rounds
    Matrix rows
    const double* x                # by variable: the point
    double* bound                  # by literal: its lower bound at the root, so that the cuts hold everywhere
    int8_t* is_integer             # by variable
    VariableBound* variable_bound  # by literal of a continuous column
    Discard kind                   # the family of cuts being separated, for the audit
    long long work_limit           # the value of monitor.work at which that family stops

    Combination equation  # a sum of multiples of a_i'x - activity_i, so it equals zero
    Combination sum       # scratch, and the cut being built; empty between cuts
    Term* terms           # scratch for a knapsack, with room for each variable
    Ranked* items         # scratch of the same length

    Entries entries  # of all the candidates
    Cut* cuts        # this round's candidates
    int count
    int capacity

cdef extern bint begin_round(Separator* sep) noexcept nogil
cdef extern void add_row_to_equation(Separator* sep, int i, double factor) noexcept nogil
cdef extern void offer_variable_bound(
    Separator* sep, int literal, int col, double slope, double constant, double error
) noexcept nogil


cdef inline Packed entries_of(const Separator* sep, const Cut* cut) noexcept nogil:
    return Packed(cut.end - cut.start, sep.entries.index + cut.start, sep.entries.value + cut.start)


cdef inline void add_to(Combination* total, int index, double value, double error) noexcept nogil:
    """Add a term. Two roundings in computing value are allowed for, and error bounds any further error."""
    if value == 0:
        return
    if total.size[index] == 0:
        total.index[total.count] = index
        total.count += 1
    total.value[index] += value
    total.size[index] += fabs(value)
    total.error[index] += error + EPSILON * (fabs(value) + fabs(total.value[index]))


cdef inline bint has_cancelled(const Combination* total, int index) noexcept nogil:
    return fabs(total.value[index]) <= CANCELLATION * total.size[index] + 2 * total.error[index]


cdef inline void clear(Combination* total) noexcept nogil:
    cdef int k, index
    for k in range(total.count):
        index = total.index[k]
        total.value[index] = total.size[index] = total.error[index] = 0
    total.count = 0


cdef inline void move_to_limit(Limit* limit, double weight, double error, double bound) noexcept nogil:
    """Move the constant weight * bound from the left-hand side to the right. error bounds the weight's."""
    if bound != 0:
        limit.value -= weight * bound
        limit.error += error * fabs(bound) + EPSILON * (fabs(weight * bound) + fabs(limit.value))


cdef inline double simple_distance(const Separator* sep, int literal) noexcept nogil:
    """How far the literal is above its lower bound at the point."""
    return value_of(sep.x, literal) - sep.bound[literal]


cdef inline int nearer_literal(const Separator* sep, int variable) noexcept nogil:
    """The one of the variable's literals that is nearer to its lower bound at the point."""
    return 2 * variable + (simple_distance(sep, 2 * variable + 1) < simple_distance(sep, 2 * variable))


cdef inline double drift_of(const Separator* sep, int variable) noexcept nogil:
    """The drift of a model's row (model/integrality.pxd) if the variable is its activity; otherwise 0."""
    cdef int i = variable - sep.n
    return sep.search.reduction.program.leeway[i].drift if 0 <= i < sep.search.model.m else 0


cdef inline double reach_of(const Separator* sep, int variable) noexcept nogil:
    """The largest |value| that the variable is taken to have, which multiplies the error in its weight."""
    cdef double largest = max(fabs(sep.bound[2 * variable]), fabs(sep.bound[2 * variable + 1]))
    return largest if largest < FAR_BOUND else min(largest, UNBOUNDED_REACH + 2 * fabs(sep.x[variable]))


cdef inline void drop_cancelled(
    const Separator* sep, const Combination* total, int variable, Limit* limit
) noexcept nogil:
    """Relax the limit by enough to leave out a variable whose weight has cancelled."""
    limit.error += (fabs(total.value[variable]) + total.error[variable]) * reach_of(sep, variable)


cdef inline double exact_weight(
    const Separator* sep, int variable, double weight, double error, Limit* limit
) noexcept nogil:
    """Return a weight that is valid wherever the true one lies within the error, and relax the limit to suit.

    With the variable measured from its smaller bound in size, a weight that is too low only weakens the cut.
    """
    cdef double lower = fabs(sep.bound[2 * variable]), upper = fabs(sep.bound[2 * variable + 1])
    if min(lower, upper) >= FAR_BOUND:
        limit.error += error * reach_of(sep, variable)
        return weight
    limit.error += 4 * error * min(lower, upper)
    return weight - 2 * error if lower <= upper else weight + 2 * error


cdef inline bint may_go_on(const Separator* sep) noexcept nogil:
    if sep.search.monitor.work >= sep.work_limit or sep.pool.failed:
        return False
    return not must_stop(sep.search.monitor)
