from libc.stdint cimport int64_t

# The steps of a search that discard points, in the order of the names in analysis/_search_check.py.
cdef enum Discard:
    NOT_DISCARDED
    BY_PRESOLVE
    BY_PROPAGATION
    BY_PROBING
    BY_REDUCED_COSTS
    BY_IMPLICATION_CUT
    BY_COVER_CUT
    BY_ROUNDING_CUT
    BY_GOMORY_CUT
    BY_NODE_BOUND
    BY_STRONG_BRANCHING
    BY_FINAL_BOUND
    BY_CLIQUE_CUT
    BY_FLOW_COVER_CUT
    BY_ZERO_HALF_CUT
    BY_CONFLICT
    BY_INHERITED_CUT

# The *witness* is a known optimum of the caller's program, given in order to check the search. The search
# records here the first step that wrongly discarded it.
cdef struct Witness:
    const double* x
    double objective  # as a minimisation
    # True once a step has rightly kept another optimum; only the final bound is then checked.
    bint is_released
    Discard step
    int64_t node      # the number of nodes at that step
    int col           # the caller's column whose bounds excluded the witness, or -1
