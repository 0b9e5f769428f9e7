# Recompute what the reductions maintain, in a build with assertions.

from libc.stdint cimport int8_t

from ..base.assertions cimport HAS_ASSERTIONS, assert_that
from .lines cimport Entry, Extent, Lines
from .presolver cimport Presolver, Queue


cdef inline void check_presolver(const Presolver* p) noexcept nogil:
    """A rule that ran out of memory may have stopped half-way."""
    cdef int k, removed = 0
    if not HAS_ASSERTIONS or p.pool.failed:
        return
    removed += check_lines(&p.rows, &p.cols, p.row_removed)
    removed += check_lines(&p.cols, &p.rows, p.col_removed)
    assert_that(removed == p.removed, "the removed lines are counted")
    check_queue(&p.row_queue)
    check_queue(&p.col_queue)
    for k in range(max(p.rows.size, p.cols.size)):
        assert_that(p.place[k] == 0, "presolve's places are zero between uses")


cdef inline int check_lines(const Lines* own, const Lines* crossing, const int8_t* is_removed) noexcept nogil:
    """Returns the number of removed lines."""
    cdef int line, place, removed = 0
    cdef Extent extent, other
    cdef Entry entry, twin
    for line in range(own.size):
        extent = own.extent[line]
        removed += is_removed[line]
        assert_that(0 <= extent.count <= extent.room <= own.used - extent.start, "a line fits its room")
        assert_that(extent.count == 0 or not is_removed[line], "a removed line has no entries")
        for place in range(extent.start, extent.start + extent.count):
            entry = own.entry[place]
            other, twin = crossing.extent[entry.index], crossing.entry[entry.twin]
            assert_that(0 <= entry.twin - other.start < other.count, "a twin lies in the crossing line")
            assert_that(twin.twin == place and twin.index == line, "twins point to each other")
            assert_that(twin.value == entry.value and entry.value != 0, "twins share a nonzero value")
    return removed


cdef inline void check_queue(const Queue* queue) noexcept nogil:
    cdef int k, held = 0
    for k in range(queue.size):
        held += queue.holds[k]
    assert_that(held == queue.count, "a queue counts the lines that it holds")
    for k in range(queue.count):
        assert_that(queue.holds[queue.item[(queue.head + k) % queue.size]], "a queue holds its items")
