"""Cut an MPS file into cards (the lines that are neither blank nor comments), and cards into fields."""

cimport cython
from libc.string cimport memchr

from .._text.numbers cimport INVALID, parse_number
from .._text.roundings cimport Number, as_written
from .._text.scanner cimport Scanner, as_bound, read_number
from .._text.storage cimport Token, token_text

from .._diagnostics import quoted, why_not_a_number
from .keywords import SECTIONS, suggest_section


cdef inline bint is_blank(char character) noexcept:
    return <unsigned char> character <= c" "


cdef inline bint within_a_name_field(Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Py_ssize_t field = THIRD_NAME if start >= THIRD_NAME else SECOND_NAME
    if start < SECOND_NAME:
        field = FIRST_NAME
    return field <= start and end <= field + NAME_WIDTH


cdef Py_ssize_t count_characters(const char* start, const char* end) noexcept:
    cdef Py_ssize_t count = 0, i
    for i in range(end - start):
        count += (start[i] & 0xC0) != 0x80  # not a UTF-8 continuation byte
    return count


cdef bint form_one_name(const char* line, const char* start, const char* end) noexcept:
    """Whether the words from start to end share a name field. Writers pad by bytes or by characters."""
    cdef Py_ssize_t width = count_characters(start, end)
    if width > NAME_WIDTH or memchr(line, c"\t", end - line):
        return False
    if within_a_name_field(start - line, end - line):
        return True
    # Two blanks part the fields, so by characters alone they may be those of a line padded by bytes.
    cdef Py_ssize_t i, position = count_characters(line, start)
    for i in range(1, end - start):
        if start[i - 1] == c" " == start[i]:
            return False
    return within_a_name_field(position, position + width)


@cython.final
cdef class Cards(Scanner):
    def __cinit__(self, bytes content not None, str file, bint fixed):
        self.fixed = fixed
        self.in_preamble = True
        self.cursor = self.line_start = self.line_end = content
        self.end = self.cursor + len(content)

    cpdef bint advance(self) noexcept:
        """Move to the next card, and return whether there is one."""
        while self.cursor < self.end:
            self.line += 1
            self.line_start = self.cursor
            self.line_end = <const char*> memchr(self.cursor, c"\n", self.end - self.cursor)
            if self.line_end == NULL:
                self.cursor = self.line_end = self.end
            else:
                self.cursor = self.line_end + 1
            if self.line_start[0] == c"*":
                continue
            self.split()
            if self.count == 0:
                continue
            # Past the preamble an indented asterisk may start a name, unless it stands alone.
            if self.fields[0].start[0] != c"*" or not (self.in_preamble or self.fields[0].length == 1):
                return True
        self.count = 0
        return False

    cpdef bint next_data(self) except -1:
        """Move to the next card, and return whether it belongs to the current section."""
        self.header = None
        if not self.advance():
            return False
        if self.count == 1 or self.fields[0].start == self.line_start or self.in_preamble:
            self.header = self.opened_section()
        return self.header is None

    cdef void split(self) noexcept:
        cdef const char* cursor = self.line_start
        cdef const char* end = self.line_end
        cdef const char* start
        cdef int count = 0
        while count < MAX_FIELDS:
            while cursor < end and is_blank(cursor[0]):
                cursor += 1
            if cursor == end:
                break
            start = cursor
            while cursor < end and not is_blank(cursor[0]):
                cursor += 1
            if self.fixed and count and form_one_name(self.line_start, self.fields[count - 1].start, cursor):
                count -= 1
                start = self.fields[count].start
            self.fields[count] = Token(start, cursor - start)
            count += 1
        self.count = count

    cdef str opened_section(self):
        cdef str word = self.text(0).upper()
        if word not in SECTIONS:
            return None
        # Free format needs no indentation, so "RHS limit 4" is an entry of a set called RHS.
        if not self.in_preamble and word != "CSECTION" and self.is_number(2):
            return None
        return word

    cdef str text(self, int field):
        return token_text(self.fields[field])

    cdef str quote(self, int field):
        return quoted(self.text(field))

    cdef bint is_number(self, int field) except -1:
        cdef double value
        return field < self.count and parse_number(self.fields[field], &value) != INVALID

    cdef double number(self, int field) except? -1:
        cdef double value
        if read_number(self, self.fields[field], &value) == INVALID:
            self.fail(why_not_a_number(self.text(field)))
        return value

    cdef Number written(self, int field) except *:
        """The number, with the digits that its double loses."""
        return as_written(self.roundings, self.fields[field], self.number(field))

    cdef Number bound(self, int field) except *:
        return as_bound(self, self.written(field))

    cdef bint in_second_name_field(self, int field) noexcept:
        return self.fields[field].start - self.line_start == SECOND_NAME

    cdef int fail_fields(self, str expected) except -1:
        found = " ".join(self.rest(0).split(maxsplit=MAX_FIELDS))
        suggestion = suggest_section(found)
        if suggestion or (self.count == 1 and self.fields[0].start == self.line_start):
            self.fail(f"unknown section {quoted(found)}{suggestion}")
        if found.startswith(("#", "//", "/*", "!", "%", "\\")):
            self.fail(f"expected {expected}, found {quoted(found)}; a comment must start with *")
        self.fail(f"expected {expected}, found {quoted(found)}")

    cpdef int fail(self, str cause, line=None) except -1:
        cdef Py_ssize_t at = line or self.line
        if at == self.line and self.count and self.cursor == self.end and self.header != "ENDATA":
            cause += "; the file ends here without ENDATA, so it may have been cut short"
        self.refuse(cause, at)

    def ends_in_number(self):
        return self.is_number(self.count - 1)

    def warn(self, str template, *details):
        self.log.add(self.line, template, *details)

    def rest(self, int field):
        """The card's text from a field onwards."""
        if not 0 <= field < self.count:
            return ""
        return token_text(Token(self.fields[field].start, self.line_end - self.fields[field].start)).rstrip()
