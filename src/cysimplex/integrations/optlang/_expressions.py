"""optlang's Constraint and Objective."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, Self
from uuid import uuid4

from optlang import interface

from ._polynomial import Polynomial, coefficient, parse
from ._program import Column, Row, check_bounds
from ._registration import INTERFACE


class _Terms:
    """What the two share. In a model, the model has the terms, and the expression is made when asked for."""

    name: Any
    problem: Any
    _expression: Any  # None if it is out of date
    _own_terms: Polynomial | None = None  # None while it is in a model
    _MAY_BE_QUADRATIC = False

    def _terms_in_model(self) -> Polynomial:
        raise NotImplementedError

    def _replace_in_model(self, terms: Polynomial) -> None:
        raise NotImplementedError

    def _terms(self) -> Polynomial:
        return self._own_terms or self._terms_in_model()

    def _enter(self, model: Any) -> None:
        self.problem, self._own_terms, self._expression = model, None, None

    def _leave(self) -> None:
        self._own_terms, self.problem = self._terms(), None

    def _get_expression(self) -> Any:
        if self._own_terms is None and self.problem is not None:
            self.problem.update()
        if self._expression is None:
            self._expression = self._terms().expression()
        return self._expression

    def _become(self, expression: Any) -> Self:
        terms = parse(expression, quadratic=self._MAY_BE_QUADRATIC)
        if self._own_terms is None:
            self._replace_in_model(terms)
        else:
            self._own_terms = terms
        self._expression = None
        return self

    def __iadd__(self, other: Any) -> Self:
        return self._become(self._get_expression() + other)

    def __isub__(self, other: Any) -> Self:
        return self._become(self._get_expression() - other)

    def __imul__(self, other: Any) -> Self:
        return self._become(self._get_expression() * other)

    def __itruediv__(self, other: Any) -> Self:
        return self._become(self._get_expression() / other)

    def _updated_model(self) -> Any:
        if self.problem is not None:
            self.problem.update()
        if self._own_terms is not None:
            raise ValueError(f"{self.name} is in no model; add it to one, and call the model's update()")
        return self.problem

    def _by_column(self, coefficients: Mapping[Any, Any]) -> dict[Column, float]:
        model = self._updated_model()
        return {model._column_of(variable): coefficient(value) for variable, value in coefficients.items()}


class Constraint(_Terms, interface.Constraint):  # type: ignore[misc]
    """A linear constraint. The arguments are optlang's, but an indicator variable is refused."""

    __module__ = INTERFACE
    _INDICATOR_CONSTRAINT_SUPPORT = False
    _row: Row | None = None  # while it is in a model

    def __init__(
        self, expression: Any, lb: Any = None, ub: Any = None, *, name: str | None = None, **kwargs: Any
    ) -> None:
        # The name that optlang would make up has hyphens, which the LP format forbids.
        super().__init__(expression, lb, ub, name=f"c{uuid4().hex}" if name is None else name, **kwargs)
        self._own_terms = parse(self._expression, quadratic=False)

    @property
    def name(self) -> Any:
        """No other constraint of the model may have it."""
        return self._name

    @name.setter
    def name(self, value: str) -> None:
        if self._row is not None:
            self.problem._check_new_name(self, value)
        interface.Constraint.name.fset(self, value)

    @property
    def lb(self) -> Any:
        """The lower bound, or None."""
        return self._lb

    @lb.setter
    def lb(self, value: Any) -> None:
        check_bounds(value, None)
        interface.Constraint.lb.fset(self, value)
        self._note_bounds()

    @property
    def ub(self) -> Any:
        """The upper bound, or None."""
        return self._ub

    @ub.setter
    def ub(self, value: Any) -> None:
        check_bounds(None, value)
        interface.Constraint.ub.fset(self, value)
        self._note_bounds()

    @property
    def primal(self) -> Any:
        """The expression's value in the last solve."""
        return None if self._row is None else self.problem._value_of(self._row, "primal")

    @property
    def dual(self) -> Any:
        """The shadow price in the last solve. It raises ValueError if the model has integer variables."""
        return None if self._row is None else self.problem._value_of(self._row, "dual")

    def set_linear_coefficients(self, coefficients: Mapping[Any, Any]) -> None:
        """Replace the coefficients of these variables. They and the constraint must be in a model."""
        entries = self._by_column(coefficients)
        self.problem._program.set_entries(self._row, entries)
        self._expression = None

    def get_linear_coefficients(self, variables: Iterable[Any]) -> dict[Any, float]:
        """The coefficients of these variables. They and the constraint must be in a model."""
        model = self._updated_model()
        assert self._row is not None
        return {variable: self._row.entries.get(model._column_of(variable), 0.0) for variable in variables}

    def __reduce__(self) -> tuple[Any, ...]:
        """Copied along with its model, it is that copy's constraint."""
        if self._row is None:
            return partial(Constraint, name=self.name, sloppy=True), (self.expression, self.lb, self.ub)
        return type(self.problem)._member, (self.problem, "constraints", self.name)

    def __copy__(self) -> "Constraint":
        return Constraint(self.expression, self.lb, self.ub, name=self.name, sloppy=True)

    def _note_bounds(self) -> None:
        if self._row is not None:
            self.problem._program.changed_rows[self._row] = None

    def _terms_in_model(self) -> Polynomial:
        assert self._row is not None
        return Polynomial(self._row.constant, [(col.owner, a) for col, a in self._row.entries.items()], [])

    def _replace_in_model(self, terms: Polynomial) -> None:
        entries, _ = self.problem._take_in(terms)
        self.problem._program.replace_row(self._row, terms.constant, entries)


