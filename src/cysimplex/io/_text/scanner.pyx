"""What a pass over a file keeps in either format: its place, its warnings and its limits."""

from .numbers cimport AMBIGUOUS_COMMA, AMBIGUOUS_POINT, DECIMAL_COMMA, DECIMAL_POINT
from .roundings cimport Roundings
from .storage cimport Token, token_text

from ..._api.intake import INFINITE_BOUND
from .. import _limits
from .._diagnostics import ModelFileError, WarningLog, quoted

cdef Py_ssize_t SHOWN_BYTES = 40  # of a word that is too long


cdef class Scanner:
    def __cinit__(self, bytes content not None, str file, *_subclass_arguments):
        self.content = content
        self.file = file
        self.log = WarningLog(file)
        self.roundings = Roundings()
        self.infinite_bound = INFINITE_BOUND
        self.max_name_bytes = _limits.MAX_NAME_BYTES
        self.max_count = _limits.MAX_COUNT

    cdef int admit(self, Token name) except -1:
        """Count a new row or column, if it is within the limits."""
        if name.length > self.max_name_bytes:
            self.fail_length(name)
        if self.num_admitted == self.max_count:
            self.fail_count("rows and columns")
        self.num_admitted += 1
        return 0

    cdef int fail_length(self, Token word) except -1:
        start = word.start[:min(word.length, SHOWN_BYTES)].decode("utf-8", "ignore")
        limit = f"the fixed limit of {self.max_name_bytes:,} bytes"
        self.refuse(f"the name or number that starts {start!r} is longer than {limit}; shorten it", self.line)

    cdef int fail_count(self, str things) except -1:
        cause = f"the model has more than {self.max_count:,} {things}, too many for 32-bit indices"
        self.refuse(cause, self.line)

    cpdef int refuse(self, str cause, Py_ssize_t line) except -1:
        raise ModelFileError(self.file, line or None, cause)

    def check_commas(self):
        """Let 1,234 and 1.234 stand only if the file's other numbers agree that the mark is decimal."""
        cdef const Py_ssize_t* seen = self.first_lines
        cdef bint has_comma = seen[<int> DECIMAL_COMMA] != 0, has_point = seen[<int> DECIMAL_POINT] != 0
        if seen[<int> AMBIGUOUS_COMMA] and (has_point or seen[<int> AMBIGUOUS_POINT] or not has_comma):
            self.fail_separator(AMBIGUOUS_COMMA, "comma")
        if seen[<int> AMBIGUOUS_POINT] and has_comma and not has_point:
            self.fail_separator(AMBIGUOUS_POINT, "point")

    cdef int fail_separator(self, int spelling, str mark) except -1:
        number = quoted(token_text(self.first_numbers[spelling]))
        self.refuse(
            f"the {mark} in {number} could be a decimal {mark} or a thousands separator; "
            "write every number with a decimal point and no separator",
            self.first_lines[spelling],
        )
