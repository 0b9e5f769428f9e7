"""One Pyomo component as numbers, with parameters and fixed variables at their present values."""

from collections.abc import Mapping, Sequence
from math import inf, isfinite
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array

from .._api.extras import needs_extra
from .._api.hessian import checked_hessian
from .._api.intake import Columns
from ..sos import SOS
from ._idle_columns import resting_bounds
from ._ordered_sets import ordered_set

with needs_extra("pyomo"):
    from pyomo import environ
    from pyomo.core.expr import LinearExpression, identify_variables
    from pyomo.repn import generate_standard_repn

# The column of each variable. Variables go by id, because == on them builds a constraint.
Index = Mapping[int, int]


class Column(NamedTuple):
    variable: Any
    lower: float
    upper: float
    integer: bool

    def at_rest(self) -> Self:
        return type(self)(self.variable, *resting_bounds(self.lower, self.upper, self.integer), False)


class Terms(NamedTuple):
    """The linear terms of an expression, and the other variables that it mentions."""

    variables: tuple[Any, ...]
    coefficients: tuple[float, ...]
    idle: tuple[Any, ...] = ()
    """Not fixed, but with a coefficient of zero."""
    fixed: tuple[Any, ...] = ()
    """Their values have gone into the numbers."""

    def plus(self, variable: Any, coefficient: float) -> Self:
        if coefficient == 0:
            return self._replace(idle=(*self.idle, variable))
        return self._replace(
            variables=(*self.variables, variable), coefficients=(*self.coefficients, coefficient)
        )

    def by_id(self) -> dict[int, float]:
        return dict(zip(map(id, self.variables), self.coefficients, strict=True))


class Row(NamedTuple):
    component: Any
    terms: Terms
    lower: float
    upper: float


class OrderedSet(NamedTuple):
    """The coefficients of its terms are the weights. A fixed member stays a member."""

    component: Any
    terms: Terms
    kind: int

    def sos(self, index: Index) -> SOS:
        cols = [index[id(variable)] for variable in self.terms.variables]
        return ordered_set(self.kind, cols, self.terms.coefficients, self.component.name)


class Objective(NamedTuple):
    """Its terms include each variable of a product, with a coefficient of zero if need be."""

    component: Any
    terms: Terms
    offset: float = 0.0
    maximize: bool = False
    products: tuple[tuple[Any, Any, float], ...] = ()

    def costs(self, index: Index) -> NDArray[np.float64]:
        costs = np.zeros(len(index))
        costs[[index[id(variable)] for variable in self.terms.variables]] = self.terms.coefficients
        return costs

    def hessian(self, variables: Sequence[Any]) -> Columns | None:
        """Q = M + M', where the products add up to x'Mx. An error names Pyomo's variables."""
        if not self.products:
            return None
        size, index = len(variables), index_of(variables)
        rows, cols, values = zip(*((index[id(x)], index[id(y)], a) for x, y, a in self.products), strict=True)
        products = coo_array((np.array(values, np.float64), (rows, cols)), shape=(size, size))
        names = [variable.name for variable in variables]
        return checked_hessian(products + products.T, size, self.maximize, names)

    def check_convex(self) -> None:
        self.hessian(self.terms.variables)


Part = Row | OrderedSet | Objective
NO_OBJECTIVE = Objective(None, Terms((), ()))


def index_of(components: Sequence[Any]) -> dict[int, int]:
    return {id(component): place for place, component in enumerate(components)}


def read_column(variable: Any) -> Column:
    if variable.fixed:
        if variable.value is None:
            raise ValueError(f"{variable.name} is fixed, but has no value")
        return Column(variable, *_bounds(variable, variable.value, variable.value), False)
    return Column(variable, *_bounds(variable, *variable.bounds), not variable.is_continuous())


def read_row(constraint: Any) -> Row:
    lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
    form = generate_standard_repn(body, quadratic=False)
    if not form.is_linear():
        raise ValueError(f"{constraint.name} is not linear, and cysimplex takes only linear constraints")
    terms = _terms(constraint, body, form.linear_vars, form.linear_coefs)
    lower, upper = _bounds(constraint, lower, upper)
    constant = finite(constraint, form.constant)
    return Row(constraint, terms, lower - constant, upper - constant)


def read_set(constraint: Any) -> OrderedSet:
    if constraint.level not in (1, 2):
        raise ValueError(f"{constraint.name} has level {constraint.level}, but only SOS1 and SOS2 are taken")
    variables, weights = [], []
    # A kernel set has only `items`, which in any other set lists the indices.
    for variable, weight in (
        constraint.get_items() if hasattr(constraint, "get_items") else constraint.items()
    ):
        variables.append(variable)
        weights.append(environ.value(weight))
    part = OrderedSet(constraint, Terms(tuple(variables), tuple(weights)), int(constraint.level))
    if variables:
        part.sos(index_of(variables))  # A mistake is reported where it is made.
    return part


def read_objective(objective: Any) -> Objective:
    form = generate_standard_repn(objective.expr, quadratic=True)
    if form.nonlinear_expr is not None:
        raise ValueError(f"{objective.name} is neither linear nor quadratic, so cysimplex cannot solve it")
    priced = index_of(form.linear_vars)
    others = {id(x): x for pair in form.quadratic_vars for x in pair if id(x) not in priced}
    variables, costs = (*form.linear_vars, *others.values()), (*form.linear_coefs, *[0.0] * len(others))
    products = zip(form.quadratic_vars, form.quadratic_coefs, strict=True)
    return Objective(
        objective,
        _terms(objective, objective.expr, variables, costs),
        finite(objective, form.constant),
        objective.sense == environ.maximize,
        tuple((x, y, finite(objective, a)) for (x, y), a in products),
    )


def finite(component: Any, number: Any) -> float:
    if not isfinite(number):
        raise ValueError(f"{component.name} has a coefficient or constant of {number}")
    return float(number)


def _bounds(component: Any, lower: Any, upper: Any) -> tuple[float, float]:
    lower, upper = -inf if lower is None else float(lower), inf if upper is None else float(upper)
    if not (lower < inf and upper > -inf):
        raise ValueError(f"{component.name} has the bounds {lower} and {upper}")
    return lower, upper


def _terms(component: Any, expression: Any, variables: Sequence[Any], coefficients: Sequence[Any]) -> Terms:
    variables, coefficients = tuple(variables), tuple(map(float, coefficients))
    if not all(map(isfinite, coefficients)):
        for coefficient in coefficients:
            finite(component, coefficient)
    # A plain sum that kept all its terms mentions nothing else, which saves a second walk.
    if type(expression) is LinearExpression and expression.nargs() == len(variables):
        return Terms(variables, coefficients)
    present = set(map(id, variables))
    rest = [x for x in identify_variables(expression, include_fixed=True) if id(x) not in present]
    idle, fixed = tuple(x for x in rest if not x.fixed), tuple(x for x in rest if x.fixed)
    return Terms(variables, coefficients, idle, fixed)
