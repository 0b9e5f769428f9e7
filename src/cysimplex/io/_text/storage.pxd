from cpython.mem cimport PyMem_Realloc
from libc.string cimport memcmp


cdef struct Token:
    const char* start  # within the file's text, which holds no NUL; not terminated
    Py_ssize_t length


cdef inline str token_text(Token token):
    return token.start[:token.length].decode("utf-8")


cdef inline bint same_text(Token first, Token second) noexcept:
    return first.length == second.length and memcmp(first.start, second.start, first.length) == 0


cdef inline bint spells(Token token, const char* word) noexcept:
    """Whether the token is the upper-case word, in any case."""
    cdef Py_ssize_t i
    cdef char character
    for i in range(token.length):
        character = token.start[i]
        if c"a" <= character <= c"z":
            character -= c"a" - c"A"
        if character != word[i]:
            return False
    return word[token.length] == 0


cdef inline void* room_for_next(void* items, Py_ssize_t count, size_t item_size) except NULL:
    """items, moved if need be so that items[count] exists. The capacity is always a power of two."""
    if count & (count - 1):
        return items
    cdef void* moved = PyMem_Realloc(items, max(2 * count, 1) * item_size)
    if moved == NULL:
        raise MemoryError()
    return moved
