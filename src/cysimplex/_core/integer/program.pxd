from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..model.integrality cimport Leeway
from ..model.model cimport Model

# An integer program: a model, its integer columns, and each row's feasibility tolerance, or *leeway*
# (model/integrality.pxd).
cdef struct Program:
    Model model
    const int8_t* is_integer  # by column
    const Leeway* leeway      # by row

cdef extern from *:
    # A point is accepted if it misses no row by more than this many absolute leeways. The search works to one
    # leeway, so the points that it keeps pass with room to spare.
    const double ACCEPTED_LEEWAYS "2.5"

cdef extern bint prepare_program(
    Pool* pool, const Model* model, const int8_t* is_integer, double tolerance, Program* program
) noexcept nogil
cdef extern double objective_step(const Program* program) noexcept nogil
cdef extern bint is_feasible(const Program* program, const double* x, double* scratch) noexcept nogil


cdef inline bint has_two_values(const Program* program, int j) noexcept nogil:
    return program.is_integer[j] and program.model.col_upper[j] - program.model.col_lower[j] == 1
