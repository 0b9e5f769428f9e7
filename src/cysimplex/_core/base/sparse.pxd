# Sparse vectors and matrices.

from libc.string cimport memcpy, memmove, memset

from .assertions cimport assert_that
from .memory cimport Pool, has_item, reserve_items, resize_doubles, resize_ints
from .sums cimport Sum, add_product, addition_error, product_error

cdef extern from *:
    # In a scaled model, a computed entry this small is taken for cancellation error, and is dropped.
    const double DROP_TOLERANCE "1e-14"

# The nonzeros of a vector, in any order. As an input, entries with the same index add up.
cdef struct Packed:
    int count
    int* index
    double* value

# A compressed sparse matrix. A *line* is a column, or a row if it is stored by rows. Line j holds entries
# start[j] to start[j + 1] - 1.
cdef struct Matrix:
    int* start
    int* index
    double* value

# Growing storage for the entries of many lines.
cdef struct Entries:
    int* index
    double* value
    Py_ssize_t used
    Py_ssize_t capacity

# A matrix that grows by lines. A line's entries are pushed after begin_line, and end_line keeps them.
cdef struct Lists:
    Entries entries
    int* start
    int count
    int capacity


cdef inline void resize_packed(Pool* pool, Packed* vector, size_t count) noexcept nogil:
    """Make room for count entries and a spare one, which a branch-free loop may write and then not keep."""
    resize_ints(pool, &vector.index, count + 1)
    resize_doubles(pool, &vector.value, count + 1)
    vector.count = 0


cdef inline void append(Packed* vector, int index, double value) noexcept nogil:
    assert_that(has_item(vector.index, vector.count), "a packed vector has room to append")
    vector.index[vector.count] = index
    vector.value[vector.count] = value
    vector.count += 1


cdef inline void copy_packed(Packed* target, const Packed* source) noexcept nogil:
    memcpy(target.index, source.index, source.count * sizeof(int))
    memcpy(target.value, source.value, source.count * sizeof(double))
    target.count = source.count


cdef inline void pack_and_clear(double* dense, int length, double factor, Packed* packed) noexcept nogil:
    """packed = factor * dense, and then dense = 0."""
    cdef Py_ssize_t i, count = 0
    for i in range(length):
        packed.index[count] = i
        packed.value[count] = factor * dense[i]
        count += dense[i] != 0
    packed.count = count
    memset(dense, 0, length * sizeof(double))


cdef inline double entry_at(const Packed* vector, int index) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(vector.count):
        if vector.index[k] == index:
            return vector.value[k]
    return 0


cdef inline void resize_matrix(Pool* pool, Matrix* matrix, size_t lines, size_t nonzeros) noexcept nogil:
    resize_ints(pool, &matrix.start, lines + 1)
    resize_ints(pool, &matrix.index, nonzeros)
    resize_doubles(pool, &matrix.value, nonzeros)


cdef inline Packed line_of(const Matrix* matrix, Py_ssize_t j) noexcept nogil:
    cdef int first = matrix.start[j]
    return Packed(matrix.start[j + 1] - first, matrix.index + first, matrix.value + first)


cdef inline double dot_line(const Matrix* matrix, Py_ssize_t j, const double* dense) noexcept nogil:
    cdef double total = 0
    cdef Py_ssize_t e
    for e in range(matrix.start[j], matrix.start[j + 1]):
        total += matrix.value[e] * dense[matrix.index[e]]
    return total


cdef inline void add_line(const Matrix* matrix, Py_ssize_t j, double factor, double* dense) noexcept nogil:
    cdef Py_ssize_t e
    for e in range(matrix.start[j], matrix.start[j + 1]):
        dense[matrix.index[e]] += factor * matrix.value[e]


cdef inline bint make_room(Pool* pool, Entries* entries, Py_ssize_t extra) noexcept nogil:
    """Make sure that extra more entries and a spare one fit. False if memory ran out."""
    cdef Py_ssize_t wanted = entries.used + extra + 1
    if wanted > entries.capacity:
        wanted += wanted // 2
        resize_ints(pool, &entries.index, wanted)
        resize_doubles(pool, &entries.value, wanted)
        if pool.failed:
            return False
        entries.capacity = wanted
    return True


cdef inline void push_entry(Entries* entries, int index, double value) noexcept nogil:
    assert_that(entries.used < entries.capacity, "room was made for an entry")
    entries.index[entries.used] = index
    entries.value[entries.used] = value
    entries.used += 1


cdef inline bint begin_line(Pool* pool, Lists* lists, Py_ssize_t length) noexcept nogil:
    """Make room for a line of up to this length. False if memory ran out."""
    if not reserve_items(pool, <void**>&lists.start, &lists.capacity, lists.count + 2, sizeof(int)):
        return False
    lists.start[0] = 0
    lists.entries.used = lists.start[lists.count]
    return make_room(pool, &lists.entries, length)


cdef inline void end_line(Lists* lists) noexcept nogil:
    lists.count += 1
    lists.start[lists.count] = lists.entries.used


cdef inline bint append_line(Pool* pool, Lists* lists, Packed line) noexcept nogil:
    """False if memory ran out."""
    cdef int k
    if not begin_line(pool, lists, line.count):
        return False
    for k in range(line.count):
        push_entry(&lists.entries, line.index[k], line.value[k])
    end_line(lists)
    return True


cdef inline void keep_line(Lists* lists, int start, int length) noexcept nogil:
    """While the lists are being refilled from their old entries, in order, make these the next line."""
    cdef Entries* entries = &lists.entries
    memmove(entries.index + entries.used, entries.index + start, length * sizeof(int))
    memmove(entries.value + entries.used, entries.value + start, length * sizeof(double))
    entries.used += length
    end_line(lists)


cdef inline Packed list_of(const Lists* lists, int k) noexcept nogil:
    cdef int first = lists.start[k]
    return Packed(lists.start[k + 1] - first, lists.entries.index + first, lists.entries.value + first)


cdef inline void subtract_dot_precisely(
    const Matrix* matrix, Py_ssize_t j, const double* dense, Sum* total
) noexcept nogil:
    """total -= (line j)'dense, in twice the working precision."""
    cdef Py_ssize_t e
    for e in range(matrix.start[j], matrix.start[j + 1]):
        if dense[matrix.index[e]] != 0:
            add_product(total, -matrix.value[e], dense[matrix.index[e]])


cdef inline void add_line_precisely(
    const Matrix* matrix, Py_ssize_t j, double factor, double* high, double* low
) noexcept nogil:
    """high + low += factor * (line j), where high holds the rounded sums and low their rounding errors."""
    cdef double term
    cdef Py_ssize_t e, i
    for e in range(matrix.start[j], matrix.start[j + 1]):
        i, term = matrix.index[e], factor * matrix.value[e]
        low[i] += addition_error(high[i], term) + product_error(factor, matrix.value[e])
        high[i] += term
