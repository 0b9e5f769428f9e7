from .storage cimport Token


cdef enum Spelling:
    INVALID
    NO_SEPARATOR
    DECIMAL_POINT
    DECIMAL_COMMA
    AMBIGUOUS_COMMA  # as in 1,234; the value takes it for a decimal comma
    NUM_SPELLINGS


cdef int parse_number(Token token, double* value) except -1
