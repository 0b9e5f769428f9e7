"""Large neighbourhood search: fix most integer columns, with propagation, and search what is left.

Each kind of neighbourhood ranks the columns and gives each a value. They are fixed in that order until only a
set fraction is free. That fraction grows when a search is finished without success, and shrinks when one runs
out of work. The kind with the least work for each success goes next (Hendel 2022).
"""

from libc.math cimport INFINITY, fabs

from ...base.memory cimport Pool, release, resize, resize_doubles, zeroed_bytes
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.random cimport random_fraction
from ...base.sorting cimport Ranked, sort_best_first
from ...base.sparse cimport Packed, line_of
from ...model.integrality cimport IMPLIED_INTEGER, INTEGER_TOLERANCE, nearest_integer
from ..domain cimport Domain, backtrack, lower_of, upper_of, width_of
from ..parts cimport NEIGHBOURHOODS
from ..propagation cimport assume
from ..state cimport (
    AGREEMENT, NEIGHBOURHOOD_KINDS, REGION, ROUNDED, Account, has_good_incumbent, has_part, is_rival,
    is_within_share,
)

# Neighbourhoods may take this fraction of a search's work, times their rate of success, plus the least share.
cdef const double NEIGHBOURHOOD_SHARE = 0.25
cdef const double LEAST_NEIGHBOURHOOD_SHARE = 0.015
cdef const double RIVAL_SHARE = 0.6  # the same two for a rival
cdef const double LEAST_RIVAL_SHARE = 0.3
cdef const int LARGE_COLS = 300  # a neighbourhood with this many columns is large
cdef const int LEAST_NODES = 20  # the main search processes at least this many nodes for each neighbourhood
cdef const double PRIOR_SUCCESSES = 0.5  # each kind is credited with these before it has run
cdef const double FIRST_FREEDOM = 0.3  # the fraction of the columns that is left free at first
cdef const double MOST_FREEDOM = 0.7
cdef const double FREEDOM_FACTOR = 1.4
cdef const int MOST_REFUSALS = 20  # fixing stops after this many values that propagation refutes


cdef bint neighbourhood_is_due(const Search* search) noexcept nogil:
    """A large neighbourhood whose dive has failed starts with a smaller one inside it."""
    if not (has_part(search, NEIGHBOURHOODS) and search.has_guide):
        return False
    if not search.mandate.is_main:
        return search.neighbourhoods.calls == 0 and search.dives.successes == 0 and search.n >= LARGE_COLS
    if is_rival(search):
        return is_within_share(search, &search.neighbourhoods, RIVAL_SHARE, LEAST_RIVAL_SHARE)
    if search.monitor.standing.nodes < LEAST_NODES * search.neighbourhoods.calls:
        return False
    return is_within_share(search, &search.neighbourhoods, NEIGHBOURHOOD_SHARE, LEAST_NEIGHBOURHOOD_SHARE)


cdef Neighbourhood choose_kind(const Search* search) noexcept nogil:
    cdef const Account* past
    cdef double price, least = INFINITY
    cdef int kind, best = ROUNDED
    for kind in range(<int>NEIGHBOURHOOD_KINDS if has_good_incumbent(search) else 0):
        past = &search.kinds[kind].account
        price = past.work / (PRIOR_SUCCESSES + past.successes)
        if price < least:
            best, least = kind, price
    return <Neighbourhood>best


cdef inline double freedom_of(const Search* search, Neighbourhood kind) noexcept nogil:
    return search.kinds[<int>kind].freedom or FIRST_FREEDOM


cdef void adapt_neighbourhood(Search* search, Neighbourhood kind, bint was_finished) noexcept nogil:
    cdef double factor = FREEDOM_FACTOR if was_finished else 1 / FREEDOM_FACTOR
    search.kinds[<int>kind].freedom = min(factor * freedom_of(search, kind), MOST_FREEDOM)


