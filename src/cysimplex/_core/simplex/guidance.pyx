"""Start the dual simplex method from a guess at the optimal point x and row duals y.

The logical basis has the duals y if the logical of row i is given the cost -y_i. Each column then has the
guess's reduced cost z, so those that the guess expects to be basic are the first to enter.

For an equation that cost changes nothing. Any other row with y_i != 0 is *pinned*: its logical is fixed at
the bound that the sign of y_i selects. The dual step that takes it out of the basis, or that brings y_i to
zero, gives it back its true bounds and cost.

Each column also gets a *fence*, which is an artificial bound far beyond its guessed value. A reduced cost
that the guess's error gives the wrong sign then needs only a flip. The fences go when the implied box does
(dual.pyx), so the guess only chooses the path, and cannot change the answer.
"""

from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from ..base.sparse cimport dot_line
from ..model.answer cimport AT_ZERO
from .basis cimport make_nonbasic
from .perturbation cimport cost_perturbation


cdef const double LEAST_PINNED_DUAL = 1e-5  # a smaller scaled dual is taken for the guess's error
cdef const double NEAR_BOUND = 1e-6  # a value this near its bound, relatively, is taken to rest on it
# A column's farther bound is brought in to this many times its room, or the typical room if that is more.
cdef const double FENCE_DISTANCE = 1000.0
# Among columns with equal reduced costs, those that the guess uses should enter first. So the others are
# perturbed this many times as much.
cdef const double IDLE_PERTURBATION = 10.0


cdef void follow_guess(
    WorkingProblem* lp, Basis* basis, Workspace* work, Perturbation* perturbation, const Answer* guess
) noexcept nogil:
    """Alter the working costs and bounds. The logical basis must be installed, and stays dual feasible."""
    cdef double* y = work.by_row
    cdef double value, typical = typical_room(lp, guess)
    cdef int j
    for j in range(lp.n, lp.total):
        y[j - lp.n] = pin_logical(lp, j, guess.price[j] * lp.scale[j] * fabs(lp.cost_scale))
    for j in range(lp.n):
        value = guess.value[j] / lp.scale[j]
        fence_column(lp, j, value, FENCE_DISTANCE * max(typical, room_at(lp, j, value)))
        place_column(lp, basis, perturbation, j, value, lp.cost[j] - dot_line(&lp.columns, j, y))
    memset(y, 0, lp.m * sizeof(double))
    lp.costs_altered = lp.bounds_altered = True


cdef inline double pin_logical(WorkingProblem* lp, int j, double dual) noexcept nogil:
    """Return the dual that the row is given, which is zero if it has no bound to suit this one."""
    cdef double bound = lp.lower[j] if dual > 0 else lp.upper[j]
    if fabs(bound) == INFINITY or (fabs(dual) < LEAST_PINNED_DUAL and lp.lower[j] < lp.upper[j]):
        return 0
    lp.lower[j] = lp.upper[j] = bound
    lp.cost[j] = -dual
    return dual


cdef inline double room_at(const WorkingProblem* lp, int j, double value) noexcept nogil:
    """The distance from the nearer true bound, or 0 if only the guess's rounding keeps them apart."""
    cdef double room = min(value - lp.true_lower[j], lp.true_upper[j] - value)
    return room if room > NEAR_BOUND * fabs(value) else 0


cdef double typical_room(const WorkingProblem* lp, const Answer* guess) noexcept nogil:
    """The mean over the columns that lie between their bounds and are not free, or 1 if there are none."""
    cdef double room, total = 0
    cdef int j, count = 0
    for j in range(lp.n):
        room = room_at(lp, j, guess.value[j] / lp.scale[j])
        if 0 < room < INFINITY:
            total, count = total + room, count + 1
    return total / count if count else 1


cdef inline void fence_column(WorkingProblem* lp, int j, double value, double distance) noexcept nogil:
    """Bring the farther bound within this distance of the value."""
    if lp.true_upper[j] - value > value - lp.true_lower[j]:
        lp.upper[j] = min(lp.upper[j], max(value, lp.lower[j]) + distance)
    else:
        lp.lower[j] = max(lp.lower[j], min(value, lp.upper[j]) - distance)


cdef inline void place_column(
    WorkingProblem* lp, Basis* basis, Perturbation* perturbation, int j, double value, double reduced_cost
) noexcept nogil:
    """Put it at the bound that suits its reduced cost, and perturb that. A free column's becomes zero."""
    make_nonbasic(basis, lp, j, reduced_cost < 0)
    if basis.status[j] == AT_ZERO:
        lp.cost[j] -= reduced_cost
    else:
        lp.cost[j] += basis.direction[j] * cost_perturbation(
            perturbation, lp, j, 1 if room_at(lp, j, value) > 0 else IDLE_PERTURBATION
        )


cdef double pinned_reach(const WorkingProblem* lp, const Basis* basis, const Pivot* pivot) noexcept nogil:
    """The dual step that brings the leaving row's pinned dual to zero, or infinity if none does."""
    cdef int j = basis.variable[pivot.position]
    return fabs(lp.cost[j]) if is_pinned(lp, j) and (lp.cost[j] < 0) == pivot.leaves_at_upper else INFINITY


cdef double unpin(WorkingProblem* lp, Basis* basis, int position) noexcept nogil:
    """Give a basic logical its true bounds and cost. Return the dual that the pin gave its row."""
    cdef int j = basis.variable[position]
    cdef double dual = -lp.cost[j]
    lp.lower[j] = basis.at[position].lower = lp.true_lower[j]
    lp.upper[j] = basis.at[position].upper = lp.true_upper[j]
    lp.cost[j] = 0
    return dual


cdef void unpin_leaving(WorkingProblem* lp, Basis* basis, Pivot* pivot) noexcept nogil:
    """After the steps of a pivot: a pinned logical leaves at the bound that it was pinned to."""
    cdef int j = basis.variable[pivot.position]
    if is_pinned(lp, j):
        pivot.leaves_at_upper = lp.cost[j] > 0
        basis.reduced_cost[j] += unpin(lp, basis, pivot.position)
