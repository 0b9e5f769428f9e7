"""Change a setting by the name of its option, without Python."""

from libc.stdint cimport INT64_MAX, int64_t, uint64_t
from libc.string cimport strcmp, strlen

from ..base.settings cimport Method, Pricing, Switch

cdef double LEAST_TOLERANCE = 1e-12
cdef double LARGEST_TOLERANCE = 1e-2


cdef inline bint same(const char* first, const char* second) noexcept nogil:
    return strcmp(first, second) == 0


cdef int place_among(const char* word, const char* choices) noexcept nogil:
    """Each choice ends in a zero byte, and an empty one ends the list. -1 if the word is not there."""
    cdef int place = 0
    while choices[0] and not same(word, choices):
        choices += strlen(choices) + 1
        place += 1
    return place if choices[0] else -1


cdef Verdict set_choice(Settings* settings, const char* name, const char* value) noexcept nogil:
    cdef Settings changed = settings[0]
    cdef int place = place_among(value, "false\0true\0auto\0")
    if same(name, "method"):
        place = place_among(value, "auto\0dual\0primal\0")
        changed.method = <Method>place
    elif same(name, "pricing"):
        place = place_among(value, "auto\0steepest-edge\0devex\0dantzig\0bland\0")
        changed.pricing = <Pricing>place
    elif same(name, "presolve"):
        changed.presolve = <Switch>place
    elif same(name, "scale"):
        changed.scale = <Switch>place
    elif same(name, "crash"):
        changed.crash = <Switch>place
    else:
        return UNKNOWN_NAME
    if place < 0:
        return BAD_VALUE
    settings[0] = changed
    return ACCEPTED


cdef Verdict set_number(Settings* settings, const char* name, double value) noexcept nogil:
    cdef Settings changed = settings[0]
    cdef bint valid = value >= 0, is_tolerance = LEAST_TOLERANCE <= value <= LARGEST_TOLERANCE
    cdef int64_t count = <int64_t>value if 0 <= value < <double>INT64_MAX else INT64_MAX
    if same(name, "time_limit"):
        changed.time_limit = value
    elif same(name, "iteration_limit"):
        changed.iteration_limit = count
    elif same(name, "seed"):
        changed.seed = <uint64_t>count
    elif same(name, "objective_limit"):
        changed.objective_limit, valid = value, True
    elif same(name, "primal_tolerance"):
        changed.primal_tolerance, valid = value, is_tolerance
    elif same(name, "dual_tolerance"):
        changed.dual_tolerance, valid = value, is_tolerance
    else:
        return UNKNOWN_NAME
    if not valid:
        return BAD_VALUE
    settings[0] = changed
    return ACCEPTED
