"""optlang's Variable."""

from math import isinf
from typing import Any

from optlang import interface

from ._program import Column, check_bounds
from ._registration import INTERFACE


class Variable(interface.Variable):  # type: ignore[misc]
    """A continuous, integer or binary variable. The arguments are optlang's."""

    __module__ = INTERFACE
    problem: Any = None
    _column: Column | None = None  # while it is in a model

    def __init__(
        self, name: str, lb: Any = None, ub: Any = None, type: str = "continuous", *args: Any, **kwargs: Any
    ) -> None:
        check_bounds(lb, ub)
        super().__init__(name, lb, ub, type, *args, **kwargs)
        if type == "binary":  # optlang resets the bounds, so a copy of a fixed variable would be free.
            self._lb, self._ub = 0 if lb is None else lb, 1 if ub is None else ub

    @property
    def name(self) -> Any:
        """No other variable of the model may have it."""
        return self._name

    @name.setter
    def name(self, value: str) -> None:
        if self._column is not None:
            self.problem._check_new_name(self, value)
        interface.Variable.name.fset(self, value)

    @property
    def lb(self) -> Any:
        """The lower bound, or None."""
        return self._lb

    @lb.setter
    def lb(self, value: Any) -> None:
        check_bounds(value, None)
        interface.Variable.lb.fset(self, value)

    @property
    def ub(self) -> Any:
        """The upper bound, or None."""
        return self._ub

    @ub.setter
    def ub(self, value: Any) -> None:
        check_bounds(None, value)
        interface.Variable.ub.fset(self, value)

    def set_bounds(self, lb: Any, ub: Any) -> None:
        """Replace both bounds."""
        check_bounds(lb, ub)
        super().set_bounds(lb, ub)

    @property
    def type(self) -> Any:
        """One of "continuous", "integer", which rounds the bounds, and "binary", which makes them 0 and 1."""
        return self._type

    @type.setter
    def type(self, value: str) -> None:
        if value == "integer":
            # optlang fails halfway on infinite bounds, and on close ones such as 0.6 and 0.7.
            self._lb, self._ub = (None if b is None or isinf(b) else round(b) for b in (self._lb, self._ub))
        interface.Variable.type.fset(self, value)
        if self._column is not None:
            self.problem._program.set_integer(self._column, value != "continuous")

    @property
    def dual(self) -> Any:
        """The reduced cost in the last solve. It raises ValueError if the model has integer variables."""
        return None if self._column is None else self.problem._value_of(self._column, "dual")

    def _get_primal(self) -> Any:
        return None if self._column is None else self.problem._value_of(self._column, "primal")

    def __reduce__(self) -> tuple[Any, ...]:
        """Copied along with its model, it is that copy's variable."""
        if self._column is None:
            return Variable, (self.name, self.lb, self.ub, self.type)
        return type(self.problem)._member, (self.problem, "variables", self.name)

    def __copy__(self) -> Any:
        return self.clone(self)
