# The conditions that keep the rules safe for an integer program.
#
# An LP's answer is proved afterwards on the caller's model, but nothing can detect that presolve has
# discarded an integer optimum. So every reduction allows for its rounding errors, and the rules that combine
# rows apply only to *tame* rows: those whose numbers are so moderate that rounding stays well under the
# tolerance. For an LP, the tests here restrict nothing.

from libc.math cimport INFINITY, fabs

from ..model.model cimport FAR_BOUND
from .presolver cimport Presolver
from .records cimport Interval

cdef extern bint is_tame_row(Presolver* p, int i) noexcept nogil
cdef extern bint makes_whole(Presolver* p, int i, int j, double entry) noexcept nogil
cdef extern bint may_move_cost(Presolver* p, int i, double factor) noexcept nogil
cdef extern Interval eased(const Presolver* p, int i, int j, Interval term) noexcept nogil


cdef inline bint may_rest_at(const Presolver* p, double bound) noexcept nogil:
    """Whether a dual argument may fix a column at this bound: finite, and in an integer program not far."""
    return fabs(bound) < (INFINITY if p.is_integer == NULL else FAR_BOUND)
