"""Windows on the core's kernels, for tests and benchmarks. They trust their arguments.

`make test` builds them as cysimplex._core.probes, linked with the same objects as the package.
No wheel has them.
"""

cdef extern from *:
    """
    #ifndef NPY_TARGET_VERSION
    #define NPY_TARGET_VERSION NPY_1_22_API_VERSION
    #endif
    """

import numpy as np

cimport numpy as cnp

from cysimplex._core.active_set.method cimport free_active_set, run_active_set, start_active_set
from cysimplex._core.active_set.state cimport ActiveSet
from cysimplex._core.base.assertions cimport HAS_ASSERTIONS
from cysimplex._core.base.memory cimport Pool, release, resize, resize_doubles, resize_ints
from cysimplex._core.base.monitor cimport Monitor, iterations, start_monitor
from cysimplex._core.base.outcome cimport OPTIMAL, PAUSED, UNFINISHED, Outcome
from cysimplex._core.base.ranking cimport Ranking, best_item, reset_ranking, set_merit
from cysimplex._core.base.simd cimport avx2_wanted
from cysimplex._core.base.sorting cimport Ranked, sort_best_first
from cysimplex._core.base.sparse cimport Packed, append, entry_at, line_of, resize_packed
from cysimplex._core.bindings.borrow cimport borrow_model
from cysimplex._core.bindings.native cimport Engine
from cysimplex._core.crossover.guess cimport take_guess
from cysimplex._core.estimate.method cimport free_estimate, read_estimate, run_epoch, start_estimate
from cysimplex._core.estimate.state cimport Estimator
from cysimplex._core.integer.incumbent cimport Incumbent, open_incumbent
from cysimplex._core.integer.reduction cimport reduce_program
from cysimplex._core.integer.root cimport prepare_root, survey_root
from cysimplex._core.integer.state cimport Mandate, Search, close_search, open_search
from cysimplex._core.interior.method cimport free_interior, run_interior, start_interior
from cysimplex._core.interior.state cimport Interior
from cysimplex._core.linalg.lu.border cimport append_border, delete_borders, has_room_for_borders
from cysimplex._core.linalg.lu.copy cimport copy_factors
from cysimplex._core.linalg.lu.elimination cimport Elimination, resize_elimination
from cysimplex._core.linalg.lu.factorize cimport factorize
from cysimplex._core.linalg.lu.factors cimport Factors, resize_factors
from cysimplex._core.linalg.lu.solve cimport solve_backward, solve_forward, solve_forward_pair
from cysimplex._core.linalg.lu.update cimport replace_column
from cysimplex._core.model.answer cimport Answer, empty_answer, resize_answer
from cysimplex._core.model.method cimport no_contents
from cysimplex._core.model.model cimport Model
from cysimplex._core.model.options cimport default_settings
from cysimplex._core.model.settings cimport OFF, Method, Settings
from cysimplex._core.network.graph cimport FlowAnswer, Graph, survey_graph
from cysimplex._core.network.method cimport free_network, run_network, start_network
from cysimplex._core.network.state cimport Network
from cysimplex._core.simplex.breakpoints cimport (
    Breakpoint, Breakpoints, begin_search, choose_breakpoint, offer_breakpoint,
)
from cysimplex._core.simplex.method cimport run_simplex, start_simplex
from cysimplex._core.simplex.pivot_row cimport compute_pivot_row, list_pivot_row, subtract_pivot_row
from cysimplex._core.simplex.state cimport Simplex, free_simplex
from cysimplex._core.solve.detours cimport take_detour

cnp.import_array()

include "vectors.pxi"
include "allocator.pxi"
include "factors.pxi"
include "mistakes.pxi"
include "ordering.pxi"
include "ldl.pxi"
include "pauses.pxi"
include "root.pxi"
include "simplex.pxi"
include "starts.pxi"
