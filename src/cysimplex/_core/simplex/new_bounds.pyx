"""Follow an edit of a few bounds, without a pass over the other variables."""

from libc.math cimport fabs

from ..base.sparse cimport Packed, append, line_of
from ..linalg.lu.solve cimport solve_forward
from ..model.answer cimport AT_UPPER, BASIC
from .basis cimport Basis, make_nonbasic
from .row_copy cimport set_priced
from .working_problem cimport WorkingProblem, copy_bounds_of

# After a longer move the basic values are computed afresh, since updating them would lose digits.
cdef const double LONGEST_UPDATED_MOVE = 1e4


cdef void follow_new_bounds(Simplex* s, const Model* model, const int* variables, int count) noexcept nogil:
    """Copy these variables' bounds, which may repeat. The working bounds must be the true ones.

    A nonbasic variable j moves with its bound. Then v_B -= B^-1 (the sum of a_j times its change).
    """
    cdef WorkingProblem* lp = &s.lp
    cdef Basis* basis = &s.basis
    cdef Packed* moves = &s.work.spare
    cdef int k, j
    moves.count = 0
    basis.is_fresh = False
    basis.has_values &= basis.is_factored
    for k in range(count):
        j = variables[k]
        copy_bounds_of(lp, model, j)
        if basis.status[j] == BASIC:
            renew_basic_bounds(basis, lp, j)
        else:
            move_with_bound(basis, lp, j, moves)
    if basis.has_values and moves.count:
        solve_forward(&basis.lu, moves, moves, False)
        for k in range(moves.count):
            basis.at[moves.index[k]].value -= moves.value[k]


cdef inline void renew_basic_bounds(Basis* basis, const WorkingProblem* lp, int j) noexcept nogil:
    cdef int position = 0
    while basis.variable[position] != j:
        position += 1
    basis.at[position].lower, basis.at[position].upper = lp.lower[j], lp.upper[j]


cdef void move_with_bound(Basis* basis, const WorkingProblem* lp, int j, Packed* moves) noexcept nogil:
    cdef Packed column = line_of(&lp.columns, j)
    cdef double change = -basis.value[j]
    cdef int e
    make_nonbasic(basis, lp, j, basis.status[j] == AT_UPPER)
    if basis.direction[j] != 0 and not basis.rows.is_priced[j]:  # its reduced cost was not kept up
        basis.has_refined_duals = False
    set_priced(&basis.rows, lp, j, basis.direction[j] != 0)
    change += basis.value[j]
    basis.has_values &= fabs(change) <= LONGEST_UPDATED_MOVE
    for e in range(column.count if change != 0 else 0):
        append(moves, column.index[e], change * column.value[e])
