from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..model.answer cimport Answer
from ..presolve.presolver cimport Presolver
from .program cimport Program

# A presolved integer program, always a minimisation, with what is needed to map its points back to the
# caller's columns. A restart or a neighbourhood presolves a reduced model again, so reductions form a chain.
cdef struct Reduction:
    Pool pool
    Program program
    int* origin        # by column: its index in the caller's model
    int* image         # by column before this reduction: the same column after it, -1, or MERGED_COL
    double* projected  # project's output
    bint gave_up       # True if presolve suspected infeasibility or unboundedness, and was undone
    Presolver presolver
    Reduction* parent  # the reduction whose program this one presolved; NULL if that was the caller's
    Answer point       # postsolve's input: a point of this program, with every variable marked basic
    Answer lifted      # postsolve's output

cdef extern bint reduce_program(
    Reduction* r, const Program* program, Reduction* parent, int rules, Monitor* monitor
) noexcept nogil
cdef extern bint copy_reduction(Reduction* copy, const Reduction* r) noexcept nogil
cdef extern const double* lift(Reduction* r, const double* x) noexcept nogil
cdef extern const double* project(Reduction* r, const double* x) noexcept nogil
cdef extern void free_reduction(Reduction* r) noexcept nogil
