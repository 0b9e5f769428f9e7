cimport cython

from .._text.roundings cimport Number
from .._text.scanner cimport Scanner
from .._text.storage cimport Token, spells

cdef enum:
    MAX_FIELDS = 6  # one more than a card can use, so that a surplus shows

# Where the fixed format's name fields start, counting from 0.
cdef enum:
    FIRST_NAME = 4
    SECOND_NAME = 14
    THIRD_NAME = 39
    NAME_WIDTH = 8


@cython.final
cdef class Cards(Scanner):
    cdef bint fixed  # whether names may hold spaces
    cdef public bint in_preamble  # before ROWS, where a header may be indented and have arguments
    cdef const char* cursor  # the start of the next line
    cdef const char* end

    # The current card.
    cdef const char* line_start
    cdef const char* line_end
    cdef Token[MAX_FIELDS] fields
    cdef int count  # of fields; 0 at the end of the file
    cdef readonly str header  # the section that it opens, or None

    cpdef bint advance(self) noexcept
    cpdef bint next_data(self) except -1
    cdef void split(self) noexcept
    cdef str opened_section(self)
    cdef str text(self, int field)
    cdef str quote(self, int field)
    cdef bint is_number(self, int field) except -1
    cdef double number(self, int field) except? -1
    cdef Number written(self, int field) except *
    cdef Number bound(self, int field) except *
    cdef bint in_second_name_field(self, int field) noexcept
    cdef int fail_fields(self, str expected) except -1
    cpdef int fail(self, str cause, line=*) except -1


cdef inline bint starts_with_dollar(Cards cards, int field) noexcept:
    return field < cards.count and cards.fields[field].start[0] == c"$"


cdef inline bint is_set_type(Token word) noexcept:
    """S3 is known only so that it can be refused by name."""
    return spells(word, "S1") or spells(word, "S2") or spells(word, "S3")
