# SplitMix64 (Steele, Lea and Flood 2014). The state is the caller's, so runs repeat exactly.

from libc.stdint cimport uint64_t


cdef inline uint64_t mix_bits(uint64_t z) noexcept nogil:
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL
    return z ^ (z >> 31)


cdef inline double random_fraction(uint64_t* state) noexcept nogil:
    """Uniform on [0, 1)."""
    state[0] += 0x9E3779B97F4A7C15ULL
    return <long long>(mix_bits(state[0]) >> 11) * (1.0 / 9007199254740992.0)
