"""Presolve for integer programs: the rules that keep an optimal integer point, and points lifted back."""

from libc.string cimport memset

from ..base.memory cimport release, resize_bytes, resize_ints, zeroed_doubles
from ..base.model cimport BASIC, resize_answer
from ..presolve.postsolve cimport export_model, undo_reductions
from ..presolve.presolver cimport load_presolver
from ..presolve.reduce cimport reduce
from .granularity cimport round_row_bounds


cdef bint reduce_model(
    Reduction* r, const Model* model, const int8_t* is_integer, Reduction* parent, int rules, Monitor* monitor
) noexcept nogil:
    """r is all zero. The model is copied. False if out of memory."""
    cdef Presolver* p = &r.presolver
    cdef int j, kept = 0
    r.parent = parent
    if load_presolver(p, model, is_integer, monitor) and rules:
        reduce(p, rules)
    r.gave_up = p.gave_up
    if r.gave_up and not p.pool.failed:
        release(&p.pool)
        memset(p, 0, sizeof(Presolver))
        load_presolver(p, model, is_integer, monitor)
    if p.pool.failed or not export_model(p, 1, &r.pool, &r.model):
        return False
    cdef size_t variables = <size_t>r.model.n + r.model.m
    resize_bytes(&r.pool, &r.is_integer, r.model.n)
    resize_ints(&r.pool, &r.origin, r.model.n)
    resize_bytes(&r.pool, &r.point.status, variables)
    zeroed_doubles(&r.pool, &r.point.price, variables)
    resize_answer(&r.pool, &r.lifted, <size_t>model.n + model.m)
    if r.pool.failed:
        return False
    memset(r.point.status, BASIC, variables)
    for j in range(model.n):
        if not p.col_removed[j]:
            r.is_integer[kept], r.origin[kept] = is_integer[j], j if parent == NULL else parent.origin[j]
            kept += 1
    round_row_bounds(&r.model, r.is_integer, r.lifted.value)
    return True


cdef const double* lift(Reduction* r, const double* x) noexcept nogil:
    """The caller's x for a point of this model. It lasts until the next call."""
    while r != NULL:
        r.point.value = <double*>x
        undo_reductions(&r.presolver, &r.model, &r.point, &r.lifted)
        x, r = r.lifted.value, r.parent
    return x


cdef void free_reduction(Reduction* r) noexcept nogil:
    release(&r.pool)
    release(&r.presolver.pool)
