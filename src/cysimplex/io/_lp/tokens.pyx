"""Cut an LP file into keywords, labels, names, numbers and operators."""

cimport cython
from libc.math cimport INFINITY, copysign, fabs
from libc.string cimport strcspn

from .._text.name_table cimport ABSENT, NameTable
from .._text.numbers cimport AMBIGUOUS_COMMA, DECIMAL_COMMA, DECIMAL_POINT, INVALID, parse_number
from .._text.storage cimport Token, token_text

import re

from ..._intake import INFINITE_BOUND
from .._diagnostics import ModelFileError, WarningLog, why_ambiguous, why_not_a_number
from .keywords import SECTIONS, SENSES

cdef double infinite_bound = INFINITE_BOUND

# The longest first, so that "general constraints" is not taken for "general".
cdef object match_keyword = re.compile(
    "|".join([re.escape(word).replace(r"\ ", "[ \t]+") for word in sorted(SECTIONS, key=len)[::-1]]).encode(),
    re.IGNORECASE,
).match


cdef inline bint is_digit(char character) noexcept:
    return c"0" <= character <= c"9"


cdef inline bint is_in_name(char character) noexcept:
    return <unsigned char> character > c" " and character not in b"+-<>=:\\*^"


cdef inline const char* skip_blanks(const char* cursor) noexcept:
    while 0 < <unsigned char> cursor[0] <= c" " and cursor[0] != c"\n":
        cursor += 1
    return cursor


cdef inline const char* end_of_name(const char* cursor) noexcept:
    """A sign is part of a name only within brackets that the name closes, as in x[-1]."""
    cdef const char* start = cursor
    cdef const char* end
    cdef Py_ssize_t depth = 0
    while is_in_name(cursor[0]):
        depth += (cursor[0] in b"[(" and cursor != start) - (cursor[0] in b"])")
        cursor += 1
    end = cursor
    while depth > 0 and (is_in_name(cursor[0]) or cursor[0] in b"+-"):
        depth += (cursor[0] in b"[(") - (cursor[0] in b"])")
        cursor += 1
        if depth == 0:
            while is_in_name(cursor[0]):
                cursor += 1
            return cursor
    return end


cdef inline const char* end_of_number(const char* cursor) noexcept:
    while is_digit(cursor[0]) or cursor[0] in b".,":
        cursor += 1
    if cursor[0] not in b"eEdD":
        return cursor
    cdef const char* exponent = cursor + 1 + (cursor[1] in b"+-")
    if not is_digit(exponent[0]):
        return cursor
    while is_digit(exponent[0]):
        exponent += 1
    # In 2d1x and 2d+3y, d begins a name, as it does for every other reader.
    return cursor if cursor[0] in b"dD" and is_in_name(exponent[0]) else exponent


cdef bint spells(Token token, const char* word) noexcept:
    """Whether the token is the word of lower-case letters, in any case."""
    cdef Py_ssize_t i
    for i in range(token.length):
        if token.start[i] | 0x20 != word[i]:
            return False
    return word[token.length] == 0


cdef double as_bound(double value) noexcept:
    return copysign(INFINITY, value) if fabs(value) >= infinite_bound else value


