"""Mixed-integer rounding (Marchand and Wolsey 2001).

Measure every variable from a bound, so that the equation gives  sum a t <= b  with t >= 0. Divide it by
some d, and let f be the fraction of b/d. Then  sum G(a/d) t <= floor(b/d),  where G(a) is
floor(a) + max(0, frac(a) - f) / (1 - f) for an integer t, and min(a, 0) / (1 - f) for any other.
"""

from libc.math cimport INFINITY, fabs, floor, sqrt

from ..domain cimport sign_of, value_of
from .separator cimport Term, VariableBound, add_to, clear, net_value, offer_cut

cdef double EQUATION_NOISE = 1e-11
cdef double AT_BOUND = 1e-6
# Of the right-hand side. Near 0 the cut is weak, and near 1 it magnifies rounding errors.
cdef double LEAST_FRACTION = 0.01
cdef double LARGEST_FRACTION = 0.999
cdef double LARGEST_QUOTIENT = 1e7  # of the right-hand side's terms
cdef double LEAST_EFFICACY = 1e-4

cdef enum:
    MOST_DIVISORS = 8
    HALVINGS = 3
    MOST_FLIPS = 20

# sum of the terms <= limit. The first `active` are those away from their bounds.
cdef struct Knapsack:
    Term* terms
    int count
    int active
    double limit
    double size  # of the numbers that made the limit


cdef inline double simple_distance(const Separator* sep, int literal) noexcept nogil:
    return value_of(sep.x, literal) - sep.bound[literal]


cdef inline double variable_distance(const Separator* sep, int literal) noexcept nogil:
    return sep.variable_bound[literal].distance if literal < 2 * sep.n else INFINITY


cdef inline double least_distance(const Separator* sep, int literal) noexcept nogil:
    return min(simple_distance(sep, literal), variable_distance(sep, literal))


cdef double bound_distance(const Separator* sep, int variable) noexcept nogil:
    return min(least_distance(sep, 2 * variable), least_distance(sep, 2 * variable + 1))


cdef bint round_equation(Separator* sep, double sign) noexcept nogil:
    """Offer the best cut from sign * equation <= 0. Whether it was taken."""
    cdef Knapsack row = Knapsack(sep.terms, 0, 0, 0, 0)
    cdef bint is_bounded = substitute_continuous(sep, &row, sign) and substitute_integers(sep, &row)
    clear(&sep.sum)
    sep.search.monitor.work += 15LL * sep.equation.count
    cdef double divisor = choose_divisor(sep, &row) if is_bounded else 0
    return divisor != 0 and offer_rounded(sep, &row, divisor)


cdef inline void move_constant(Knapsack* row, double constant) noexcept nogil:
    row.limit -= constant
    row.size += fabs(constant)


cdef inline void add_term(Knapsack* row, Term term) noexcept nogil:
    row.terms[row.count] = term
    if term.value > AT_BOUND:
        row.terms[row.count] = row.terms[row.active]
        row.terms[row.active] = term
        row.active += 1
    row.count += 1


cdef bint substitute_continuous(Separator* sep, Knapsack* row, double sign) noexcept nogil:
    """Take the nearest bound, or in a tie the one that lets the term be dropped. Integers go to sep.sum."""
    cdef VariableBound tied
    cdef double weight, distance, lead
    cdef bint is_variable
    cdef int k, variable, literal
    for k in range(sep.equation.count):
        variable = sep.equation.index[k]
        weight = sign * net_value(&sep.equation, variable, EQUATION_NOISE)
        if sep.bound[2 * variable] == -sep.bound[2 * variable + 1]:
            move_constant(row, weight * sep.bound[2 * variable])
        elif sep.is_integer[variable]:
            add_to(&sep.sum, variable, weight)
        elif weight != 0:
            literal = 2 * variable + (weight < 0)
            literal ^= least_distance(sep, literal ^ 1) < least_distance(sep, literal) - AT_BOUND
            weight, distance = weight * sign_of(literal), least_distance(sep, literal)
            if distance == INFINITY:
                return False
            lead = simple_distance(sep, literal) - variable_distance(sep, literal)
            is_variable = lead > (-AT_BOUND if weight > 0 else AT_BOUND)
            if is_variable:
                tied = sep.variable_bound[literal]
                add_to(&sep.sum, tied.col, weight * tied.slope)
                move_constant(row, weight * tied.constant)
            else:
                move_constant(row, weight * sep.bound[literal])
            if weight < 0:
                add_term(row, Term(weight, distance, INFINITY, literal, False, is_variable))
    return True


