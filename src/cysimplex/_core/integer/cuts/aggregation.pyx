"""MIR cuts from sums of a few of the model's rows (Marchand and Wolsey 2001).

A continuous column that is far from its bounds weakens the cut. So if a sum gives no cut, another tight row
is added to cancel such a column. The rows that are summed form a *path*.
"""

from libc.math cimport INFINITY, fabs

from ...base.memory cimport Pool, release
from ...base.random cimport random_fraction
from ...base.sparse cimport Packed, line_of
from ..parts cimport FLOW_COVER_CUTS
from ..state cimport has_part
from .knapsack cimport bound_distance
from .mixing cimport Mixture, clear_mixture, mix_equation, open_mixture
from .rounding cimport round_equation
from .separator cimport add_row_to_equation, clear, has_cancelled, may_go_on

cdef const int LONGEST_PATH = 6  # in rows
cdef const double TIGHT = 1e-6  # a row or a column this near to a bound is taken to be at it
# A row's multiplier lies between 1 / this and this, to keep the cut well scaled.
cdef const double LARGEST_FACTOR = 1e4

# The next row of a path and its multiplier. row is -1 if there is none.
cdef struct Link:
    int row
    double factor


cdef void separate_aggregations(Separator* sep) noexcept nogil:
    """Start a path at each tight row. The first is random, so the work limit skips different rows."""
    cdef int k, i, m = sep.search.model.m
    cdef int first = <int>(m * random_fraction(&sep.search.random))
    cdef Pool pool = Pool(NULL, False)
    cdef Mixture[2] mixtures
    for k in range(2):
        open_mixture(&pool, &mixtures[k], sep.n + sep.m)
    sep.pool.failed |= pool.failed
    for k in range(m):
        i = (first + <long long>k) % m
        if bound_distance(sep, sep.n + i) <= TIGHT and may_go_on(sep):
            follow_path(sep, i, &mixtures[0])
            clear(&sep.equation)
            clear_mixture(&mixtures[0])
            clear_mixture(&mixtures[1])
    release(&pool)


cdef void follow_path(Separator* sep, int first_row, Mixture* mixtures) noexcept nogil:
    """There is a mixture for each sign of the equation."""
    cdef bint is_rounded = False
    cdef Link link = Link(first_row, 1)
    cdef int _
    for _ in range(LONGEST_PATH):
        add_row_to_equation(sep, link.row, link.factor)
        if not is_rounded:
            is_rounded = round_equation(sep, 1) | round_equation(sep, -1)
        if has_part(sep.search, FLOW_COVER_CUTS):
            mix_equation(sep, &mixtures[0], 1)
            mix_equation(sep, &mixtures[1], -1)
        link = choose_link(sep)
        if link.row < 0:
            return


cdef Link choose_link(Separator* sep) noexcept nogil:
    """Choose a row to cancel the continuous column that is furthest from its bounds and has such a row."""
    cdef Link link, best = Link(-1, 0)
    cdef double weight, distance, furthest = TIGHT
    cdef int k, j
    for k in range(sep.equation.count):
        j = sep.equation.index[k]
        if j < sep.n and not sep.is_integer[j]:
            weight, distance = sep.equation.value[j], bound_distance(sep, j)
            if distance > furthest and not has_cancelled(&sep.equation, j):
                link = cancelling_row(sep, j, weight)
                if link.row >= 0:
                    best, furthest = link, distance
    return best


cdef Link cancelling_row(Separator* sep, int j, double weight) noexcept nogil:
    """A tight row in column j that is not yet on the path. Short rows are preferred, with some randomness."""
    cdef Packed column = line_of(&sep.search.model.columns, j)
    cdef Link best = Link(-1, 0)
    cdef double length, factor, shortest = INFINITY
    cdef int k, i
    for k in range(column.count):
        i, factor = column.index[k], -weight / column.value[k]
        if sep.equation.size[sep.n + i] != 0 or bound_distance(sep, sep.n + i) > TIGHT:
            continue
        length = (sep.rows.start[i + 1] - sep.rows.start[i]) * (1 + random_fraction(&sep.search.random))
        if length < shortest and 1 / LARGEST_FACTOR <= fabs(factor) <= LARGEST_FACTOR:
            best, shortest = Link(i, factor), length
    sep.search.monitor.work += 5LL * column.count
    return best
