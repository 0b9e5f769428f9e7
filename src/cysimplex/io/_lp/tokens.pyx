"""Cut an LP file into keywords, labels, names, numbers and operators."""

cimport cython
from libc.math cimport INFINITY
from libc.string cimport strcspn

from .._text.name_table cimport ABSENT, NameTable
from .._text.numbers cimport INVALID, is_digit, parse_number, spells_infinity
from .._text.roundings cimport Number, as_written
from .._text.scanner cimport Scanner, as_bound, read_number
from .._text.storage cimport Token, spells, token_text
from .excerpts cimport line_before, line_from
from .words cimport end_of_name, end_of_number, end_within_brackets, is_in_name, skip_blanks

import re

from .._diagnostics import quoted, why_not_a_number
from .advice import Place, explain, missing_end_cause, operator_cause
from .keywords import LIST_SECTIONS, ROW_SECTIONS, SECTIONS, SENSES
from .labels import is_keyword_despite_colon

# The longest first, so that "general constraints" is not taken for "general".
cdef object match_keyword = re.compile(
    "|".join([re.escape(word).replace(r"\ ", "[ \t]+") for word in sorted(SECTIONS, key=len)[::-1]]).encode(),
    re.IGNORECASE,
).match


@cython.final
cdef class Tokens(Scanner):
    def __cinit__(self, bytes content not None, str file):
        self.column_names = NameTable()
        self.cursor = self.line_start = self.token_above = content
        self.token = Token(self.cursor, 0)
        self.line = 1

    cpdef int advance(self) except -1:
        self.previous_line = self.line
        if self.kind != SIGN and self.kind != NUMBER:
            self.after_relation = is_relation(self.kind)
        if not self.skip_space():
            if self.kind != END_OF_FILE:
                self.token_above, self.line_above = self.token.start, self.previous_line
            self.kind = END_OF_FILE
            self.token = Token(self.cursor, 0)
            self.line = self.previous_line
            return 0
        if self.line > self.previous_line:
            self.token_above, self.line_above = self.token.start, self.previous_line
        self.starts_line = self.line > self.previous_line or self.section is None
        self.token.start = self.cursor
        cdef bint is_bracket = self.cursor[0] == c"[" or (self.in_brackets and self.cursor[0] == c"]")
        if is_in_name(self.cursor[0]) and not is_bracket:
            return self.scan_word()
        return self.scan_operator()

    cpdef bint skip_space(self) noexcept:
        """Pass white space and comments, and return whether any text is left."""
        while True:
            self.cursor = skip_blanks(self.cursor)
            if self.cursor[0] == c"\\":
                self.cursor += strcspn(self.cursor, "\n")
            if self.cursor[0] != c"\n":
                return self.cursor[0] != 0
            self.cursor += 1
            self.line_start = self.cursor
            self.line += 1

    cdef int scan_operator(self) except -1:
        cdef char first = self.cursor[0], second = self.cursor[1]
        self.token.length = 1
        if self.section is None:
            self.kind = NAME  # part of a title, whatever it looks like
        elif first == c"-" and second == c">" or first == c"<" and second == c"-" and self.cursor[2] == c">":
            self.fail("indicator constraints are not supported")
        elif first in b"+-":
            self.kind = SIGN
            self.value = -1.0 if first == c"-" else 1.0
        elif first in b"<>=":
            self.token.length += second == c"=" or (first == c"=" and second in b"<>")
            if first == c"=":
                first = second
            self.kind = AT_MOST if first == c"<" else AT_LEAST if first == c">" else EQUALS
        elif first == c":":
            self.fail_with_advice("found a colon with no name before it")
        elif first == c"*" and (self.kind == NUMBER or self.in_brackets):
            self.kind = TIMES
        elif first == c"^" and self.in_brackets:
            self.kind = POWER
        elif first == c"[" and self.section in SENSES and not self.in_brackets:
            self.kind, self.in_brackets = OPENING_BRACKET, True
        elif first == c"]":
            self.kind, self.in_brackets = CLOSING_BRACKET, False
        else:
            self.fail(operator_cause(chr(first), self.place()))
        self.cursor += self.token.length
        return 0

    cdef int scan_word(self) except -1:
        cdef const char* start = self.cursor
        cdef const char* end = end_of_name(start)
        if self.in_brackets:
            end = end_within_brackets(start, end)
        cdef const char* following = skip_blanks(end)
        cdef bint numeric = is_digit(start[0]) or (start[0] in b".," and is_digit(start[1]))
        self.token.length = end - start
        if self.token.length > self.max_name_bytes:
            self.fail_length(self.token)
        if self.starts_line and start[0] in b"bBeEgGiIlLmMpPsSuU" and self.scan_keyword(end):
            self.kind = KEYWORD
        elif following[0] == c":":
            self.kind = LABEL
            self.cursor = following + 1
            if skip_blanks(self.cursor)[0] == c":" and self.section == "SOS":
                self.kind, self.cursor = SET_TYPE, skip_blanks(self.cursor) + 1
        elif numeric and self.section is not None and not self.is_numeric_name():
            self.scan_number()
        elif spells(self.token, "NAN"):
            self.fail(why_not_a_number(self.text()))
        else:
            self.kind = NUMBER if spells_infinity(self.token) else NAME
            self.value = INFINITY
            self.cursor = end
        return 0

    cdef bint is_numeric_name(self) except -1:
        """Whether a word that starts like a number is a column. HiGHS writes such names unchanged."""
        # A line may break after a coefficient, but one that follows a right-hand side starts a row.
        cdef bint continues_term = not (self.starts_line and self.after_relation)
        if self.kind == NUMBER and continues_term and self.section != "Bounds":
            if not self.has_numeric_names:
                template = "{!r} follows a number, so it is read as a column's name, as are others like it"
                self.log.add(self.line, template, self.text())
            self.has_numeric_names = True
            return True
        if not self.has_numeric_names or self.column_names.find(self.token) == ABSENT:
            return False
        if self.section in LIST_SECTIONS or (self.in_brackets and self.kind == TIMES):
            return True
        return end_of_number(self.token.start) < self.token.start + self.token.length

    cdef int scan_number(self) except -1:
        self.cursor = end_of_number(self.token.start)
        self.token.length = self.cursor - self.token.start
        self.kind = NUMBER
        if self.token.length > self.max_name_bytes:
            self.fail_length(self.token)
        cdef int spelling = read_number(self, self.token, &self.value)
        if spelling == INVALID or (self.cursor - 1)[0] == c",":
            found = quoted(self.text())
            self.fail_with_advice(f"expected a number, found {found}; it can have one decimal point or comma")
        return 0

    cdef bint scan_keyword(self, const char* word_end) except -1:
        """Open a section if the word that starts this line does so. No keyword is reserved."""
        cdef const char* text = self.content
        cdef const char* start = self.token.start
        found = match_keyword(self.content, start - text)
        if found is None:
            return False
        cdef const char* end = text + <Py_ssize_t> found.end()
        cdef const char* following = skip_blanks(end)
        if is_in_name(end[0]):
            return False
        cdef str section = SECTIONS[" ".join(found[0].decode().lower().split())]
        if section in SENSES and self.section is not None:
            return False
        if end == word_end and self.section is not None:
            if following[0] in b"<>=" or self.kind == SIGN or self.kind == TIMES:
                return False
            if following[0] == c":":
                if not is_keyword_despite_colon(self, section, following + 1 - text):
                    return False
            elif self.names_a_column(section, self.token):
                return False
        elif self.section in LIST_SECTIONS and self.is_indented_column(self.token):
            return False  # as are the columns "user" and "cuts"
        self.section = section
        self.keyword_indent = start - self.line_start
        self.keyword_is_capital = start[0] < c"a"
        self.token.length = end - start
        self.cursor = following + 1 if following[0] == c":" else end
        return True

    cdef bint names_a_column(self, str section, Token word) except -1:
        """Whether a word that is spelled like a keyword stands for a column here."""
        cdef const char* following = skip_blanks(word.start + word.length)
        if self.section == "Bounds" and spells(Token(following, end_of_name(following) - following), "FREE"):
            return True
        if self.section in ROW_SECTIONS and following[0] in b"+-":
            return True
        # Writers give all their keywords one indentation and one case.
        if self.is_indented_column(word):
            return True
        if self.column_names.find(word) == ABSENT:
            return False
        if (word.start[0] < c"a") != self.keyword_is_capital:
            return self.section in LIST_SECTIONS
        if section != "End" and self.section in LIST_SECTIONS:
            self.log.add(self.line, "{!r} is read as a keyword; indent it if it is the column", self.text())
        return False

    cpdef bint is_indented(self) noexcept:
        """Whether the current token stands further right than the latest keyword."""
        return self.token.start - self.line_start > self.keyword_indent

    cdef bint is_alone(self) noexcept:
        """Whether the current token has its line to itself."""
        return self.starts_line and skip_blanks(self.cursor)[0] in b"\\\n"

    cdef bint is_indented_column(self, Token word) noexcept:
        return self.is_indented() and self.column_names.find(word) != ABSENT

    @property
    def position(self):
        """The offset in the content just past the current token."""
        return self.cursor - <const char*> self.content

    cpdef bint in_section(self) noexcept:
        """Whether the current token belongs to the section being read."""
        return self.kind != KEYWORD and self.kind != END_OF_FILE

    def at_keyword(self):
        return self.kind == KEYWORD

    cpdef str text(self):
        return token_text(self.token)

    cdef double take_signs(self) except 0:
        """The product of the signs here, if there are any."""
        cdef double sign = 1.0
        while self.kind == SIGN:
            sign *= self.value
            self.advance()
        return sign

    cdef Number take_number(self, double sign) except *:
        cdef Number number = as_written(self.roundings, self.token, sign * self.value)
        self.advance()
        return number

    cdef Number take_bound(self) except *:
        cdef double sign = self.take_signs()
        if self.kind != NUMBER:
            self.fail_expecting("a number")
        return as_bound(self, self.take_number(sign))

    cdef Kind take_relation(self) except END_OF_FILE:
        cdef Kind relation = self.kind
        if not is_relation(relation):
            self.fail_expecting("<=, >= or =")
        self.advance()
        return relation

    cdef int pass_halving(self) except -1:
        """Pass the closing bracket and the "/ 2" after it, which is read here as a name may hold a slash."""
        cdef Py_ssize_t bracket_line = self.line
        cdef double divisor = 0.0
        cdef const char* start
        if self.skip_space() and self.cursor[0] == c"/":
            self.cursor += 1
            self.skip_space()
            start, self.cursor = self.cursor, end_of_number(self.cursor)
            if self.cursor == start or parse_number(Token(start, self.cursor - start), &divisor) == INVALID:
                divisor = 0.0
        if divisor != 2.0:
            self.fail("quadratic terms must end in '] / 2', so double their coefficients", bracket_line)
        return self.advance()

    cdef object place(self):
        cdef const char* start = self.token.start
        cdef str before = line_before(self.content, start)
        return Place(self.section, self.line, before, line_from(start), self.line_above, self.text_above())

    cdef str text_above(self):
        if not self.line_above:
            return ""
        return line_before(self.content, self.token_above) + line_from(self.token_above)

    cdef int fail_with_advice(self, str cause) except -1:
        cause, line = explain(cause, self.place())
        self.fail(cause, line)

    cpdef int fail_expecting(self, str expected) except -1:
        if self.kind == END_OF_FILE:
            self.fail(missing_end_cause(self.text_above()))
        self.fail_with_advice(f"expected {expected}, found {quoted(self.text())}")

    cpdef int fail(self, str cause, line=None) except -1:
        cdef bint on_last_line = self.cursor[strcspn(self.cursor, "\n")] == 0
        if on_last_line and self.kind != END_OF_FILE and self.section not in (None, "End"):
            cause += "; the file ends here without End, so it may have been cut short"
        self.refuse(cause, line or self.line)
