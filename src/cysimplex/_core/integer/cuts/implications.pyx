"""Implied bound cuts, found by probing (Savelsbergh 1994).

If setting a binary literal t to 1 raises the bound of a literal u from b to c, then u >= b + (c - b) t.
"""

from ...base.sparse cimport Packed
from ...model.integrality cimport downwards, upwards
from ..domain cimport Domain, backtrack, is_binary, sign_of, value_of, width_of
from ..propagation cimport assume, deduce
from ..structure.implications cimport implied_by, record_implications
from .candidates cimport offer_cut
from .separator cimport Limit, add_to, may_go_on, move_to_limit, offer_variable_bound

cdef const double LEAST_IMPLIED_VIOLATION = 1e-4  # a cut that the point violates by less is not offered
cdef const double LARGEST_RISE = 1e6  # a larger c - b would give a badly scaled cut


cdef void separate_implications(Separator* sep) noexcept nogil:
    """Use what both values of each fractional binary column imply. At the root, new columns are probed.

    If one value is infeasible, the column is fixed at the other, which may empty the domain.
    """
    cdef Domain* d = &sep.search.domain
    cdef Packed implied
    cdef int k, j, e, literal
    for k in range(sep.search.fractional_count):
        j = sep.search.fractional[k].item
        for literal in range(2 * j, 2 * j + 2):
            if not is_binary(d, j) or d.is_empty or not may_go_on(sep):
                break
            if sep.is_root and sep.search.implications.line[literal] < 0 and width_of(d, j) == 1:
                probe_literal(sep, literal)
            implied = implied_by(&sep.search.implications, literal)
            for e in range(implied.count):
                use_implication(sep, literal, implied.index[e], implied.value[e])
            sep.search.monitor.work += 5LL * implied.count


cdef void probe_literal(Separator* sep, int literal) noexcept nogil:
    cdef Domain* d = &sep.search.domain
    cdef Py_ssize_t mark = d.changes
    cdef double down = d.bound[literal]
    cdef bint is_possible = assume(d, literal, down + 1)
    if is_possible:
        record_implications(&sep.search.implications, d, literal, mark)
    backtrack(d, mark)
    if not is_possible:
        deduce(d, literal ^ 1, -down)


cdef void use_implication(Separator* sep, int cause, int literal, double bound) noexcept nogil:
    """Offer the cut if it is violated, and as a variable bound for MIR cuts if the literal is continuous.

    Setting the literal `cause` raises the other to this bound.
    """
    cdef double base = sep.bound[literal], rise = downwards(bound - base), down = sep.bound[cause]
    cdef Limit limit = Limit(-base, 0)
    if not 0 < rise < LARGEST_RISE or literal >> 1 == cause >> 1:
        return
    move_to_limit(&limit, -rise, 0, down)
    if not sep.is_integer[literal >> 1]:
        offer_variable_bound(
            sep, literal, cause >> 1, rise * sign_of(cause), -upwards(limit.value + limit.error), 0
        )
    if value_of(sep.x, literal) < base + rise * (value_of(sep.x, cause) - down) - LEAST_IMPLIED_VIOLATION:
        add_to(&sep.sum, literal >> 1, -sign_of(literal), 0)
        add_to(&sep.sum, cause >> 1, rise * sign_of(cause), 0)
        offer_cut(sep, limit)
