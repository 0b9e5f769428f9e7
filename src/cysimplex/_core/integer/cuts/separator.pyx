"""Prepare the relaxation's rows, bounds and variable bounds for a round of cuts."""

from libc.math cimport INFINITY, floor

from ...base.memory cimport resize, resize_bytes, resize_doubles, resize_ints, zeroed_doubles
from ...base.sparse cimport Packed, line_of
from ...base.transpose cimport transpose
from ...model.integrality cimport DATA_ROUNDING, upwards
from ...model.model cimport Model
from ..domain cimport Domain, sign_of, value_of
from ..relaxation cimport point_of


cdef void resize_combination(Pool* pool, Combination* total, size_t count) noexcept nogil:
    zeroed_doubles(pool, &total.value, count)
    zeroed_doubles(pool, &total.size, count)
    zeroed_doubles(pool, &total.error, count)
    resize_ints(pool, &total.index, count)
    total.count = 0


cdef bint begin_round(Separator* sep) noexcept nogil:
    """After an optimal solve. False if out of memory."""
    cdef const Model* model = &sep.search.lp.session.model
    cdef size_t variables = <size_t>model.n + model.m
    cdef int i, j
    sep.n, sep.m, sep.x = model.n, model.m, point_of(&sep.search.lp)
    sep.count = sep.entries.used = 0
    resize_doubles(&sep.pool, &sep.bound, 2 * variables)
    resize_bytes(&sep.pool, &sep.is_integer, variables)
    resize(&sep.pool, <void**>&sep.variable_bound, 2 * <size_t>model.n, sizeof(VariableBound))
    resize(&sep.pool, <void**>&sep.terms, variables, sizeof(Term))
    resize(&sep.pool, <void**>&sep.items, variables, sizeof(Ranked))
    resize_combination(&sep.pool, &sep.equation, variables)
    resize_combination(&sep.pool, &sep.sum, variables)
    if not transpose(&sep.pool, &model.columns, model.n, model.m, &sep.rows):
        return False
    for j in range(model.n):
        describe_col(sep, j)
        sep.variable_bound[2 * j].distance = sep.variable_bound[2 * j + 1].distance = INFINITY
    for i in range(model.m):
        describe_row(sep, i, model.row_lower[i], model.row_upper[i])
    find_variable_bounds(sep)
    sep.search.monitor.work += 5LL * (sep.rows.start[sep.m] + variables)
    return True


cdef void describe_col(Separator* sep, int j) noexcept nogil:
    """As in the relaxation, a continuous column keeps the model's bounds, and a far bound may be hidden."""
    cdef const Search* search = sep.search
    cdef const double* root = search.domain.root_bound
    cdef double lower = root[2 * j], upper = -root[2 * j + 1]
    sep.is_integer[j] = search.is_integer[j] != 0
    if not (search.is_integer[j] or (lower == upper and search.is_followed[j])):
        lower, upper = search.model.col_lower[j], search.model.col_upper[j]
    sep.bound[2 * j] = lower if lower > search.lp.horizon[2 * j] else -INFINITY
    sep.bound[2 * j + 1] = -upper if -upper > search.lp.horizon[2 * j + 1] else -INFINITY


cdef void describe_row(Separator* sep, int i, double lower, double upper) noexcept nogil:
    """Set the bounds of row i's activity, which is integer for a row of whole data on integer columns."""
    cdef Packed row = line_of(&sep.rows, i)
    cdef bint is_integer = i < sep.search.model.m and lower == floor(lower) and upper == floor(upper)
    cdef int k, variable = sep.n + i
    for k in range(row.count if is_integer else 0):
        is_integer = is_integer and sep.is_integer[row.index[k]] != 0 and row.value[k] == floor(row.value[k])
    sep.is_integer[variable] = is_integer
    sep.bound[2 * variable], sep.bound[2 * variable + 1] = lower, -upper


cdef void find_variable_bounds(Separator* sep) noexcept nogil:
    """Read variable bounds from the inequalities that have one continuous and one integer column."""
    cdef const Domain* d = &sep.search.domain
    cdef Packed terms
    cdef int k, own, other
    for k in range(d.count):
        terms = line_of(&d.terms, k)
        if terms.count == 2 and sep.is_integer[terms.index[0] >> 1] != sep.is_integer[terms.index[1] >> 1]:
            own = sep.is_integer[terms.index[0] >> 1]
            other = terms.index[1 - own]
            offer_variable_bound(
                sep, terms.index[own] ^ 1, other >> 1,
                sign_of(other) * terms.value[1 - own] / terms.value[own],
                -(d.inequality[k].limit + d.leeway[k].drift) / terms.value[own],
                DATA_ROUNDING * (terms.value[own] != 1),
            )


cdef void offer_variable_bound(
    Separator* sep, int literal, int col, double slope, double constant, double error
) noexcept nogil:
    """Keep literal >= slope * x_col + constant if it is the literal's tightest variable bound at the point.

    error is the relative error of the slope and of the constant.
    """
    cdef Limit limit = Limit(-constant, error * fabs(constant))
    if error:
        slope = exact_weight(sep, col, slope, error * fabs(slope), &limit)
        constant = -upwards(limit.value + limit.error)
    cdef double distance = max(value_of(sep.x, literal) - slope * sep.x[col] - constant, 0.0)
    if distance < sep.variable_bound[literal].distance:
        sep.variable_bound[literal] = VariableBound(slope, constant, distance, col)


cdef void add_row_to_equation(Separator* sep, int i, double factor) noexcept nogil:
    """Add factor * (a_i'x - activity_i)."""
    cdef Packed row = line_of(&sep.rows, i)
    cdef int k
    for k in range(row.count):
        add_to(&sep.equation, row.index[k], factor * row.value[k], 0)
    add_to(&sep.equation, sep.n + i, -factor, 0)
    sep.search.monitor.work += 3LL * row.count
