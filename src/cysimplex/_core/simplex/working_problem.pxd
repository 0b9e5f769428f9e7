# The problem that the simplex method works on. It is the caller's model, scaled, in the form
#
#     minimise cost'v  subject to  [A -I] v = 0,  lower <= v <= upper
#
# Variable j < n is a column of A, and variable n + i is the logical that equals row i's activity.

from ..base.memory cimport Pool
from ..base.sparse cimport Matrix
from ..model.model cimport Model

cdef struct WorkingProblem:
    Pool pool
    int m
    int n
    int total       # n + m, the length of every array "by variable"
    Matrix columns  # [A -I]

    # The caller's value of a variable is scale times ours. Our objective is cost_scale times the
    # caller's without its offset, and cost_scale is negative for a maximisation.
    double* scale
    double cost_scale
    double offset

    # By variable: the scaled costs and bounds.
    double* true_cost
    double* true_lower
    double* true_upper

    # The same data as the iterations see it: perturbed, shifted, or replaced for phase 1.
    double* cost
    double* lower
    double* upper
    bint costs_altered
    bint bounds_altered

    double primal_tolerance  # a value may lie this far outside its bounds
    double dual_tolerance    # a reduced cost may have the wrong sign by this much
    double pivot_tolerance   # a smaller entry does not block a step

cdef extern bint resize_working_problem(WorkingProblem* lp, const Model* model) noexcept nogil
cdef extern void copy_matrix(WorkingProblem* lp, const Model* model) noexcept nogil
cdef extern void copy_costs(WorkingProblem* lp, const Model* model, bint scales_objective) noexcept nogil
cdef extern void copy_bounds(WorkingProblem* lp, const Model* model) noexcept nogil
cdef extern void copy_bounds_of(WorkingProblem* lp, const Model* model, int j) noexcept nogil
