"""Tell the host how the run is going."""

from ..base.monitor cimport Progress, send_report
from .state cimport gain, violation


cdef bint report_progress(Simplex* s) noexcept nogil:
    """False if the host asks to stop. Infeasibilities are sums, in the phase's own problem."""
    cdef Progress progress
    cdef int j
    progress.phase = s.phase
    progress.objective = progress.primal_infeasibility = progress.dual_infeasibility = 0
    for j in range(s.total):
        progress.objective += s.true_cost[j] * s.value[j]
        progress.dual_infeasibility += max(gain(s, j), 0.0) / s.scale[j]
    for j in range(s.m):
        progress.objective += s.true_cost[s.basic[j]] * s.at[j].value
        progress.primal_infeasibility += max(violation(&s.at[j]), 0.0) * s.scale[s.basic[j]]
    progress.objective = progress.objective / s.cost_scale + s.offset
    progress.dual_infeasibility /= abs(s.cost_scale)
    return send_report(s.monitor, &progress)
