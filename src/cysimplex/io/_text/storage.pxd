from cpython.mem cimport PyMem_Realloc


cdef struct Token:
    const char* start  # within the file's text, and not terminated
    Py_ssize_t length


cdef inline str token_text(Token token):
    return token.start[:token.length].decode("utf-8")


cdef inline void* room_for_next(void* items, Py_ssize_t count, size_t item_size) except NULL:
    """items, moved if need be so that items[count] exists. The capacity is always a power of two."""
    if count & (count - 1):
        return items
    cdef void* moved = PyMem_Realloc(items, max(2 * count, 1) * item_size)
    if moved == NULL:
        raise MemoryError()
    return moved
