from .incumbent cimport Incumbent

# In the order of the names in _api/discrete/start.py.
cdef enum StartFate:
    START_UNTRIED
    START_USED
    START_INFEASIBLE   # no point within the objective limit has its values
    START_UNFINISHED   # the search for the values that it lacks ended without a point

# The caller's guess at a point of an integer program.
cdef struct Start:
    const double* x  # by column: within its bounds, whole if the column is integer, or NaN if not given
    StartFate fate

cdef extern void use_start(Incumbent* best, Start* start) noexcept nogil