cdef bint substitute_integers(Separator* sep, Knapsack* row) noexcept nogil:
    cdef double weight, width
    cdef int k, variable, literal
    for k in range(sep.sum.count):
        variable = sep.sum.index[k]
        literal = 2 * variable
        literal += simple_distance(sep, literal + 1) < simple_distance(sep, literal)
        weight = sep.sum.value[variable] * sign_of(literal)
        width = -sep.bound[literal ^ 1] - sep.bound[literal]
        if sep.bound[literal] == -INFINITY:
            return False
        move_constant(row, weight * sep.bound[literal])
        add_term(row, Term(weight, simple_distance(sep, literal), width, literal, True, False))
    return True


cdef inline double rounded_weight(const Term* term, double scale, double fraction) noexcept nogil:
    cdef double weight = term.weight * scale, whole = floor(weight)
    if term.is_integer:
        return whole + max(weight - whole - fraction, 0.0) / (1 - fraction)
    return weight / (1 - fraction)


cdef double efficacy(const Knapsack* row, double divisor) noexcept nogil:
    """The cut's depth among the active terms; 0 if it would not be safe."""
    cdef double weight, scale = 1 / divisor, squares = 0
    cdef double violation = -floor(row.limit * scale), fraction = row.limit * scale + violation
    cdef int k
    if not (LEAST_FRACTION <= fraction <= LARGEST_FRACTION and row.size * scale <= LARGEST_QUOTIENT):
        return 0
    for k in range(row.active):
        weight = rounded_weight(&row.terms[k], scale, fraction)
        violation += weight * row.terms[k].value
        squares += weight * weight
    return violation / sqrt(squares) if squares > 0 else 0


cdef inline void flip(Knapsack* row, Term* term) noexcept nogil:
    """Measure the term from its other bound."""
    move_constant(row, term.weight * term.width)
    term.weight, term.value, term.literal = -term.weight, term.width - term.value, term.literal ^ 1


cdef double choose_divisor(Separator* sep, Knapsack* row) noexcept nogil:
    """Try the active integers' weights, then halves of the best, then their other bounds. 0 for no cut."""
    cdef double[MOST_DIVISORS] tried
    cdef double depth, divisor, best = 0, deepest = LEAST_EFFICACY
    cdef int k, t, _, count = 0, flips = 0
    for k in range(row.active):
        divisor = fabs(row.terms[k].weight)
        if not row.terms[k].is_integer or count == MOST_DIVISORS or divisor == 0:
            continue
        for t in range(count):
            if fabs(tried[t] - divisor) <= AT_BOUND * divisor:
                break
        else:
            tried[count], depth = divisor, efficacy(row, divisor)
            count += 1
            if depth > deepest:
                best, deepest = divisor, depth
    sep.search.monitor.work += 5LL * count * row.active
    divisor = best
    for _ in range(HALVINGS if best else 0):
        divisor /= 2
        depth = efficacy(row, divisor)
        if depth > deepest:
            best, deepest = divisor, depth
    for k in range(row.active if best else 0):
        if row.terms[k].is_integer and row.terms[k].width < INFINITY and flips < MOST_FLIPS:
            flips += 1
            flip(row, &row.terms[k])
            depth = efficacy(row, best)
            if depth > deepest:
                deepest = depth
            else:
                flip(row, &row.terms[k])
    sep.search.monitor.work += 5LL * flips * row.active
    return best


cdef bint offer_rounded(Separator* sep, const Knapsack* row, double divisor) noexcept nogil:
    cdef double weight, scale = 1 / divisor, limit = floor(row.limit * scale)
    cdef double fraction = row.limit * scale - limit
    cdef const VariableBound* tied
    cdef const Term* term
    cdef int k
    for k in range(row.count):
        term = &row.terms[k]
        weight = rounded_weight(term, scale, fraction)
        add_to(&sep.sum, term.literal >> 1, weight * sign_of(term.literal))
        if term.has_variable_bound:
            tied = &sep.variable_bound[term.literal]
            add_to(&sep.sum, tied.col, -weight * tied.slope)
            limit += weight * tied.constant
        else:
            limit += weight * sep.bound[term.literal]
    return offer_cut(sep, limit)
