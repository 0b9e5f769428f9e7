"""Copy factors, which is several times as fast as computing them again."""

from libc.string cimport memcpy

from ...base.bits cimport Word, words_for
from ...base.sparse cimport Entries, make_room
from .factors cimport Line, Triangle, reserve_owners, resize_factors


cdef bint copy_factors(Factors* target, const Factors* source) noexcept nogil:
    """Overwrite the target, which may be a new, all-zero struct. False if out of memory."""
    cdef size_t m = source.m, slots = m + source.updates
    if (target.work == NULL or target.m != source.m) and not resize_factors(target, source.m):
        return False
    if not (
        copy_triangle(target, &target.l_columns, &source.l_columns, m)
        and copy_triangle(target, &target.l_rows, &source.l_rows, m)
        and copy_triangle(target, &target.u_columns, &source.u_columns, slots)
        and copy_triangle(target, &target.u_rows, &source.u_rows, slots)
        and copy_entries(target, &target.etas, &source.etas)
    ):
        return False
    memcpy(target.u_row_limit, source.u_row_limit, slots * sizeof(int))
    memcpy(target.inverse_pivot, source.inverse_pivot, slots * sizeof(double))
    memcpy(target.slot_of_row, source.slot_of_row, source.rows * sizeof(int))
    memcpy(target.row_of_slot, source.row_of_slot, slots * sizeof(int))
    memcpy(target.slot_of_position, source.slot_of_position, source.rows * sizeof(int))
    memcpy(target.position_of_slot, source.position_of_slot, slots * sizeof(int))
    memcpy(target.retired, source.retired, source.updates * sizeof(int))
    memcpy(target.eta_start, source.eta_start, (source.updates + 1) * sizeof(int))
    memcpy(target.eta_readers, source.eta_readers, (m + max(source.updates, target.updates)) * sizeof(Word))
    target.updates, target.threshold = source.updates, source.threshold
    target.rows, target.deleted, target.stale_groups = source.rows, source.deleted, source.stale_groups
    memcpy(target.deleted_row_slot, source.deleted_row_slot, source.deleted * sizeof(int))
    memcpy(target.deleted_position_slot, source.deleted_position_slot, source.deleted * sizeof(int))
    target.first_l_slot, target.deficiency = source.first_l_slot, source.deficiency
    target.first_dense_slot, target.fresh_u_entries = source.first_dense_slot, source.fresh_u_entries
    target.factorize_work, target.update_work = source.factorize_work, source.update_work
    return True


cdef bint copy_entries(Factors* lu, Entries* target, const Entries* source) noexcept nogil:
    target.used = 0
    if not make_room(&lu.pool, target, source.used):
        return False
    if source.used:
        memcpy(target.index, source.index, source.used * sizeof(int))
        memcpy(target.value, source.value, source.used * sizeof(double))
    target.used = source.used
    return True


cdef bint copy_triangle(Factors* lu, Triangle* target, const Triangle* source, size_t slots) noexcept nogil:
    if not copy_entries(lu, &target.entries, &source.entries):
        return False
    if source.owner != NULL:
        if not reserve_owners(lu, target):
            return False
        memcpy(target.owner, source.owner, source.entries.used * sizeof(int))
    memcpy(target.line, source.line, slots * sizeof(Line))
    memcpy(target.nonempty, source.nonempty, words_for(lu.m + lu.max_updates) * sizeof(Word))
    return True
