"""Presolve an integer program by the rules that keep an integer optimum, and postsolve its points."""

from libc.stdint cimport int8_t
from libc.string cimport memcpy, memset

from ..base.memory cimport release, resize, resize_bytes, resize_doubles, resize_ints, zeroed_doubles
from ..base.monitor cimport check_limits
from ..model.answer cimport BASIC, resize_answer
from ..model.integrality cimport Leeway
from ..model.model cimport Model
from ..presolve.postsolve cimport export_model, undo_reductions
from ..presolve.presolver cimport load_presolver, mark_integers
from ..presolve.reduce cimport WHOLE_ROWS, reduce
from ..presolve.rules.parallel_cols cimport forget_merged_cols, repeat_merges


cdef bint reduce_program(
    Reduction* r, const Program* program, Reduction* parent, int rules, Monitor* monitor
) noexcept nogil:
    """r is all zero. The program is copied. False if out of memory.

    If the monitor has stopped the solve, there is no reduced program.
    """
    cdef Presolver* p = &r.presolver
    r.parent = parent
    apply_rules(p, program, rules, monitor)
    r.gave_up = p.gave_up and not p.has_no_point
    if check_limits(monitor):
        return not p.pool.failed
    if r.gave_up and not p.pool.failed:
        release(&p.pool)
        memset(p, 0, sizeof(Presolver))
        apply_rules(p, program, 0, monitor)
    if p.pool.failed or not export_model(p, 1, &r.pool, &r.program.model):
        return False
    cdef size_t variables = <size_t>r.program.model.n + r.program.model.m
    resize_bytes(&r.pool, &r.point.status, variables)
    zeroed_doubles(&r.pool, &r.point.price, variables)
    resize_answer(&r.pool, &r.lifted, <size_t>program.model.n + program.model.m)
    if not export_marks(r):
        return False
    memset(r.point.status, BASIC, variables)
    return True


cdef void apply_rules(Presolver* p, const Program* program, int rules, Monitor* monitor) noexcept nogil:
    if load_presolver(p, &program.model, monitor) and mark_integers(p, program.is_integer, program.leeway):
        reduce(p, rules | WHOLE_ROWS)


cdef bint export_marks(Reduction* r) noexcept nogil:
    """Give the reduced program its integer flags and leeways, and map its columns. False if out of memory."""
    cdef const Presolver* p = &r.presolver
    cdef const Model* model = &r.program.model
    cdef int8_t* is_integer = NULL
    cdef Leeway* leeway = NULL
    cdef int i, j, cols = 0, rows = 0
    resize_bytes(&r.pool, &is_integer, model.n)
    resize_ints(&r.pool, &r.origin, model.n)
    resize_ints(&r.pool, &r.image, p.cols.size)
    resize_doubles(&r.pool, &r.projected, p.cols.size)
    resize(&r.pool, <void**>&leeway, model.m, sizeof(Leeway))
    if r.pool.failed:
        return False
    for j in range(p.cols.size):
        r.image[j] = -1 if p.col_removed[j] else cols
        if not p.col_removed[j]:
            is_integer[cols], r.origin[cols] = p.is_integer[j], j if r.parent == NULL else r.parent.origin[j]
            cols += 1
    for i in range(p.rows.size):
        if not p.row_removed[i]:
            leeway[rows] = p.leeway[i]
            rows += 1
    forget_merged_cols(p, r.image)
    r.program.is_integer, r.program.leeway = is_integer, leeway
    return True


cdef bint copy_reduction(Reduction* copy, const Reduction* r) noexcept nogil:
    """For another thread: it shares all but the outputs of lift and project. False if out of memory."""
    cdef Pool pool = Pool(NULL, False)
    cdef Reduction* link = copy
    while r != NULL and not pool.failed:
        link[0] = r[0]
        link.pool = link.presolver.pool = Pool(NULL, False)
        link.parent, link.projected = NULL, NULL
        memset(&link.lifted, 0, sizeof(Answer))
        resize_answer(&pool, &link.lifted, <size_t>r.presolver.cols.size + r.presolver.rows.size)
        resize_doubles(&pool, &link.projected, r.presolver.cols.size)
        resize(&pool, <void**>&link.parent, 1, sizeof(Reduction))
        if r.parent == NULL:
            link.parent = NULL
        link, r = link.parent, r.parent
    copy.pool = pool
    return not pool.failed


cdef const double* lift(Reduction* r, const double* x) noexcept nogil:
    """Postsolve x through the chain of reductions to the caller's columns. Valid until the next call."""
    while r != NULL:
        r.point.value = <double*>x
        undo_reductions(&r.presolver, &r.program.model, &r.point, &r.lifted)
        x, r = r.lifted.value, r.parent
    return x


cdef const double* project(Reduction* r, const double* x) noexcept nogil:
    """A point of the caller's in this program's columns. Valid until the next call.

    It need not be feasible here, since presolve keeps only some optimum.
    """
    cdef const Presolver* p = &r.presolver
    cdef int j, kept = 0
    memcpy(r.projected, x if r.parent == NULL else project(r.parent, x), p.cols.size * sizeof(double))
    repeat_merges(p, r.projected)
    for j in range(p.cols.size):
        r.projected[kept] = r.projected[j]
        kept += not p.col_removed[j]
    return r.projected


cdef void free_reduction(Reduction* r) noexcept nogil:
    release(&r.pool)
    release(&r.presolver.pool)
