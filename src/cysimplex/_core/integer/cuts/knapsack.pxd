from libc.math cimport fabs

from ...base.sums cimport EPSILON
from ...model.integrality cimport upwards
from .separator cimport Limit, Separator, Term, move_to_limit

cdef extern from *:
    const double AT_BOUND "1e-6"  # a variable this near to a bound is taken to be at it

# The inequality sum of terms <= limit. The first `active` terms are those that were positive at the point
# when it was made.
cdef struct Knapsack:
    Term* terms
    int count
    int active
    Limit limit

cdef extern double bound_distance(const Separator* sep, int variable) noexcept nogil
cdef extern bint make_knapsack(Separator* sep, Knapsack* row, double sign) noexcept nogil
cdef extern void restore_term(Separator* sep, const Term* term, double weight, Limit* limit) noexcept nogil


cdef inline double safe_limit(const Knapsack* row) noexcept nogil:
    return upwards(row.limit.value + row.limit.error)


cdef inline void flip(Knapsack* row, Term* term) noexcept nogil:
    """Complement the term: t becomes width - t. The error allows for rounding in a huge width."""
    move_to_limit(&row.limit, term.weight, EPSILON * fabs(term.weight), term.width)
    term.weight, term.value, term.literal = -term.weight, term.width - term.value, term.literal ^ 1
