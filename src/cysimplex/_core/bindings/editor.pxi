# Edits and basis operations on an Engine, for Python. Values are checked by the caller, indices here.

from ..base.sparse cimport Matrix
from ..editing cimport edits, tableau
from ..model.answer cimport BASIC
from ..model.model cimport Model, is_quadratic
from ..simplex.basis cimport Pivot
from ..simplex.state cimport Simplex
from ..solve.session cimport Session
from .native cimport Engine

import numpy as np

cdef const double LEAST_RELATIVE_PIVOT = 1e-9  # of the largest entry in the scaled column


cdef inline Matrix matrix_of(cnp.ndarray start, cnp.ndarray index, cnp.ndarray value) except *:
    return Matrix(ints(start), ints(index), doubles(value))


cdef int check_index(Py_ssize_t index, int size) except -1:
    if not 0 <= index < size:
        raise IndexError(f"index {index} is out of range for a dimension of {size}")
    return 0


cdef const int* indices(cnp.ndarray array, int size) except NULL:
    """Another thread may have shrunk the model since the caller looked."""
    cdef const int* index = ints(array)
    cdef Py_ssize_t k
    for k in range(array.shape[0]):
        check_index(index[k], size)
    return index


cdef Session* idle_session(Engine engine) except NULL:
    engine.check_idle()
    return &engine.session


cdef int require(bint succeeded) except -1:
    if not succeeded:
        raise MemoryError("out of memory, or the model would outgrow 32-bit indices")
    return 0


def set_costs(Engine engine, cnp.ndarray cols, cnp.ndarray values) -> None:
    cdef Session* session = idle_session(engine)
    require(edits.set_costs(session, len(cols), indices(cols, session.model.n), doubles(values)))


def set_objective(Engine engine, cnp.ndarray cols, cnp.ndarray values, bint maximize, double offset) -> None:
    if len(cols):
        set_costs(engine, cols, values)
    edits.set_sense(idle_session(engine), -1 if maximize else 1, offset)


def set_bounds(Engine engine, bint of_rows, cnp.ndarray lines, cnp.ndarray lower, cnp.ndarray upper) -> None:
    cdef Session* session = idle_session(engine)
    cdef const int* index = indices(lines, session.model.m if of_rows else session.model.n)
    require(edits.set_bounds(session, of_rows, len(lines), index, doubles(lower), doubles(upper)))


def set_coefficient(Engine engine, int row, int col, double value) -> None:
    cdef Session* session = idle_session(engine)
    check_index(row, session.model.m)
    check_index(col, session.model.n)
    require(edits.set_coefficient(session, row, col, value))


def add_rows(Engine engine, object rows, cnp.ndarray lower, cnp.ndarray upper) -> None:
    """rows holds the new rows as its columns."""
    cdef Session* session = idle_session(engine)
    cdef Matrix matrix = matrix_of(rows.indptr, rows.indices, rows.data)
    indices(rows.indices, session.model.n)
    require(edits.add_rows(session, len(lower), &matrix, doubles(lower), doubles(upper)))


def add_cols(Engine engine, cnp.ndarray cost, object cols, cnp.ndarray lower, cnp.ndarray upper) -> None:
    cdef Session* session = idle_session(engine)
    cdef Matrix matrix = matrix_of(cols.indptr, cols.indices, cols.data)
    indices(cols.indices, session.model.m)
    require(edits.add_cols(session, len(cost), doubles(cost), &matrix, doubles(lower), doubles(upper)))


def delete_lines(Engine engine, bint of_rows, cnp.ndarray lines) -> None:
    cdef Session* session = idle_session(engine)
    cdef const int* index = indices(lines, session.model.m if of_rows else session.model.n)
    require(edits.delete_lines(session, of_rows, len(lines), index))


cdef object copy_ints(const int* source, Py_ssize_t count):
    return np.frombuffer((<const char*>source)[:count * sizeof(int)], np.intc)


cdef tuple matrix_arrays(const Matrix* matrix, int lines):
    cdef int entries = matrix.start[lines]
    start = copy_ints(matrix.start, lines + 1)
    return start, copy_ints(matrix.index, entries), copy_doubles(matrix.value, entries)


def model_arrays(Engine engine) -> tuple:
    """The matrix by columns, the costs, the rows' bounds and the columns' bounds."""
    cdef const Model* model = &engine.session.model
    engine.settle()
    return (
        (model.m, model.n, *matrix_arrays(&model.columns, model.n)),
        copy_doubles(model.cost, model.n),
        copy_doubles(model.row_lower, model.m),
        copy_doubles(model.row_upper, model.m),
        copy_doubles(model.col_lower, model.n),
        copy_doubles(model.col_upper, model.n),
    )


cdef Simplex* prepared(Engine engine) except NULL:
    if is_quadratic(&engine.session.model):
        raise ValueError("a quadratic program has no basis, and so no tableau")
    require(tableau.prepare_basis(idle_session(engine)))
    return &engine.session.simplex


def basic_variables(Engine engine) -> np.ndarray:
    cdef Simplex* s = prepared(engine)
    return copy_ints(s.basis.variable, s.lp.m).astype(np.intp)


def solve_basis(Engine engine, cnp.ndarray rhs, bint transpose) -> np.ndarray:
    cdef cnp.ndarray result = np.empty(len(rhs))
    cdef Simplex* s = prepared(engine)
    if len(rhs) != s.lp.m:
        raise ValueError(f"rhs has {len(rhs)} entries, expected {s.lp.m}")
    tableau.solve_unscaled(&s.lp, &s.basis, &s.work, doubles(rhs), doubles(result), transpose)
    return result


def tableau_row(Engine engine, int position) -> np.ndarray:
    cdef Simplex* s = prepared(engine)
    check_index(position, s.lp.m)
    tableau.tableau_row(&s.lp, &s.basis, &s.work, position, engine.session.answer.ray)
    return copy_doubles(engine.session.answer.ray, s.lp.total)


def tableau_col(Engine engine, int variable) -> np.ndarray:
    cdef Simplex* s = prepared(engine)
    check_index(variable, s.lp.total)
    tableau.tableau_col(&s.lp, &s.basis, &s.work, variable, engine.session.answer.ray)
    return copy_doubles(engine.session.answer.ray, s.lp.m)


def pivot(Engine engine, int entering, int leaving, bint to_upper) -> None:
    cdef Simplex* s = prepared(engine)
    cdef Pivot exchange = Pivot(0, entering, to_upper, 0, 0, 0)
    check_index(entering, s.lp.total)
    check_index(leaving, s.lp.total)
    if s.basis.status[entering] == BASIC:
        raise ValueError(f"entering variable {entering} is basic already")
    if s.basis.status[leaving] != BASIC:
        raise ValueError(f"leaving variable {leaving} is not basic")
    while s.basis.variable[exchange.position] != leaving:
        exchange.position += 1
    if tableau.try_pivot(&s.lp, &s.basis, &s.work, &exchange) < LEAST_RELATIVE_PIVOT:
        raise ValueError(f"variable {entering} cannot replace {leaving}: the basis would be singular")
    require(tableau.keep_basis(&engine.session, tableau.finish_pivot(s, &exchange)))
