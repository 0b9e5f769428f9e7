"""From the end of the path to an answer that passes its check.

An entry that should be zero may hold rounding noise, which fails a relative check however small it is. A
true entry may be tiny too. So entries below a fraction of the largest are cleared, for several fractions.
"""

from libc.limits cimport INT_MIN
from libc.math cimport ilogb, ldexp
from libc.string cimport memset

from ..base.vectors cimport largest_magnitude
from .checks cimport is_lcp_farkas_ray, is_lcp_solution
from .state cimport artificial_of

cdef enum:
    NOISE_LEVELS = 5


cdef double noise_level(int trial) noexcept nogil:
    """First the rounding of the data, then that of a refined solve, none, and two for ill conditioning."""
    cdef double[NOISE_LEVELS] levels = [1e-15, 1e-25, 0, 1e-12, 1e-9]
    return levels[trial]


cdef bint extract_lcp_solution(Pivoting* s, const Lcp* lcp, LcpAnswer* answer) noexcept nogil:
    """Whether the basic values give a solution. If so, it is in the answer."""
    cdef int j, trial
    for trial in range(NOISE_LEVELS):
        gather_z(s, s.value, 1, answer.z)
        clear_noise(answer.z, s.n, noise_level(trial) * largest_magnitude(s.value, s.n))
        for j in range(s.n):
            answer.z[j] = ldexp(answer.z[j], s.system.z_exponent[j])
        s.monitor.work += lcp.M.start[s.n] + s.n
        if is_lcp_solution(lcp, answer.z, answer.w, s.residual_error, s.dense):
            return True
    return False


cdef bint extract_lcp_ray(Pivoting* s, const Lcp* lcp, LcpAnswer* answer) noexcept nogil:
    """Whether z's direction along the secondary ray proves infeasibility. If so, it is in the answer.

    In exact arithmetic it does whenever M is copositive-plus (Lemke 1965).
    """
    cdef int trial
    for trial in range(NOISE_LEVELS):
        gather_z(s, s.column, -1, answer.ray)
        if s.entering >= s.n and s.entering != artificial_of(s):
            answer.ray[s.entering - s.n] = 1
        clear_noise(answer.ray, s.n, noise_level(trial) * largest_magnitude(answer.ray, s.n))
        s.monitor.work += lcp.M.start[s.n] + s.n
        if unscale_ray(s, answer.ray) and is_lcp_farkas_ray(lcp, answer.ray):
            return True
    return False


cdef void gather_z(const Pivoting* s, const double* by_position, double sign, double* z) noexcept nogil:
    cdef int position
    memset(z, 0, s.n * sizeof(double))
    for position in range(s.n):
        if s.n <= s.basic[position] < artificial_of(s):
            z[s.basic[position] - s.n] = sign * by_position[position]


cdef void clear_noise(double* z, int count, double noise) noexcept nogil:
    """Set to zero the entries that do not exceed the noise, which includes the negative ones."""
    cdef int j
    for j in range(count):
        if not z[j] > noise:
            z[j] = 0


cdef bint unscale_ray(const Pivoting* s, double* y) noexcept nogil:
    """To the caller's units, with a largest entry of 1 and no overflow on the way. False if y is zero."""
    cdef int j, top = INT_MIN
    for j in range(s.n):
        if y[j] > 0:
            top = max(top, ilogb(y[j]) + s.system.z_exponent[j])
    if top == INT_MIN:
        return False
    for j in range(s.n):
        y[j] = ldexp(y[j], s.system.z_exponent[j] - top)
    cdef double largest = largest_magnitude(y, s.n)
    for j in range(s.n):
        y[j] /= largest
    return True
