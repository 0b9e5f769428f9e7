from libc.stdint cimport uint64_t

cdef extern from "cysimplex/_core/linalg/lu/packing.h" nogil:
    bint cpu_packs_words()  # the others may be called only if so

    # Each lists those of the 64 slots that are marked and whose results exceed `least` in magnitude, in
    # order, and returns their number. They give the bits of copy_out and move_out, in solve.pyx.
    Py_ssize_t copy_word(
        uint64_t marks, const double* work, Py_ssize_t stride, int first_slot, double least, int* index,
        double* value,
    )
    # The work vector holds pairs unless `second` is NULL. It is cleared.
    Py_ssize_t move_word(
        uint64_t marks, double* work, const int* name, const double* scale, double least, int* index,
        double* value, double* second,
    )
