"""Between symbolic expressions, of SymPy or SymEngine, and their coefficients."""

from math import isfinite
from typing import Any, NamedTuple

from optlang import interface, symbolics


class Polynomial(NamedTuple):
    """A sum of terms in optlang's variables. A variable, or a pair, may appear more than once."""

    constant: float
    linear: list[tuple[Any, float]]
    quadratic: list[tuple[Any, Any, float]]

    def variables(self) -> list[Any]:
        return [term[0] for term in self.linear] + [v for term in self.quadratic for v in term[:2]]

    def expression(self) -> Any:
        terms = [symbolics.mul((symbolics.Real(value), variable)) for variable, value in self.linear]
        terms += [symbolics.Real(value) * first * second for first, second, value in self.quadratic]
        if self.constant or not terms:
            terms.append(symbolics.Real(self.constant))
        return symbolics.Add(*terms)


def parse(expression: Any, *, quadratic: bool) -> Polynomial:
    """A constraint's expression, or with quadratic an objective's. Any other raises ValueError."""
    if not isinstance(expression, symbolics.Basic):
        return Polynomial(coefficient(expression), [], [])
    # Expanding is slow, and most expressions are sums of products already.
    found = _sum_of_products(expression) or _sum_of_products(expression.expand())
    if found is None or (found.quadratic and not quadratic):
        allowed = "linear and quadratic objectives" if quadratic else "linear constraints"
        raise ValueError(f"cysimplex takes only {allowed} in optlang's variables, not {expression!s:.200}")
    return found


def coefficient(value: Any) -> float:
    number = float(value)
    if not isfinite(number):
        raise ValueError(f"a coefficient must be finite, not {value}")
    return number


def _sum_of_products(expression: Any) -> Polynomial | None:
    constant, linear, quadratic = 0.0, [], []
    for term in expression.args if expression.is_Add else (expression,):
        value, variables = 1.0, []
        for factor in term.args if term.is_Mul else (term,):
            if isinstance(factor, interface.Variable):
                variables.append(factor)
            elif factor.is_Number or not factor.free_symbols:
                value *= float(factor)
            elif (power := _power(factor)) is not None:
                variables += power
            else:
                return None
        value = coefficient(value)
        if len(variables) > 2:
            return None
        if len(variables) == 2:
            quadratic.append((variables[0], variables[1], value))
        elif variables:
            linear.append((variables[0], value))
        else:
            constant += value
    return Polynomial(constant, linear, quadratic)


def _power(factor: Any) -> list[Any] | None:
    """The variable once for x ** 1.0, and twice for x ** 2."""
    if not factor.is_Pow:
        return None
    base, exponent = factor.args
    if isinstance(base, interface.Variable) and exponent.is_Number and float(exponent) in (1, 2):
        return [base] * int(exponent)
    return None
