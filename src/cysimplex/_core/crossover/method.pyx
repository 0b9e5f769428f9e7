"""Crossover: a first basis, dual pushes, and then primal pushes (Bixby and Saltzman 1994)."""

from libc.math cimport fabs

from ..base.memory cimport release
from ..base.monitor cimport CROSSOVER_STAGE, clear_numerical_error, end_stage, ran_out_of_memory
from ..simplex.first_basis cimport LEAST_FIRST_PIVOT, install_first_basis
from ..simplex.working_problem cimport WorkingProblem
from .dual_push cimport push_prices
from .primal_push cimport push_values
from .state cimport Crossover, open_crossover, rest_nonbasic


cdef bint cross_over(
    Simplex* s, const Settings* settings, Monitor* monitor, const Answer* optimum
) noexcept nogil:
    """Give a cold simplex state a basis that is optimal, apart from the errors of the interior optimum.

    Its next run is then a warm one. If the monitor stops it, some basis is left. False if out of memory.
    """
    cdef Crossover c
    if open_crossover(&c, s, settings, monitor):
        c.is_optimal = True
        scale_optimum(&c, optimum)
        if install_first_basis(s, c.room, LEAST_FIRST_PIVOT) and push_prices(&c):
            push_values(&c)
        rest_nonbasic(&c)
    release(&c.pool)
    clear_numerical_error(monitor)  # the simplex method may do better from here
    s.run.is_cold = False
    end_stage(monitor, CROSSOVER_STAGE)
    return not ran_out_of_memory(monitor)


cdef void scale_optimum(Crossover* c, const Answer* optimum) noexcept nogil:
    """Rounding errors are cut off, so that the values are within their bounds and complement the prices."""
    cdef const WorkingProblem* lp = &c.simplex.lp
    cdef double price
    cdef int j
    for j in range(lp.total):
        c.value[j] = min(max(optimum.value[j] / lp.scale[j], lp.lower[j]), lp.upper[j])
        c.room[j] = min(c.value[j] - lp.lower[j], lp.upper[j] - c.value[j])
        price = optimum.price[j] * lp.scale[j] * fabs(lp.cost_scale)
        c.price[j] = price if c.value[j] == (lp.lower[j] if price > 0 else lp.upper[j]) else 0
