# Sets of indices as bits: index i is bit i % 64 of word i / 64.

from libc.stdint cimport uint64_t

ctypedef uint64_t Word

cdef extern from "cysimplex/_core/base/platform.h" nogil:
    int lowest_bit(Word word)
    int highest_bit(Word word)

cdef enum:
    WORD_SIZE = 64
    WORD_SHIFT = 6


cdef inline Py_ssize_t words_for(Py_ssize_t count) noexcept nogil:
    return (count + WORD_SIZE - 1) >> WORD_SHIFT


cdef inline Py_ssize_t whole_words(Py_ssize_t count) noexcept nogil:
    """The length of an array of count items, padded so that it can be read 64 at a time."""
    return words_for(count) << WORD_SHIFT


cdef inline Word bit(Py_ssize_t i) noexcept nogil:
    return (<Word>1) << (i & (WORD_SIZE - 1))


cdef inline Py_ssize_t count_bits(Word word) noexcept nogil:
    """The number of set bits, summed in parallel over pairs, nibbles and bytes."""
    word -= (word >> 1) & 0x5555555555555555ULL
    word = (word & 0x3333333333333333ULL) + ((word >> 2) & 0x3333333333333333ULL)
    return (((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56


cdef inline void set_bit(Word* words, Py_ssize_t i) noexcept nogil:
    words[i >> WORD_SHIFT] |= bit(i)


cdef inline void flip_bit(Word* words, Py_ssize_t i) noexcept nogil:
    words[i >> WORD_SHIFT] ^= bit(i)


cdef inline bint has_bit(const Word* words, Py_ssize_t i) noexcept nogil:
    return words[i >> WORD_SHIFT] & bit(i) != 0


cdef inline void clear_bit(Word* words, Py_ssize_t i) noexcept nogil:
    words[i >> WORD_SHIFT] &= ~bit(i)
