from ..base.settings cimport Settings

cdef enum Verdict:
    ACCEPTED
    UNKNOWN_NAME
    BAD_VALUE

cdef Verdict set_choice(Settings* settings, const char* name, const char* value) noexcept nogil
cdef Verdict set_number(Settings* settings, const char* name, double value) noexcept nogil