class Objective(_Terms, interface.Objective):  # type: ignore[misc]
    """A linear or quadratic objective. The arguments are optlang's.

    A quadratic one must be convex if it is minimised, and concave if it is maximised. A solve checks that.
    """

    __module__ = INTERFACE
    _MAY_BE_QUADRATIC = True

    def __init__(self, expression: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(expression, *args, **kwargs)
        self._own_terms = parse(self._expression, quadratic=True)
        self.direction = self._direction  # optlang checks it only here

    @property
    def value(self) -> Any:
        """The objective's value in the model's last solve."""
        results = self.problem._results if self._own_terms is None else None
        return None if results is None else results.objective

    @property
    def is_Linear(self) -> bool:
        """Whether it has no quadratic term."""
        return not self.is_Quadratic

    @property
    def is_Quadratic(self) -> bool:
        """Whether it has a quadratic term."""
        if self._own_terms is None:
            return bool(self._updated_model()._program.products)
        return bool(self._own_terms.quadratic)

    def set_linear_coefficients(self, coefficients: Mapping[Any, Any]) -> None:
        """Replace the costs of these variables. They and the objective must be in a model."""
        costs = self._by_column(coefficients)
        self.problem._program.set_costs(costs)
        self._expression = None

    def get_linear_coefficients(self, variables: Iterable[Any]) -> dict[Any, float]:
        """The costs of these variables. They and the objective must be in a model."""
        model = self._updated_model()
        return {variable: model._program.costs.get(model._column_of(variable), 0.0) for variable in variables}

    def __reduce__(self) -> tuple[Any, ...]:
        """Copied along with its model, it is that copy's objective."""
        if self._own_terms is None:
            return getattr, (self.problem, "objective")
        return partial(Objective, name=self.name, direction=self.direction, sloppy=True), (self.expression,)

    def __copy__(self) -> "Objective":
        return Objective(self.expression, name=self.name, direction=self.direction, sloppy=True)

    def _terms_in_model(self) -> Polynomial:
        program = self.problem._program
        linear = [(col.owner, cost) for col, cost in program.costs.items()]
        quadratic = [(x.owner, y.owner, q) for (x, y), q in program.products.items()]
        return Polynomial(program.offset, linear, quadratic)

    def _replace_in_model(self, terms: Polynomial) -> None:
        self.problem._program.replace_objective(terms.constant, *self.problem._take_in(terms))
