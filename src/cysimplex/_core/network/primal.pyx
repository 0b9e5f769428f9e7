"""The loop of the network simplex method."""

from ..base.monitor cimport iterations, must_stop, stop_solve
from ..base.outcome cimport ITERATION_LIMIT, OPTIMAL, OUT_OF_MEMORY, PAUSED, UNBOUNDED
from .extract cimport extract_cycle
from .pivot cimport pivot
from .pricing cimport choose_move
from .tree cimport renumber

# Pivots break the preorder into runs of consecutive places, and each extra run slows shift_subtree. The nodes
# are renumbered once the extra runs have cost about as much as renumbering, which these weights estimate.
cdef const double RUNS_PER_NODE = 3
cdef const double RUNS_PER_MOVE = 0.3


cdef Outcome run_pivots(Network* s) noexcept nogil:
    """Pivot to an optimum over the admitted arcs, with the costs of the current grid."""
    cdef int slot
    while not s.pool.failed:
        if must_stop(s.monitor):
            return s.monitor.stop_reason
        if s.monitor.work >= s.pause_at:
            return PAUSED
        slot = choose_move(s)
        if slot < 0:
            return OPTIMAL
        if iterations(s.monitor) >= s.monitor.iteration_limit:
            stop_solve(s.monitor, ITERATION_LIMIT)
            return ITERATION_LIMIT
        if not pivot(s, slot):
            extract_cycle(s, slot)
            return UNBOUNDED
        s.monitor.primal_iterations += 1
        if s.tree.runs_walked > RUNS_PER_NODE * s.tree.count + RUNS_PER_MOVE * s.move_count:
            renumber(s)
    return OUT_OF_MEMORY
