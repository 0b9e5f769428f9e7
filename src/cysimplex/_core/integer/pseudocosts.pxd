# Pseudocosts: for each literal, the mean gain in the objective for each unit by which branching has raised it
# (Achterberg, Koch and Martin 2005).

from ..base.memory cimport Pool, renew_zeroed

cdef extern from *:
    # A floor for each factor of the score, so that a gain of zero on one side does not hide the other.
    const double LEAST_RELATIVE_GAIN "1e-6"
    # The weights of the other scores are small, so that they mostly break ties.
    const double DEAD_END_WEIGHT "1e-2"
    const double CONFLICT_WEIGHT "3e-2"
    const double INFERENCE_WEIGHT "1e-2"
    const double CONFLICT_GROWTH "1.02"  # each conflict counts this much more than the one before
    const double LARGEST_BUMP "1e50"     # beyond this, all the counts are scaled down

cdef struct History:
    double gain       # the sum over the observations of (gain in objective) / distance
    double trials     # the number of those observations
    double dead_ends  # the branches that were infeasible or cut off, and gave no gain
    double conflicts  # the weighted count of the nogoods that it was in
    double inferences  # the bounds that propagation tightened after its branches
    double branches

cdef struct Pseudocosts:
    History* of  # by literal
    History all  # the totals, whose mean stands in for a literal with no observation
    double bump   # the weight of the next conflict
    int literals


cdef inline void open_pseudocosts(Pool* pool, Pseudocosts* costs, int n) noexcept nogil:
    renew_zeroed(pool, <void**>&costs.of, 2 * <size_t>n, sizeof(History))
    costs.bump, costs.literals = 1, 2 * n


cdef inline void note_gain(Pseudocosts* costs, int literal, double gain, double distance) noexcept nogil:
    cdef double rate = max(gain, 0.0) / distance
    costs.of[literal].gain += rate
    costs.of[literal].trials += 1
    costs.all.gain += rate
    costs.all.trials += 1


cdef inline void note_dead_end(Pseudocosts* costs, int literal) noexcept nogil:
    costs.of[literal].dead_ends += 1
    costs.all.dead_ends += 1


cdef inline void note_inferences(Pseudocosts* costs, int literal, double count) noexcept nogil:
    costs.of[literal].inferences += count
    costs.of[literal].branches += 1
    costs.all.inferences += count
    costs.all.branches += 1


cdef inline void note_conflict_part(Pseudocosts* costs, int literal) noexcept nogil:
    costs.of[literal].conflicts += costs.bump
    costs.all.conflicts += costs.bump


cdef inline void age_conflicts(Pseudocosts* costs) noexcept nogil:
    cdef int literal
    costs.bump *= CONFLICT_GROWTH
    if costs.bump > LARGEST_BUMP:
        for literal in range(costs.literals):
            costs.of[literal].conflicts /= costs.bump
        costs.all.conflicts /= costs.bump
        costs.bump = 1


cdef inline double mean_rate(const Pseudocosts* costs) noexcept nogil:
    return costs.all.gain / costs.all.trials if costs.all.gain > 0 else 1


cdef inline double expected_gain(const Pseudocosts* costs, int literal, double distance) noexcept nogil:
    cdef const History* past = &costs.of[literal]
    return distance * (past.gain / past.trials if past.trials else mean_rate(costs))


cdef inline double dead_end_share(const History* past) noexcept nogil:
    return past.dead_ends / (past.dead_ends + past.trials + 1)


cdef inline double mean_inferences(const History* past) noexcept nogil:
    return (past.inferences + 1) / (past.branches + 1)


cdef inline double squashed(double score) noexcept nogil:
    return score / (1 + score)


cdef inline double branching_score(const Pseudocosts* costs, int j, double up, double down) noexcept nogil:
    """The product rule (Achterberg 2007): p / (1 + p), where p = up * down in units of the mean rate.

    Its dead ends, conflicts and inferences are added, and decide when the gains are alike (Achterberg and
    Berthold 2009).
    """
    cdef double unit = mean_rate(costs)
    cdef double product = max(up / unit, LEAST_RELATIVE_GAIN) * max(down / unit, LEAST_RELATIVE_GAIN)
    cdef double dead_ends = dead_end_share(&costs.of[2 * j]) + dead_end_share(&costs.of[2 * j + 1])
    cdef const History* past = &costs.of[2 * j]
    cdef double conflicts = (past[0].conflicts + past[1].conflicts) / (costs.all.conflicts + costs.bump)
    cdef double usual = mean_inferences(&costs.all)
    cdef double inferences = mean_inferences(&past[0]) * mean_inferences(&past[1]) / (usual * usual)
    return (
        squashed(product)
        + DEAD_END_WEIGHT * dead_ends
        + CONFLICT_WEIGHT * squashed(conflicts * costs.literals / 2)
        + INFERENCE_WEIGHT * squashed(inferences)
    )
