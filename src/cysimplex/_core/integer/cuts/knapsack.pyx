"""Turn the separator's equation into a knapsack, by measuring every variable from a bound."""

from libc.math cimport INFINITY

from ..domain cimport sign_of
from .separator cimport (
    VariableBound, add_to, clear, drift_of, drop_cancelled, has_cancelled, nearer_literal, simple_distance,
)


cdef inline double variable_distance(const Separator* sep, int literal) noexcept nogil:
    return sep.variable_bound[literal].distance if literal < 2 * sep.n else INFINITY


cdef inline double least_distance(const Separator* sep, int literal) noexcept nogil:
    return min(simple_distance(sep, literal), variable_distance(sep, literal))


cdef double bound_distance(const Separator* sep, int variable) noexcept nogil:
    """The distance at the point from the variable to its nearest bound, simple or variable."""
    return min(least_distance(sep, 2 * variable), least_distance(sep, 2 * variable + 1))


cdef bint make_knapsack(Separator* sep, Knapsack* row, double sign) noexcept nogil:
    """From sign * equation <= 0. False if a variable has no bound."""
    row[0] = Knapsack(sep.terms, 0, 0, Limit(0, 0))
    cdef bint is_bounded = substitute_continuous(sep, row, sign) and substitute_integers(sep, row)
    clear(&sep.sum)
    sep.search.monitor.work += 25LL * sep.equation.count
    return is_bounded


cdef inline void add_term(Knapsack* row, Term term) noexcept nogil:
    row.terms[row.count] = term
    if term.value > AT_BOUND:
        row.terms[row.count] = row.terms[row.active]
        row.terms[row.active] = term
        row.active += 1
    row.count += 1


cdef bint substitute_continuous(Separator* sep, Knapsack* row, double sign) noexcept nogil:
    """Measure each continuous variable from its nearest bound, simple or variable. False if one has none.

    A term with a positive weight is then dropped, so ties go to the bound that makes it positive. Integer
    variables, with those that variable bounds bring in, are collected in sep.sum.
    """
    cdef VariableBound tied
    cdef double weight, error, distance, lead
    cdef bint is_variable
    cdef int k, variable, literal
    for k in range(sep.equation.count):
        variable = sep.equation.index[k]
        weight, error = sign * sep.equation.value[variable], sep.equation.error[variable]
        row.limit.error += fabs(weight) * drift_of(sep, variable)
        if has_cancelled(&sep.equation, variable):
            drop_cancelled(sep, &sep.equation, variable, &row.limit)
        elif sep.bound[2 * variable] == -sep.bound[2 * variable + 1]:
            move_to_limit(&row.limit, weight, error, sep.bound[2 * variable])
        elif sep.is_integer[variable]:
            add_to(&sep.sum, variable, weight, error)
        else:
            literal = 2 * variable + (weight < 0)
            literal ^= least_distance(sep, literal ^ 1) < least_distance(sep, literal) - AT_BOUND
            weight, distance = weight * sign_of(literal), least_distance(sep, literal)
            if distance == INFINITY:
                return False
            lead = simple_distance(sep, literal) - variable_distance(sep, literal)
            is_variable = lead > (-AT_BOUND if weight > 0 else AT_BOUND)
            if is_variable:
                tied = sep.variable_bound[literal]
                add_to(&sep.sum, tied.col, weight * tied.slope, error * fabs(tied.slope))
            move_to_limit(&row.limit, weight, error, tied.constant if is_variable else sep.bound[literal])
            if weight < 0:
                add_term(row, Term(weight - 2 * error, distance, INFINITY, literal, False, is_variable))
    return True


cdef bint substitute_integers(Separator* sep, Knapsack* row) noexcept nogil:
    """Measure each integer variable in sep.sum from its nearer bound. False if one has no bound."""
    cdef double weight, error, width
    cdef int k, variable, literal
    for k in range(sep.sum.count):
        variable = sep.sum.index[k]
        if has_cancelled(&sep.sum, variable):
            drop_cancelled(sep, &sep.sum, variable, &row.limit)
            continue
        literal = nearer_literal(sep, variable)
        weight, error = sep.sum.value[variable] * sign_of(literal), sep.sum.error[variable]
        width = -sep.bound[literal ^ 1] - sep.bound[literal]
        if sep.bound[literal] == -INFINITY:
            return False
        move_to_limit(&row.limit, weight, error, sep.bound[literal])
        add_term(row, Term(weight - 2 * error, simple_distance(sep, literal), width, literal, True, False))
    return True


cdef void restore_term(Separator* sep, const Term* term, double weight, Limit* limit) noexcept nogil:
    """Add weight * t to sep.sum, in terms of the variables."""
    cdef const VariableBound* tied
    add_to(&sep.sum, term.literal >> 1, weight * sign_of(term.literal), 0)
    if term.has_variable_bound:
        tied = &sep.variable_bound[term.literal]
        add_to(&sep.sum, tied.col, -weight * tied.slope, 0)
        move_to_limit(limit, -weight, 0, tied.constant)
    elif weight != 0:
        move_to_limit(limit, -weight, 0, sep.bound[term.literal])
