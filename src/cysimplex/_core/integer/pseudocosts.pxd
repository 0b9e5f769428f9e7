# What raising each literal's bound has led to so far (Achterberg, Koch and Martin 2005).

from ..base.memory cimport Pool, renew_zeroed

cdef extern from *:
    const double LEAST_RELATIVE_GAIN "1e-6"  # keeps one side's gain in a product when the other has none
    const double DEAD_END_WEIGHT "1e-2"

cdef struct History:
    double gain       # the sum of the objective's rises for each unit of distance
    double trials
    double dead_ends  # trials that left no point under the cut-off

cdef struct Pseudocosts:
    History* of  # by literal
    History all


cdef inline void open_pseudocosts(Pool* pool, Pseudocosts* costs, int n) noexcept nogil:
    renew_zeroed(pool, <void**>&costs.of, 2 * <size_t>n, sizeof(History))


cdef inline void note_gain(Pseudocosts* costs, int literal, double gain, double distance) noexcept nogil:
    cdef double rate = max(gain, 0.0) / distance
    costs.of[literal].gain += rate
    costs.of[literal].trials += 1
    costs.all.gain += rate
    costs.all.trials += 1


cdef inline void note_dead_end(Pseudocosts* costs, int literal) noexcept nogil:
    costs.of[literal].dead_ends += 1
    costs.all.dead_ends += 1


cdef inline double mean_rate(const Pseudocosts* costs) noexcept nogil:
    return costs.all.gain / costs.all.trials if costs.all.gain > 0 else 1


cdef inline double expected_gain(const Pseudocosts* costs, int literal, double distance) noexcept nogil:
    cdef const History* past = &costs.of[literal]
    return distance * (past.gain / past.trials if past.trials else mean_rate(costs))


cdef inline double dead_end_share(const History* past) noexcept nogil:
    return past.dead_ends / (past.dead_ends + past.trials + 1)


cdef inline double branching_score(const Pseudocosts* costs, int j, double up, double down) noexcept nogil:
    """The product of the two gains, in units of the mean. Dead ends decide where gains say little."""
    cdef double unit = mean_rate(costs)
    cdef double product = max(up / unit, LEAST_RELATIVE_GAIN) * max(down / unit, LEAST_RELATIVE_GAIN)
    cdef double dead_ends = dead_end_share(&costs.of[2 * j]) + dead_end_share(&costs.of[2 * j + 1])
    return product / (1 + product) + DEAD_END_WEIGHT * dead_ends
