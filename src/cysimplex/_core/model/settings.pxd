# What a solve is asked to do.

from libc.math cimport isnan
from libc.stdint cimport int64_t, uint64_t

# The values of these three are in the order of their names in options.pyx.
cdef enum Method:
    AUTO_METHOD
    DUAL
    PRIMAL
    SIMPLEX_METHOD
    INTERIOR
    ACTIVE_SET
    RIVAL_METHOD  # not an option: in a race, the primal simplex, from which the interior point may take over

cdef enum Pricing:
    AUTO_PRICING
    STEEPEST_EDGE
    DEVEX
    DANTZIG
    BLAND

cdef enum Switch:
    OFF
    ON
    AUTO

cdef struct Settings:
    # The caller's options. options.pyx declares and describes them.
    Method method
    Pricing pricing
    Switch presolve
    Switch scale
    Switch crash
    Switch crossover
    double time_limit
    int64_t iteration_limit
    double objective_limit  # in the model's own sense; NaN for none
    double primal_tolerance
    double dual_tolerance
    int64_t threads
    uint64_t seed
    double gap
    double absolute_gap
    int64_t node_limit

    # What the stages and the remedies choose.
    double pivot_tolerance  # a smaller entry does not block a step
    double value_noise      # a scaled basic value this near a bound is reported as on it
    bint needs_basis        # an interior optimum must go on to crossover
    bint balances           # scale by least squares on the exponents, even if the model's units look sound
    bint is_precise         # refine every computed value and dual, with residuals in twice the precision
    bint polishes           # take an optimum on past the tolerances, while that is cheap
    int patience            # a run gives up after this many pivots for each variable; 0 for never
    bint ignores_faint_cycles  # in a network, those that gain only by the rounding of their costs
    bint avx2               # use the AVX2 form of the dense loops

    # For tests: a bit for each presolve rule, remedy and part of the integer search that may run.
    int presolve_rules
    int search_parts
    int remedies


cdef inline bint leaves_choice(const Settings* settings) noexcept nogil:
    """Whether the solver is to choose between the dual and the primal simplex."""
    return settings.method in (AUTO_METHOD, SIMPLEX_METHOD, ACTIVE_SET)


cdef inline bint allows_restart(const Settings* settings) noexcept nogil:
    """Not if the caller named a pricing rule. Nor with an objective limit, which only the dual simplex can
    prove, on the whole model and its true bounds.
    """
    return settings.pricing == AUTO_PRICING and isnan(settings.objective_limit)


cdef inline bint leaves_path(const Settings* settings) noexcept nogil:
    """Whether any path to the optimum will do."""
    return leaves_choice(settings) and allows_restart(settings)


cdef inline bint suits_quadratic(Method method) noexcept nogil:
    return method in (AUTO_METHOD, INTERIOR, ACTIVE_SET)
