"""Turns in order of work."""

from ...base.monitor cimport check_limits, read_count, read_flag, stop_solve, write_count
from ...base.outcome cimport Outcome
from ...base.threads cimport sleep_briefly

# A thread that has looked this often sleeps between looks, in case the one that it waits for needs its core.
cdef const int EAGER_LOOKS = 2000


cdef bint take_turn(Desk* desk, Monitor* monitor) noexcept nogil:
    """Wait for the turn. False if the solve is stopped instead."""
    cdef Crew* crew = desk.crew
    cdef int k, looks = 0
    write_count(&desk.clock, monitor.work)
    for k in range(crew.size):
        while k != desk.rank and read_count(&crew.desks[k].clock) < monitor.work + (k < desk.rank):
            if check_limits(monitor):
                return False
            if looks == EAGER_LOOKS:
                sleep_briefly()
            else:
                looks += 1
    if read_flag(&crew.failure) and not monitor.is_stopped:
        stop_solve(monitor, <Outcome>(read_flag(&crew.failure) - 1))
    if check_limits(monitor):
        return False
    monitor.shown_work = NULL  # work done in the turn must not let another begin
    return True


cdef void end_turn(Desk* desk, Monitor* monitor) noexcept nogil:
    monitor.work += 1
    monitor.shown_work = &desk.clock
    write_count(&desk.clock, monitor.work)