cdef bint enter_neighbourhood(Search* search, Neighbourhood kind) noexcept nogil:
    """Tighten the root's domain. The caller backtracks. False if too few columns could be fixed."""
    cdef Pool pool = Pool(NULL, False)
    cdef Ranked* order = NULL
    cdef double* distance = NULL
    cdef int j, count = 0, free = 0
    resize(&pool, <void**>&order, search.n, sizeof(Ranked))
    resize_doubles(&pool, &distance, search.n)
    if kind == REGION and not pool.failed:
        measure_region(search, &pool, order, distance)
    if pool.failed:
        stop_solve(search.monitor, OUT_OF_MEMORY)
    for j in range(0 if pool.failed else search.n):
        if is_chosen_freely(search, j) and width_of(&search.domain, j) > 0:
            order[count] = Ranked(distance[j] if kind == REGION else priority_of(search, kind, j), j)
            count += 1
    sort_best_first(order, count)
    search.monitor.work += 100LL * count
    free = fix_in_order(search, kind, order, count)
    release(&pool)
    return count > 0 and free <= MOST_FREEDOM * count + 1


cdef inline bint is_chosen_freely(const Search* search, int j) noexcept nogil:
    return search.is_integer[j] and search.is_integer[j] != IMPLIED_INTEGER


cdef inline double target_of(const Search* search, Neighbourhood kind, int j) noexcept nogil:
    return nearest_integer(search.guide[j] if kind == ROUNDED else search.best_x[j])


cdef double priority_of(Search* search, Neighbourhood kind, int j) noexcept nogil:
    """Columns that the guide has at their targets come first, in a noisy order of their reduced costs.

    With the incumbent's values as targets this is RINS (Danna, Rothberg and Le Pape 2005), and with the
    guide's own, RENS (Berthold 2014). The others have negative priorities.
    """
    cdef double distance = fabs(search.guide[j] - target_of(search, kind, j))
    cdef double noise = random_fraction(&search.random)
    if distance > INTEGER_TOLERANCE:
        return -distance
    return (fabs(search.root_bound.price[j]) + INTEGER_TOLERANCE * search.best.least_cost) * (0.5 + noise)


cdef void measure_region(Search* search, Pool* pool, Ranked* queue, double* distance) noexcept nogil:
    """Number the columns as a breadth-first search through the rows meets them.

    It starts from a random column on which the guide and the incumbent differ.
    """
    cdef const Domain* d = &search.domain
    cdef signed char* is_seen = NULL
    cdef Packed uses, terms
    cdef int j, k, e, t, count = 1, differing = 0
    zeroed_bytes(pool, &is_seen, d.count + 1)
    if pool.failed:
        return
    queue[0].item, is_seen[d.count] = 0, True
    for j in range(d.n):
        distance[j] = d.n * (1 + random_fraction(&search.random))
        if is_chosen_freely(search, j) and fabs(search.guide[j] - search.best_x[j]) > INTEGER_TOLERANCE:
            differing += 1
            queue[0].item = j if differing * random_fraction(&search.random) < 1 else queue[0].item
    distance[queue[0].item] = k = 0
    while k < count:
        j, k = queue[k].item, k + 1
        uses = Packed(d.uses.start[2 * j + 2] - d.uses.start[2 * j], d.uses.index + d.uses.start[2 * j], NULL)
        for e in range(uses.count):
            terms = line_of(&d.terms, uses.index[e])
            for t in range(0 if is_seen[uses.index[e]] else terms.count):
                j = terms.index[t] >> 1
                if distance[j] >= d.n:
                    queue[count].item, distance[j], count = j, count, count + 1
            is_seen[uses.index[e]] = True
    search.monitor.work += 4LL * d.terms.start[d.count]


cdef int fix_in_order(Search* search, Neighbourhood kind, const Ranked* order, int count) noexcept nogil:
    """Return how many of the columns are left free. One on which guide and incumbent differ always is."""
    cdef Domain* d = &search.domain
    cdef Py_ssize_t e, mark
    cdef double target
    cdef int k, j, literal, free = count, refusals = 0
    for k in range(count):
        if free <= freedom_of(search, kind) * count or refusals == MOST_REFUSALS:
            break
        j, mark = order[k].item, d.changes
        target = target_of(search, kind, j)
        if not lower_of(d, j) <= target <= upper_of(d, j) or (kind == AGREEMENT and order[k].score < 0):
            continue
        if not (assume(d, 2 * j, target) and assume(d, 2 * j + 1, -target)):
            backtrack(d, mark)
            refusals += 1
        for e in range(mark, d.changes):
            literal = d.trail[e].literal
            if is_chosen_freely(search, literal >> 1) and width_of(d, literal >> 1) == 0:
                free -= e == max(d.last_change[literal], d.last_change[literal ^ 1])
    return free