@cython.final
cdef class Tokens:
    def __cinit__(self, bytes content not None, str file):
        self.content = content
        self.file = file
        self.log = WarningLog(file)
        self.column_names = NameTable()
        self.cursor = self.line_start = content
        self.token = Token(self.cursor, 0)
        self.line = 1

    cpdef int advance(self) except -1:
        self.previous_line = self.line
        if self.kind != SIGN and self.kind != NUMBER:
            self.after_relation = is_relation(self.kind)
        if not self.skip_space():
            self.kind = END_OF_FILE
            self.token = Token(self.cursor, 0)
            self.line = self.previous_line
            return 0
        self.starts_line = self.line > self.previous_line or self.section is None
        self.token.start = self.cursor
        if is_in_name(self.cursor[0]) and self.cursor[0] != c"[":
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
            self.fail("found a colon with no name before it")
        elif first == c"*" and self.kind == NUMBER:
            self.kind = TIMES
        elif first == c"*" and self.starts_line:
            self.fail("found '*' at the start of a line; a comment starts with a backslash")
        else:
            self.fail(f"quadratic terms (written with {chr(first)!r}) are not supported")
        self.cursor += self.token.length
        return 0

    cdef int scan_word(self) except -1:
        cdef const char* start = self.cursor
        cdef const char* end = end_of_name(start)
        cdef const char* following = skip_blanks(end)
        cdef bint numeric = is_digit(start[0]) or (start[0] in b".," and is_digit(start[1]))
        self.token.length = end - start
        if self.starts_line and start[0] in b"bBeEgGiIlLmMpPsSuU" and self.scan_keyword(end):
            self.kind = KEYWORD
        elif following[0] == c":":
            self.kind = LABEL
            self.cursor = following + 1
        elif numeric and self.section is not None and not self.is_numeric_name():
            self.scan_number()
        elif spells(self.token, "nan"):
            self.fail(why_not_a_number(self.text()))
        else:
            self.kind = NUMBER if spells(self.token, "inf") or spells(self.token, "infinity") else NAME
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
        if self.section in ("General", "Binary"):
            return True
        return end_of_number(self.token.start) < self.token.start + self.token.length

    cdef int scan_number(self) except -1:
        self.cursor = end_of_number(self.token.start)
        self.token.length = self.cursor - self.token.start
        self.kind = NUMBER
        cdef int spelling = parse_number(self.token, &self.value)
        if spelling == INVALID or (self.cursor - 1)[0] == c",":
            self.fail(f"expected a number, found {self.text()!r:.60}; it can have one decimal point or comma")
        if spelling == AMBIGUOUS_COMMA and not self.ambiguous_line:
            self.ambiguous_number = self.token
            self.ambiguous_line = self.line
        self.spellings_seen[spelling] = True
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
            if following[0] in b":<>=" or self.kind == SIGN or self.kind == TIMES:
                return False
            if self.names_a_column(section, self.token):
                return False
        self.section = section
        self.keyword_indent = start - self.line_start
        self.keyword_is_capital = start[0] < c"a"
        self.token.length = end - start
        self.cursor = following + 1 if following[0] == c":" else end
        return True

    cdef bint names_a_column(self, str section, Token word) except -1:
        """Whether a word that is spelled like a keyword stands for a column here."""
        cdef const char* following = skip_blanks(word.start + word.length)
        if self.section == "Bounds" and spells(Token(following, end_of_name(following) - following), "free"):
            return True
        if self.section == "Subject To" and following[0] in b"+-":
            return True
        if self.column_names.find(word) == ABSENT:
            return False
        # Writers give all their keywords one indentation and one case.
        if word.start - self.line_start > self.keyword_indent:
            return True
        if (word.start[0] < c"a") != self.keyword_is_capital:
            return self.section in ("General", "Binary")
        if section != "End" and self.section in ("General", "Binary"):
            self.log.add(self.line, "{!r} is read as a keyword; indent it if it is the column", self.text())
        return False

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

    cdef double take_bound(self) except? -1:
        cdef double sign = self.take_signs(), value = self.value
        if self.kind != NUMBER:
            self.fail_expecting("a number")
        self.advance()
        return as_bound(sign * value)

    cdef Kind take_relation(self) except END_OF_FILE:
        cdef Kind relation = self.kind
        if not is_relation(relation):
            self.fail_expecting("<=, >= or =")
        self.advance()
        return relation

    cpdef int fail_expecting(self, str expected) except -1:
        if self.kind == END_OF_FILE:
            self.fail("the file ends without End, so it may have been cut short")
        found = self.text()
        cause = f"expected {expected}, found {found!r:.60}"
        if not found.isascii() and found[0] in "\N{MINUS SIGN}\N{EN DASH}≤≥":
            cause += "; write signs and relations in ASCII"
        elif found.startswith(";"):
            cause += "; semicolons end the lines of lp_solve's format, which is not CPLEX LP"
        elif self.section in SENSES and SECTIONS.get(found.lower()) in SENSES:
            cause += "; a file has one objective, and a title above it must start with a backslash"
        self.fail(cause)

    cpdef int fail(self, str cause, line=None) except -1:
        cdef bint on_last_line = self.cursor[strcspn(self.cursor, "\n")] == 0
        if on_last_line and self.kind != END_OF_FILE and self.section not in (None, "End"):
            cause += "; the file ends here without End, so it may have been cut short"
        raise ModelFileError(self.file, line or self.line, cause)

    def check_commas(self):
        """Let 1,234 stand only if the file's other numbers show that its commas are decimal."""
        cdef const bint* seen = self.spellings_seen
        if self.ambiguous_line and (seen[<int> DECIMAL_POINT] or not seen[<int> DECIMAL_COMMA]):
            self.fail(why_ambiguous(token_text(self.ambiguous_number)), self.ambiguous_line)
