cimport cython

from .._text.name_table cimport NameTable
from .._text.roundings cimport Number
from .._text.scanner cimport Scanner
from .._text.storage cimport Token


cdef enum Kind:
    END_OF_FILE
    KEYWORD
    LABEL  # a name and its colon
    SET_TYPE  # under SOS, a name such as S1 and its two colons
    NAME
    NUMBER
    SIGN
    TIMES
    POWER
    OPENING_BRACKET
    CLOSING_BRACKET
    AT_MOST
    AT_LEAST
    EQUALS


@cython.final
cdef class Tokens(Scanner):
    cdef NameTable column_names  # which tell a column from the keyword that it is spelled like
    cdef public bint is_typed  # whether a person seems to have written the file
    cdef bint has_numeric_names
    cdef bint in_brackets  # of the objective's quadratic term
    cdef const char* cursor  # just past the current token
    cdef const char* line_start

    # The current token.
    cdef Kind kind
    cdef Token token
    cdef double value  # of a number; 1 or -1 for a sign
    cdef bint starts_line
    cdef bint after_relation  # with only signs and numbers since
    cdef Py_ssize_t previous_line  # that of the token before

    # The last token on an earlier line than the current one, and its line, which is 0 if there is none.
    cdef const char* token_above
    cdef Py_ssize_t line_above

    # The latest keyword.
    cdef readonly str section
    cdef Py_ssize_t keyword_indent
    cdef bint keyword_is_capital

    cpdef int advance(self) except -1
    cpdef bint skip_space(self) noexcept
    cdef int scan_operator(self) except -1
    cdef int scan_word(self) except -1
    cdef bint is_numeric_name(self) except -1
    cdef int scan_number(self) except -1
    cdef bint scan_keyword(self, const char* word_end) except -1
    cdef bint names_a_column(self, str section, Token word) except -1
    cpdef bint is_indented(self) noexcept
    cdef bint is_alone(self) noexcept
    cdef bint is_indented_column(self, Token word) noexcept
    cpdef bint in_section(self) noexcept
    cpdef str text(self)
    cdef double take_signs(self) except 0
    cdef Number take_number(self, double sign) except *
    cdef Number take_bound(self) except *
    cdef Kind take_relation(self) except END_OF_FILE
    cdef int pass_halving(self) except -1
    cdef object place(self)
    cdef str text_above(self)
    cdef int fail_with_advice(self, str cause) except -1
    cpdef int fail_expecting(self, str expected) except -1
    cpdef int fail(self, str cause, line=*) except -1


cdef inline bint is_relation(Kind kind) noexcept:
    return kind == AT_MOST or kind == AT_LEAST or kind == EQUALS


cdef inline Kind mirrored(Kind relation) noexcept:
    """The relation with its sides exchanged."""
    return AT_MOST if relation == AT_LEAST else AT_LEAST if relation == AT_MOST else relation
