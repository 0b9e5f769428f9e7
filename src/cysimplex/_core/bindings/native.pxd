cimport cython

from ..base.outcome cimport Outcome
from ..integer.witness cimport Witness
from ..presolve.records cimport settle
from ..solve.session cimport Session


@cython.final
cdef class Engine:
    cdef Session session
    cdef object problem
    cdef object known_optimum  # the array that the witness points into, or None
    cdef Witness witness
    cdef int interrupt_flag
    cdef bint is_busy
    cdef readonly int start_fate  # of the last solve, as a StartFate
    # For tests: a bit for each presolve rule, and for each remedy, that may run.
    cdef public int presolve_rules
    cdef public int search_parts
    cdef public int remedies

    cdef int check_idle(self) except -1
    cdef int settle(self) except -1
    cdef tuple read_answer(self, Outcome outcome)
    cdef tuple read_counts(self, Outcome outcome)
