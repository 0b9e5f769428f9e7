# Presolve may remove a column without fixing it. Such a column is *lost*. Its *stand-in* is an equation of
# whole numbers on integer columns, in which it has an entry of size 1 and is the only lost column. Each
# point meets that equation exactly, so it can take the column's place in a cut.

from ...base.memory cimport Pool
from ...base.sparse cimport Matrix, Packed
from ...base.sums cimport Sum
from ...model.model cimport Model
from ..program cimport Program
from ..reduction cimport Reduction

cdef struct StandIns:
    const Model* model  # before presolve
    Matrix rows
    int* row            # by column: its stand-in, or -1
    double* sign        # by column: its entry there
    int* place          # by column: 1 + its place in rewritten, or 0
    Packed rewritten

cdef extern void find_stand_ins(
    Pool* pool, StandIns* s, const Program* program, const Reduction* reduction
) noexcept nogil
cdef extern Packed replace_lost_cols(StandIns* s, Packed entries, Sum* limit) noexcept nogil
