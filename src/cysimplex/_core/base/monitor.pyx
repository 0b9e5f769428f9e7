"""Limits, interrupts, progress reports, and the time that each stage takes."""

from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from .outcome cimport INTERRUPTED, TIME_LIMIT

cdef const int64_t WORK_BETWEEN_CHECKS = 100000  # about 0.1 ms
cdef const int64_t REPORT_INTERVAL = 100  # in iterations; a report costs a pass over the variables
cdef const double HEARTBEAT_SECONDS = 0.02  # Python's hook takes the GIL, so it must be rare


cdef void start_monitor(
    Monitor* monitor, double time_limit, int64_t iteration_limit, const Hooks* hooks
) noexcept nogil:
    """The hooks may be NULL."""
    memset(monitor, 0, sizeof(Monitor))
    if hooks != NULL:
        monitor.hooks = hooks[0]
    monitor.started = monitor.stage_started = clock_seconds()
    monitor.deadline = monitor.started + time_limit
    monitor.next_heartbeat = monitor.started + HEARTBEAT_SECONDS
    monitor.work_limit = monitor.pause_at = INT64_MAX
    monitor.iteration_limit = iteration_limit


cdef bint check_limits(Monitor* monitor) noexcept nogil:
    """Whether the solve must stop. Once that is true, it stays true."""
    cdef double now = clock_seconds()
    cdef Hooks* hooks = &monitor.hooks
    if monitor.is_stopped:
        return True
    if monitor.shown_work != NULL:
        write_count(monitor.shown_work, monitor.work)
    if now >= monitor.deadline or monitor.work >= monitor.work_limit:
        stop_solve(monitor, TIME_LIMIT)
    elif is_raised(hooks.interrupt) or is_raised(monitor.has_lost):
        stop_solve(monitor, INTERRUPTED)
    elif hooks.heartbeat != NULL and now >= monitor.next_heartbeat:
        monitor.next_heartbeat = now + HEARTBEAT_SECONDS
        if hooks.heartbeat(hooks.context):
            stop_solve(monitor, INTERRUPTED)
    if not monitor.is_stopped:
        monitor.next_check = monitor.work + WORK_BETWEEN_CHECKS
    return monitor.is_stopped


cdef inline bint is_raised(const int* flag) noexcept nogil:
    return flag != NULL and read_flag(flag)


cdef bint send_report(Monitor* monitor, Progress* progress) noexcept nogil:
    """Complete a report and give it to the host. False if the host asks to stop."""
    progress.iteration, progress.standing = iterations(monitor), monitor.standing
    progress.seconds = clock_seconds() - monitor.started
    if monitor.standing.is_branching:  # the figures of one node's relaxation would mean nothing to the host
        progress.phase, progress.objective = BRANCH_AND_BOUND, monitor.standing.incumbent
        progress.primal_infeasibility = progress.dual_infeasibility = 0
    monitor.next_report = progress.iteration + REPORT_INTERVAL
    if monitor.hooks.report(monitor.hooks.context, progress):
        stop_solve(monitor, INTERRUPTED)
        return False
    return True


cdef void end_stage(Monitor* monitor, Stage stage) noexcept nogil:
    """Charge the time since the last call to this stage."""
    cdef double now = clock_seconds()
    monitor.stage_seconds[<int>stage] += now - monitor.stage_started
    monitor.stage_started = now
