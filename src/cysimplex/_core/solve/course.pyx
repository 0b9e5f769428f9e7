"""The course of a cold run: the dual simplex first, and a change of course if that will take long.

Easy models are solved in the first turns. For the others, a first-order method estimates the optimum, and the
simplex method starts again from a basis that the estimate suggests (crossover/guess.pyx). Between the turns,
the interior point may take over (choice.pyx).

Work is measured here in *steps*. A step is the work of reading the model once.
"""

from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX, int64_t
from libc.string cimport memset

from ..base.monitor cimport iterations, ran_out_of_memory
from ..base.outcome cimport OUT_OF_MEMORY, PAUSED, UNFINISHED
from ..crossover.guess cimport take_guess
from ..estimate.method cimport free_estimate, read_estimate, settle_estimate, start_estimate
from ..estimate.state cimport Estimator
from ..model.model cimport model_size
from ..model.settings cimport INTERIOR, OFF, RIVAL_METHOD, allows_restart, leaves_choice
from ..simplex.method cimport abandon_run, count_infeasibilities, run_simplex
from .choice cimport Choice, change_to_interior, close_choice, interior_is_due, open_choice
from .interior_road cimport begin_with_interior

# A turn of the simplex method lasts for the longest of these: steps, work, and a share of its earlier turns.
cdef const double LEAST_TURN_STEPS = 25
cdef const double LEAST_TURN_WORK = 3e5
cdef const double TURN_GROWTH = 0.5

# The *steps left* are those of one pivot for each infeasibility. The estimate is made once they, plus a
# share of the steps taken, exceed STEPS_FOR_ESTIMATE * sqrt(1 + n / m). It pays less on a wide model.
cdef const double STEPS_FOR_ESTIMATE = 35
cdef const double SHARE_OF_STEPS_TAKEN = 0.1

# A run's *stake* is the work that it has taken since it last started, plus a number of pivots for each
# infeasibility, up to FORESIGHT times the work taken. That bounds the loss, whichever method is the better.
cdef const double PIVOTS_PER_INFEASIBILITY = 4
cdef const double FORESIGHT = 2
# A very long run is far from its end, however few infeasibilities it has. So the stake is at least the work
# taken times 1 for every LONG_RUN steps, up to a limit.
cdef const double LONG_RUN = 2000
cdef const double MOST_LONG_RUNS = 8
cdef const double STEPS_OF_RESTART = 1000  # the least stake of a run that is about to make its estimate

cdef struct Course:
    Simplex* simplex
    const Model* model
    Monitor* monitor
    const Settings* settings
    Choice choice
    bint may_estimate
    double steps_taken  # by the simplex method, since it last started
    double steps_left   # as measured in the last turn


cdef Outcome steer_simplex(
    Simplex* s, const Model* model, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil:
    """As run_simplex, but it does not pause. The state holds this model."""
    cdef Outcome outcome = UNFINISHED
    cdef Course course
    if s.run.is_cold and settings.method == INTERIOR:
        outcome = begin_with_interior(s, model, settings, monitor, answer)
        if outcome != UNFINISHED:
            return outcome
    if not (s.run.is_cold and may_change_course(settings)):
        return run_simplex(s, settings, monitor, answer)
    memset(&course, 0, sizeof(Course))
    course.simplex, course.model, course.monitor, course.settings = s, model, monitor, settings
    course.may_estimate = settings.method != RIVAL_METHOD and settings.crash != OFF
    open_choice(&course.choice, model, settings, monitor)
    while outcome == UNFINISHED:
        outcome = take_simplex_turn(&course, answer)
        if outcome == PAUSED:
            outcome = review_course(&course, answer)
    close_choice(&course.choice)
    return outcome


cdef inline bint may_change_course(const Settings* settings) noexcept nogil:
    cdef bint is_free = leaves_choice(settings) or settings.method in (INTERIOR, RIVAL_METHOD)
    return is_free and allows_restart(settings)


cdef Outcome review_course(Course* course, Answer* answer) noexcept nogil:
    """Between two turns of the simplex method. UNFINISHED says that it is to have another."""
    cdef bint wants_estimate = estimate_is_due(course)
    cdef double stake = max(steps_at_stake(course), wants_estimate * STEPS_OF_RESTART)
    if interior_is_due(&course.choice, stake * model_size(course.model)):
        course.may_estimate = False
        return change_to_interior(&course.choice, course.simplex, answer)
    if wants_estimate and not start_from_estimate(course, answer):
        return OUT_OF_MEMORY
    return UNFINISHED


cdef inline double steps_at_stake(const Course* course) noexcept nogil:
    cdef double taken = course.steps_taken
    cdef double foreseen = min(taken + PIVOTS_PER_INFEASIBILITY * course.steps_left, FORESIGHT * taken)
    return max(foreseen, taken * min(taken / LONG_RUN, MOST_LONG_RUNS))


cdef Outcome take_simplex_turn(Course* course, Answer* answer) noexcept nogil:
    cdef Monitor* monitor = course.monitor
    cdef int64_t work = monitor.work, pivots = iterations(monitor)
    cdef double step = model_size(course.model)
    cdef double steps = max(LEAST_TURN_STEPS, TURN_GROWTH * course.steps_taken)
    monitor.pause_at = work + <int64_t>max(steps * step, LEAST_TURN_WORK)
    cdef Outcome outcome = run_simplex(course.simplex, course.settings, monitor, answer)
    monitor.pause_at = INT64_MAX
    steps, pivots = (monitor.work - work) / step, iterations(monitor) - pivots
    course.steps_taken += steps
    course.steps_left = 0
    if outcome == PAUSED and pivots > 0:
        course.steps_left = count_infeasibilities(course.simplex) * steps / pivots
    return outcome


cdef inline bint estimate_is_due(const Course* course) noexcept nogil:
    cdef double width = course.model.n / (course.model.m + 1.0)
    cdef double steps = course.steps_left + SHARE_OF_STEPS_TAKEN * course.steps_taken
    return course.may_estimate and steps > STEPS_FOR_ESTIMATE * sqrt(1 + width)


cdef bint start_from_estimate(Course* course, Answer* scratch) noexcept nogil:
    """If the estimate overflows or is stopped, the run stays as it was. False if out of memory."""
    cdef Estimator e
    memset(&e, 0, sizeof(Estimator))
    cdef bint is_loaded = start_estimate(&e, course.model, course.settings)
    cdef bint is_usable = is_loaded and settle_estimate(&e, course.monitor)
    if is_usable:
        read_estimate(&e, course.model, scratch)
    free_estimate(&e)
    course.may_estimate = False
    if is_usable:
        abandon_run(course.simplex)
        take_guess(course.simplex, course.settings, course.monitor, scratch)
        course.steps_taken = 0
    return is_loaded and not ran_out_of_memory(course.monitor)
