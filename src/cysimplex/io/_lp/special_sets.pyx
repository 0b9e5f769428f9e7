"""The section SOS, whose sets have the form "name: S1:: x:1 y:2"."""

cimport cython

from .._text.storage cimport Token, token_text
from .columns cimport Columns
from .tokens cimport LABEL, NAME, NUMBER, SET_TYPE, SIGN, Tokens

from .._diagnostics import quoted
from .._special_sets import SpecialSets


@cython.final
cdef class SetSection:
    cdef Tokens tokens
    cdef Columns columns
    cdef object sets

    def __cinit__(self, Columns columns not None):
        self.tokens = columns.tokens
        self.columns = columns
        self.sets = SpecialSets((<object> self.tokens).fail, self.tokens.log)

    def read_sets(self):
        cdef Tokens tokens = self.tokens
        cdef bint is_open = False
        cdef Token word
        cdef Py_ssize_t line
        self.columns.in_sum = False
        while tokens.in_section():
            word, line = tokens.token, tokens.line
            if tokens.kind == SET_TYPE:
                self.open_set(None, line)
            elif tokens.kind == LABEL:
                tokens.advance()
                if tokens.kind == SET_TYPE:
                    self.open_set(token_text(word), line)
                elif is_open and tokens.kind in (SIGN, NUMBER):
                    self.add_member(word, self.take_weight(), line)
                else:
                    expected = "a weight, S1:: or S2::" if is_open else "S1:: or S2::"
                    tokens.fail_expecting(f"{expected} after {quoted(token_text(word))}")
            elif is_open and tokens.kind == NAME:
                self.add_member(word, None, line)
                tokens.advance()
            else:
                tokens.fail_expecting("a column and its weight" if is_open else "a set's name, S1:: or S2::")
            is_open = True

    cdef int open_set(self, str name, Py_ssize_t line) except -1:
        self.sets.open(self.tokens.text(), name, line)
        return self.tokens.advance()

    cdef double take_weight(self) except? -1:
        cdef double sign = self.tokens.take_signs(), value = self.tokens.value
        if self.tokens.kind != NUMBER:
            self.tokens.fail_expecting("a weight")
        self.tokens.advance()
        return sign * value

    cdef int add_member(self, Token name, weight, Py_ssize_t line) except -1:
        self.sets.add(self.columns.find_member(name, line), token_text(name), weight, line)
        return 0

    def arguments(self):
        """Problem's argument `sos`."""
        return {"sos": self.sets.finished()}
