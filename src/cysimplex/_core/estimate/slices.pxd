# A sparse matrix in single precision, laid out for vector loops (Kreutzer and others 2014). Its lines are
# sorted by length, and a line's *rank* is its place in that order. A *slice* is SLICE_LINES lines of
# consecutive ranks, padded with zeros to one length and interleaved.

from ..base.memory cimport Pool
from .steps cimport SLICE_LINES, multiply_slices

cdef struct Slices:
    int count
    Py_ssize_t* start  # by slice: its first entry; one more gives the end
    int* index         # by entry: the rank of the crossing line
    float* value
    int* rank          # by line

cdef extern bint arrange_slices(
    Pool* pool, Slices* slices, const int* length, int lines, int longest
) noexcept nogil


cdef inline Py_ssize_t first_entry(const Slices* slices, int line) noexcept nogil:
    """The line's later entries follow at steps of SLICE_LINES."""
    return slices.start[slices.rank[line] // SLICE_LINES] + slices.rank[line] % SLICE_LINES


cdef inline void multiply(bint avx2, const Slices* slices, const float* x, float* product) noexcept nogil:
    multiply_slices(avx2, slices.start, slices.index, slices.value, x, product, slices.count, False)


cdef inline void multiply_magnitudes(
    bint avx2, const Slices* slices, const float* x, float* product
) noexcept nogil:
    multiply_slices(avx2, slices.start, slices.index, slices.value, x, product, slices.count, True)
