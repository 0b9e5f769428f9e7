"""The program that a restart or a neighbourhood starts from.

It has the search's columns, within the domain's bounds. Merged cliques replace the rows that they contain,
and each column with a twin gets an equation, by which presolve removes it.
"""

from libc.math cimport INFINITY
from libc.string cimport memcpy, memset

from ..base.memory cimport release, resize, resize_doubles
from ..base.sparse cimport Lists, Matrix, Packed, begin_line, end_line, list_of, push_entry, resize_matrix
from ..base.transpose cimport transpose
from ..model.integrality cimport Leeway
from ..model.model cimport Model, nonzeros
from .domain cimport Domain, lower_of, sign_of, upper_of
from .program cimport ACCEPTED_LEEWAYS


cdef bint draft_successor(Pool* pool, const Search* search, Program* program) noexcept nogil:
    """It shares what it can with the search's, and the pool holds the rest. False if out of memory."""
    cdef const Model* old = search.model
    cdef const Domain* d = &search.domain
    cdef Model* model = &program.model
    cdef size_t rows = <size_t>old.m + search.merged.cliques.count + search.implications.twins
    cdef Leeway* leeway = NULL
    cdef int i, j
    program[0] = search.reduction.program
    model.col_lower = model.col_upper = model.row_lower = model.row_upper = NULL
    resize_doubles(pool, &model.col_lower, old.n)
    resize_doubles(pool, &model.col_upper, old.n)
    resize_doubles(pool, &model.row_lower, rows)
    resize_doubles(pool, &model.row_upper, rows)
    resize(pool, <void**>&leeway, rows, sizeof(Leeway))
    if pool.failed:
        return False
    for j in range(old.n):
        model.col_lower[j] = lower_of(d, j) if search.is_followed[j] else old.col_lower[j]
        model.col_upper[j] = upper_of(d, j) if search.is_followed[j] else old.col_upper[j]
    for i in range(old.m):
        model.row_lower[i], model.row_upper[i] = old.row_lower[i], old.row_upper[i]
        leeway[i] = program.leeway[i]
    for i in range(old.m, <int>rows):
        leeway[i] = Leeway(search.best.settings.primal_tolerance / ACCEPTED_LEEWAYS, 0, 0)
    for i in range(d.count if search.merged.replaced else 0):
        if search.merged.is_replaced[i]:
            model.row_lower[d.row_of[i]], model.row_upper[d.row_of[i]] = -INFINITY, INFINITY
    program.leeway = leeway
    return rows == <size_t>old.m or add_learnt_rows(pool, search, model)


cdef void add_binary_row(
    Pool* pool, const Domain* d, Lists* rows, Model* model, Packed literals, bint is_equation
) noexcept nogil:
    """At most one of the literals is set, or exactly one. Their columns may have been fixed since."""
    cdef double limit = 1
    cdef int k, literal
    if not begin_line(pool, rows, literals.count):
        return
    for k in range(literals.count):
        literal = literals.index[k]
        push_entry(&rows.entries, literal >> 1, sign_of(literal))
        limit += d.unset[literal]
    end_line(rows)
    model.row_lower[model.m], model.row_upper[model.m] = limit if is_equation else -INFINITY, limit
    model.m += 1


cdef bint add_learnt_rows(Pool* pool, const Search* search, Model* model) noexcept nogil:
    cdef Pool scratch = Pool(NULL, False)
    cdef Lists rows
    cdef Matrix by_rows, extra = Matrix(NULL, NULL, NULL)
    cdef int[2] pair
    cdef int k
    memset(&rows, 0, sizeof(Lists))
    for k in range(search.merged.cliques.count):
        add_binary_row(&scratch, &search.domain, &rows, model, list_of(&search.merged.cliques, k), False)
    for k in range(search.n):
        if search.implications.twin[k] >= 0:
            pair[0], pair[1] = 2 * k + 1, search.implications.twin[k]
            add_binary_row(&scratch, &search.domain, &rows, model, Packed(2, &pair[0], NULL), True)
    by_rows = Matrix(rows.start, rows.entries.index, rows.entries.value)
    if not scratch.failed and transpose(&scratch, &by_rows, rows.count, model.n, &extra):
        stack_rows(pool, search.model, &extra, &model.columns)
    pool.failed |= scratch.failed
    release(&scratch)
    return not pool.failed


cdef void stack_rows(Pool* pool, const Model* top, const Matrix* bottom, Matrix* both) noexcept nogil:
    cdef int j, e, count, used = 0
    both[0] = Matrix(NULL, NULL, NULL)
    resize_matrix(pool, both, top.n, <size_t>nonzeros(top) + bottom.start[top.n])
    if pool.failed:
        return
    for j in range(top.n):
        both.start[j], count = used, top.columns.start[j + 1] - top.columns.start[j]
        memcpy(both.index + used, top.columns.index + top.columns.start[j], count * sizeof(int))
        memcpy(both.value + used, top.columns.value + top.columns.start[j], count * sizeof(double))
        used += count
        for e in range(bottom.start[j], bottom.start[j + 1]):
            both.index[used], both.value[used] = top.m + bottom.index[e], bottom.value[e]
            used += 1
    both.start[top.n] = used
