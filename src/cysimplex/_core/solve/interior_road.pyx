"""Solve by the interior point, and let the simplex method finish from what that finds."""

from libc.string cimport memset

from ..base.memory cimport Pool, release
from ..base.monitor cimport SETUP_STAGE, end_stage
from ..base.outcome cimport INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, UNFINISHED
from ..crossover.guess cimport take_guess
from ..crossover.method cimport cross_over
from ..interior.method cimport free_interior, run_interior, start_interior
from ..model.answer cimport write_logical_basis
from ..model.method cimport Contents
from ..proof.rays cimport proves_infeasible, proves_primal_ray
from ..proof.state cimport Proof, open_proof
from ..simplex.method cimport abandon_run

cdef const int MOST_RAY_TRIALS = 8  # iterations in which a rough dual ray may become a proof


cdef Outcome begin_with_interior(
    Simplex* s, const Model* model, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil:
    """As take_interior_road, for a caller who asked for this method."""
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef Interior ip
    memset(&ip, 0, sizeof(Interior))
    end_stage(monitor, SETUP_STAGE)
    if start_interior(&ip, model, settings):
        outcome = take_interior_road(&ip, s, settings, monitor, answer)
    free_interior(&ip)
    return outcome


cdef Outcome take_interior_road(
    Interior* ip, Simplex* s, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil:
    """Both states hold the same model, and the simplex state is cold or paused. The other is freed.

    UNFINISHED says that the simplex method is to go on. It then has a basis from crossover, or a guess from a
    stalled iterate, or else it is as it was. It is also left to notice a limit.
    """
    cdef const Model* model = ip.model
    cdef Outcome outcome = run_interior(ip, settings, monitor, answer)
    if outcome == INFEASIBLE or outcome == UNBOUNDED:
        outcome = sharpen_ray(ip, settings, monitor, answer, outcome)
    free_interior(ip)
    if outcome == OUT_OF_MEMORY or (outcome == OPTIMAL and not settings.needs_basis):
        return outcome
    monitor.interior_stalls += outcome == NUMERICAL_ERROR
    if outcome == INFEASIBLE:
        abandon_run(s)
        s.run.is_cold = False
        write_logical_basis(model, answer.status)
        answer.holds = Contents(point=False, duals=False, basis=True, primal_ray=False, dual_ray=True)
        return outcome
    if outcome == OPTIMAL:
        abandon_run(s)
        return UNFINISHED if cross_over(s, settings, monitor, answer) else OUT_OF_MEMORY
    if outcome == NUMERICAL_ERROR and answer.holds.point:
        abandon_run(s)
        take_guess(s, settings, monitor, answer)
    return UNFINISHED


cdef Outcome sharpen_ray(
    Interior* ip, const Settings* settings, Monitor* monitor, Answer* answer, Outcome claim
) noexcept nogil:
    """INFEASIBLE only with a ray that passes the proof. UNFINISHED leaves the ray to the simplex method.

    That is so for every primal ray, which also needs a feasible point, and an edge that postsolve can
    restore.
    """
    cdef Pool pool = Pool(NULL, False)
    cdef Proof proof
    cdef int trials = 0
    if not open_proof(&pool, &proof, ip.model, answer, settings):
        claim = OUT_OF_MEMORY
    while claim == UNBOUNDED or (claim == INFEASIBLE and not proves_infeasible(&proof)):
        trials += 1
        if trials == MOST_RAY_TRIALS or (claim == UNBOUNDED and proves_primal_ray(&proof)):
            claim = UNFINISHED
        else:
            claim = run_interior(ip, settings, monitor, answer)
    release(&pool)
    return claim
