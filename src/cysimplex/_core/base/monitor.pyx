"""Limits, interrupts and the account of time."""

from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from .settings cimport INTERRUPTED, TIME_LIMIT, UNFINISHED

cdef int64_t WORK_BETWEEN_POLLS = 100000  # about 0.1 ms
cdef int64_t REPORT_INTERVAL = 100  # iterations; a report costs a pass over the variables
cdef double HEARTBEAT_SECONDS = 0.02  # the hook takes the GIL, so it must be rare


cdef void start_monitor(Monitor* monitor, const Settings* settings, const Hooks* hooks) noexcept nogil:
    memset(monitor, 0, sizeof(Monitor))
    if hooks != NULL:
        monitor.hooks = hooks[0]
    monitor.stop = UNFINISHED
    monitor.started = monitor.stage_started = clock_seconds()
    monitor.deadline = monitor.started + settings.time_limit
    monitor.next_heartbeat = monitor.started + HEARTBEAT_SECONDS
    monitor.work_limit = INT64_MAX
    monitor.iteration_limit = settings.iteration_limit


cdef bint poll(Monitor* monitor) noexcept nogil:
    """Whether the solve must stop. Once true it stays true, with the reason in monitor.stop."""
    cdef double now = clock_seconds()
    cdef Hooks* hooks = &monitor.hooks
    if monitor.stop != UNFINISHED:
        return True
    if now >= monitor.deadline or monitor.work >= monitor.work_limit:
        monitor.stop = TIME_LIMIT
    elif hooks.interrupt != NULL and read_flag(hooks.interrupt):
        monitor.stop = INTERRUPTED
    elif hooks.heartbeat != NULL and now >= monitor.next_heartbeat:
        monitor.next_heartbeat = now + HEARTBEAT_SECONDS
        if hooks.heartbeat(hooks.context):
            monitor.stop = INTERRUPTED
    if monitor.stop == UNFINISHED:
        monitor.next_poll = monitor.work + WORK_BETWEEN_POLLS
    return monitor.stop != UNFINISHED


cdef bint send_report(Monitor* monitor, Progress* progress) noexcept nogil:
    """Complete a report and give it to the host. False if the host asks to stop."""
    progress.iteration, progress.standing = iterations(monitor), monitor.standing
    progress.seconds = clock_seconds() - monitor.started
    if monitor.standing.is_branching:  # the figures of one relaxation would mean nothing to the host
        progress.phase, progress.objective = BRANCH_AND_BOUND, monitor.standing.incumbent
        progress.primal_infeasibility = progress.dual_infeasibility = 0
    monitor.next_report = progress.iteration + REPORT_INTERVAL
    if monitor.hooks.report(monitor.hooks.context, progress):
        monitor.stop = INTERRUPTED
        return False
    return True


cdef void end_stage(Monitor* monitor, Stage stage) noexcept nogil:
    """Charge the time since the last call to this stage."""
    cdef double now = clock_seconds()
    monitor.stage_seconds[<int>stage] += now - monitor.stage_started
    monitor.stage_started = now
