"""The network simplex method for Python: arrays in, one call without the GIL, arrays out."""

cimport cython
from libc.stdint cimport int8_t
from libc.string cimport memset

from ..base.memory cimport release
from ..base.monitor cimport Hooks, start_monitor
from ..base.settings cimport OUT_OF_MEMORY, Outcome, Settings, default_settings
from ..base.signals cimport heartbeat
from .driver cimport solve
from .graph cimport Answer, Graph, survey
from .state cimport State

import numpy as np


@cython.boundscheck(False)  # it takes the addresses of arrays that may be empty
def solve_network(
    const int[::1] tails not None,
    const int[::1] heads not None,
    const double[::1] costs not None,
    const double[::1] supplies not None,
    const double[::1] lower not None,
    const double[::1] upper not None,
    double time_limit,
    bint watch_signals,
) -> tuple:
    """The data must have been checked, and no bounds may cross. A single bound serves every arc.

    Returns the outcome, the pivots, the objective, the flow, the potentials, the cut's mask and the cycle.
    """
    cdef Graph graph
    graph.n, graph.m = supplies.shape[0], tails.shape[0]
    graph.tail, graph.head, graph.cost, graph.supply = &tails[0], &heads[0], &costs[0], &supplies[0]
    graph.lower, graph.lower_step = &lower[0], lower.shape[0] != 1
    graph.upper, graph.upper_step = &upper[0], upper.shape[0] != 1

    arrays = np.zeros(graph.m), np.zeros(graph.n), np.zeros(graph.n, np.int8), np.zeros(graph.n + 1, np.intc)
    cdef double[::1] flow = arrays[0], potentials = arrays[1]
    cdef int8_t[::1] in_cut = arrays[2]
    cdef int[::1] cycle = arrays[3]
    cdef Answer answer = Answer(0, &flow[0], &potentials[0], &in_cut[0], &cycle[0], 0)

    cdef list raised = []
    cdef Hooks hooks = Hooks(<void*>raised, NULL, NULL, NULL)
    cdef Settings settings = default_settings()
    cdef State state
    cdef Outcome outcome
    settings.time_limit = time_limit
    if watch_signals:
        hooks.heartbeat = heartbeat
    with nogil:
        memset(&state, 0, sizeof(State))
        state.graph, state.answer = &graph, &answer
        start_monitor(&state.monitor, &settings, &hooks)
        survey(&graph)
        outcome = solve(&state)
        release(&state.pool)
    if raised:
        raise raised.pop()
    if outcome == OUT_OF_MEMORY:
        raise MemoryError("cysimplex ran out of memory")
    pivots = state.monitor.primal_iterations
    return (<int>outcome, pivots, answer.objective) + arrays[:3] + (arrays[3][:answer.cycle_length],)
