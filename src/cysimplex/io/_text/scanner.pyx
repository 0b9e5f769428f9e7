"""What a pass over a file keeps in either format: its place, its warnings and its limits."""

from .numbers cimport DECIMAL_COMMA, DECIMAL_POINT
from .storage cimport Token, token_text

from ..._intake import INFINITE_BOUND
from .. import _limits
from .._diagnostics import ModelFileError, WarningLog, quoted

cdef Py_ssize_t SHOWN_BYTES = 40  # of a word that is too long


cdef class Scanner:
    def __cinit__(self, bytes content not None, str file, *_subclass_arguments):
        self.content = content
        self.file = file
        self.log = WarningLog(file)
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

    cdef int refuse(self, str cause, Py_ssize_t line) except -1:
        raise ModelFileError(self.file, line or None, cause)

    def check_commas(self):
        """Let 1,234 stand only if the file's other numbers show that its commas are decimal."""
        cdef const bint* seen = self.spellings_seen
        if self.ambiguous_line and (seen[<int> DECIMAL_POINT] or not seen[<int> DECIMAL_COMMA]):
            self.refuse(
                f"the comma in {quoted(token_text(self.ambiguous_number))} could be a decimal comma or a "
                "thousands separator; write the number with a decimal point and no separator",
                self.ambiguous_line,
            )
