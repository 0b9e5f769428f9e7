"""The loop of the active-set method."""

from libc.math cimport isfinite
from libc.stdint cimport int64_t
from libc.string cimport memset

from ..base.memory cimport release
from ..base.monitor cimport ACTIVE_SET_STAGE, clear_numerical_error, end_stage, iterations
from ..base.outcome cimport (
    INTERRUPTED, ITERATION_LIMIT, NUMERICAL_ERROR, OPTIMAL, OUT_OF_MEMORY, PAUSED, TIME_LIMIT, UNFINISHED,
)
from ..base.vectors cimport inner_product
from ..model.answer cimport BASIC
from ..model.method cimport no_contents
from ..simplex.refactorization cimport ensure_factored
from ..simplex.state cimport apply_settings, free_simplex
from .extract cimport extract_target, may_change_sets
from .holding cimport hold_at_bound
from .leaps cimport leap, leap_pays
from .loading cimport choose_sets, copy_costs_and_bounds, load_quadratic, propose_sides
from .loosening cimport loosen_variable
from .slacks cimport advance_slacks, find_first_event, invent_slacks, measure_margins
from .subspace cimport find_target, largest_price

cdef const int STEPS_PER_VARIABLE = 20  # after so many, rounding errors must be driving the run in a circle
cdef const int SPARE_STEPS = 200
# After so many steps in a row that go less than this share of the way, new shifts are imagined.
cdef const int MOST_IDLE_STEPS = 20
cdef const double LEAST_SHARE = 1e-12
cdef const int LEAST_CHANGES = 10  # of the sets, between one choice of a basis and the next
cdef const int MOST_TARGET_REFINEMENTS = 4
cdef const double BALANCED_PRICE = 1e-13  # of the largest: the imbalance that an optimum may keep


cdef bint start_active_set(
    ActiveSet* a, const Model* model, const Settings* settings, const Answer* start
) noexcept nogil:
    """False if out of memory."""
    a.is_loaded = load_quadratic(a, model, settings)
    if a.is_loaded:
        propose_sides(a, start)
        copy_costs_and_bounds(a, model)
    return a.is_loaded


cdef void restart_active_set(ActiveSet* a, const Model* model) noexcept nogil:
    """The next run is on new costs and bounds, from the sets and the factors of the last."""
    copy_costs_and_bounds(a, model)
    a.is_paused, a.next_proposal = False, min(a.next_proposal, 0)
    a.may_leap, a.leaps = True, 0


cdef Outcome run_active_set(
    ActiveSet* a, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil:
    """The answer's statuses are the sides. UNBOUNDED says only that there is no optimum, and has no ray."""
    cdef Outcome outcome = UNFINISHED
    answer.holds = no_contents()
    if not a.is_paused:
        apply_settings(&a.simplex, settings, monitor)
        a.random, a.has_slacks, a.refinements = settings.seed, False, 0
        a.step_budget = iterations(monitor) + STEPS_PER_VARIABLE * <int64_t>a.simplex.lp.total + SPARE_STEPS
    while outcome == UNFINISHED:
        outcome = PAUSED if monitor.work >= monitor.pause_at else active_set_iteration(a)
    a.is_paused = outcome == PAUSED
    clear_numerical_error(monitor)
    if outcome != PAUSED and outcome != OUT_OF_MEMORY:
        extract_target(a, outcome, answer)
    a.has_sets &= outcome in (OPTIMAL, PAUSED, TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED)
    end_stage(monitor, ACTIVE_SET_STAGE)
    return outcome


cdef void free_active_set(ActiveSet* a) noexcept nogil:
    free_simplex(&a.simplex)
    release(&a.factor.pool)
    release(&a.pool)
    memset(a, 0, sizeof(ActiveSet))


cdef Outcome active_set_iteration(ActiveSet* a) noexcept nogil:
    """One change of the sets."""
    cdef double share
    if not a.has_sets:
        a.has_slacks, a.changes = False, 0
        return choose_sets(a)
    if not ensure_factored(&a.simplex.basis, &a.simplex.lp):
        return a.simplex.monitor.stop_reason
    if not find_target(a, a.refinements > 0) and may_choose_again(a):
        return UNFINISHED
    if not isfinite(inner_product(a.value, a.gradient, a.simplex.lp.total)):
        return NUMERICAL_ERROR
    measure_margins(a)
    if leap_pays(a):
        return UNFINISHED if leap(a) else a.simplex.monitor.stop_reason
    if not a.has_slacks:
        invent_slacks(a)
        a.has_slacks = True
    cdef int event = find_first_event(a, &share)
    if event < 0:
        return UNFINISHED if needs_refinement(a) else OPTIMAL
    if not may_change_sets(a):
        return a.simplex.monitor.stop_reason
    advance_slacks(a, share)
    a.idle_steps = a.idle_steps + 1 if share < LEAST_SHARE else 0
    if a.idle_steps > MOST_IDLE_STEPS:
        a.has_slacks, a.idle_steps = False, 0
    if a.side[event >> 1] == BASIC:
        return hold_at_bound(a, event >> 1, event & 1, True)
    return loosen_variable(a, event >> 1, event & 1)


cdef bint may_choose_again(ActiveSet* a) noexcept nogil:
    """Ask for a better conditioned basis and a new factor, unless these are new."""
    if a.changes < LEAST_CHANGES:
        return False
    a.has_sets, a.next_proposal = False, -1
    return True


cdef bint needs_refinement(ActiveSet* a) noexcept nogil:
    """A target has the rounding errors of the step that led to it, so it is always refined once."""
    a.refinements += 1
    if a.refinements == 1:
        return True
    return a.refinements <= MOST_TARGET_REFINEMENTS and a.imbalance > BALANCED_PRICE * largest_price(a)
