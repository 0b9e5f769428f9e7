# Add one row or column from a dict of its entries, without the arrays that would cost more than the edit.

from cpython.float cimport PyFloat_AS_DOUBLE
from libc.math cimport isfinite

from ..base.memory cimport resize_doubles, resize_ints


cdef bint read_plain_entries(Pool* pool, dict entries, dict numbers, int size, Matrix* line) except -1:
    """False unless the keys are all known names or all indices from 0, and the values are finite numbers."""
    cdef int named = 0, count = 0
    resize_ints(pool, &line.index, len(entries))
    resize_doubles(pool, &line.value, len(entries))
    require(not pool.failed)
    for key, entry in entries.items():
        if type(key) is str:
            key = numbers.get(key)
            named += 1
        if type(key) is not int or not 0 <= key < size:
            return False
        if type(entry) is int and -2**53 <= entry <= 2**53:
            line.value[count] = entry
        elif isinstance(entry, float) and isfinite(PyFloat_AS_DOUBLE(entry)):
            line.value[count] = PyFloat_AS_DOUBLE(entry)
        else:
            return False
        line.index[count] = key
        count += 1
    line.start[0], line.start[1] = 0, count
    return named == 0 or named == count


def add_line(
    Engine engine, bint is_row, dict entries, dict numbers, double cost, double lower, double upper
) -> bool:
    """numbers gives the index of each name. False, with nothing done, if the entries need a closer look."""
    cdef Session* session = idle_session(engine)
    cdef Pool pool = Pool(NULL, False)
    cdef int size = session.model.n if is_row else session.model.m
    cdef int[2] start
    cdef Matrix line = Matrix(NULL, NULL, NULL)
    line.start = &start[0]
    try:
        if not read_plain_entries(&pool, entries, numbers, size, &line):
            return False
        if is_row:
            require(edits.add_rows(session, 1, &line, &lower, &upper))
        else:
            require(edits.add_cols(session, 1, &cost, &line, &lower, &upper))
        return True
    finally:
        release(&pool)
