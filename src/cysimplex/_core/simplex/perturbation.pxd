from libc.stdint cimport uint64_t

from .basis cimport Basis
from .working_problem cimport WorkingProblem

cdef struct Perturbation:
    uint64_t random      # the state of the random numbers
    int degenerate_run   # the pivots since the objective last moved
    bint widens_bounds   # the primal simplex has stalled, so each variable that enters is perturbed too
    bint follows_bland   # Bland's rule cannot cycle in exact arithmetic, so it is left alone for longer

cdef extern void perturb_costs(Perturbation* perturbation, WorkingProblem* lp, Basis* basis) noexcept nogil
cdef extern void shift_cost(WorkingProblem* lp, Basis* basis, int j, double reduced_cost) noexcept nogil
cdef extern void restore_costs(WorkingProblem* lp, Basis* basis) noexcept nogil
cdef extern void perturb_bounds_at(
    Perturbation* perturbation, WorkingProblem* lp, Basis* basis, int position
) noexcept nogil
cdef extern void perturb_basic_bounds(
    Perturbation* perturbation, WorkingProblem* lp, Basis* basis
) noexcept nogil
cdef extern void restore_bounds(Perturbation* perturbation, WorkingProblem* lp, Basis* basis) noexcept nogil


cdef inline void count_degeneracy(Perturbation* perturbation, double step, double tolerance) noexcept nogil:
    """A pivot is degenerate if its step is no more than a hundredth of the tolerance."""
    perturbation.degenerate_run = perturbation.degenerate_run + 1 if step <= 0.01 * tolerance else 0


cdef inline bint has_stalled(
    const Perturbation* perturbation, const WorkingProblem* lp, int patience
) noexcept nogil:
    cdef int run = perturbation.degenerate_run
    return run > patience and (not perturbation.follows_bland or run // patience > lp.total)
