"""Start the dual simplex method from a guess at the optimal point and duals.

The first basis takes the columns that the guess puts between their bounds, as far as they are independent.
Primal pushes bring the others to their bounds without losing feasibility. Meanwhile each row with a dual
y_i != 0 is *pinned* to the bound that the sign of y_i selects.

Costs are then shifted, so that the basis has the duals y and is dual feasible. The dual simplex mends the
error of the point, the true costs come back, and the primal simplex mends the error of the duals
(simplex/optimize.pyx). So the guess only chooses the path, and cannot change the answer.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int64_t

from ..base.memory cimport release
from ..base.monitor cimport clear_numerical_error
from ..base.sparse cimport add_line, dot_line
from ..model.answer cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from ..simplex.basis cimport Basis
from ..simplex.dual cimport start_guided_dual
from ..simplex.first_basis cimport install_first_basis
from ..simplex.method cimport abandon_run
from ..simplex.perturbation cimport restore_bounds
from ..simplex.working_problem cimport WorkingProblem
from .primal_push cimport push_values
from .state cimport Crossover, open_crossover, rest_nonbasic

cdef const double LEAST_PINNED_DUAL = 1e-5  # a smaller scaled dual is taken for the guess's error
cdef const double NEAR_BOUND = 1e-6  # a value this near its bound, relatively, is taken to rest on it
# A column with no larger pivot is left out of the first basis, since an ill-conditioned basis would magnify
# the guess's errors.
cdef const double LEAST_GUESSED_PIVOT = 0.03
# The pushes may take the work of reading the model this many times. Any value that is left jumps to a bound.
cdef const int64_t MOST_PUSH_STEPS = 1000


cdef void take_guess(
    Simplex* s, const Settings* settings, Monitor* monitor, const Answer* guess
) noexcept nogil:
    """The state is cold, and is left paused. If the solve must stop, it is left cold."""
    cdef Crossover c
    if open_crossover(&c, s, settings, monitor):
        pin_logicals(&s.lp, guess)
        scale_guess(&c, guess)
        if install_first_basis(s, c.room, LEAST_GUESSED_PIVOT):
            c.work_limit = monitor.work + MOST_PUSH_STEPS * (s.lp.columns.start[s.lp.total] + s.lp.total)
            push_values(&c)
            rest_nonbasic(&c)
    release(&c.pool)
    if monitor.is_stopped:
        clear_numerical_error(monitor)
        abandon_run(s)
    else:
        shift_costs(&s.lp, &s.basis)
        restore_bounds(&s.perturbation, &s.lp, &s.basis)
        start_guided_dual(s)


cdef void pin_logicals(WorkingProblem* lp, const Answer* guess) noexcept nogil:
    """A basic logical with the cost -y_i gives its row the dual y_i. One that suits no bound is dropped."""
    cdef double dual, bound
    cdef int j
    for j in range(lp.n, lp.total):
        dual = guess.price[j] * lp.scale[j] * fabs(lp.cost_scale)
        bound = lp.lower[j] if dual > 0 else lp.upper[j]
        if fabs(bound) < INFINITY and (fabs(dual) >= LEAST_PINNED_DUAL or lp.lower[j] == lp.upper[j]):
            lp.lower[j] = lp.upper[j] = bound
            lp.cost[j] = -dual
    lp.costs_altered = lp.bounds_altered = True


cdef void scale_guess(Crossover* c, const Answer* guess) noexcept nogil:
    """The rows' values follow from the columns', and all are brought within their bounds."""
    cdef const WorkingProblem* lp = &c.simplex.lp
    cdef double value, below, above
    cdef int j
    for j in range(lp.n):
        value = guess.value[j] / lp.scale[j]
        below, above = value - lp.lower[j], lp.upper[j] - value
        c.room[j] = min(below, above)
        if not c.room[j] > NEAR_BOUND * fabs(value):
            value, c.room[j] = lp.lower[j] if below < above else lp.upper[j], 0
        c.value[j] = value
        if value != 0:
            add_line(&lp.columns, j, value, c.value + lp.n)
    for j in range(lp.n, lp.total):
        c.value[j] = min(max(c.value[j], lp.lower[j]), lp.upper[j])
        c.room[j] = lp.lower[j] < lp.upper[j]


cdef void shift_costs(WorkingProblem* lp, Basis* basis) noexcept nogil:
    """Under the pinned duals, bring each reduced cost that does not suit its variable's status to zero.

    A nonbasic logical gets its true cost back, so that its reduced cost is its row's dual.
    """
    cdef double reduced_cost
    cdef int j
    for j in range(lp.n):
        reduced_cost = lp.cost[j] + dot_line(&lp.columns, j, lp.cost + lp.n)
        if basis.status[j] == AT_ZERO or reduced_cost * basis.direction[j] <= 0:
            lp.cost[j] -= reduced_cost
    for j in range(lp.n, lp.total):
        if basis.status[j] != BASIC and lp.cost[j] != 0:
            basis.status[j], lp.cost[j] = AT_UPPER if lp.cost[j] > 0 else AT_LOWER, 0
