"""optlang's Configuration, as options of a solve."""

from collections.abc import Mapping
from functools import partial
from types import MappingProxyType
from typing import Any

from optlang import interface

from ..._api.options import DEFAULTS, updated
from ..._api.pickling import unpack, versioned
from ._registration import INTERFACE

# Beside our own names are those of optlang's other interfaces, so that a model can come over from them.
_INTERIOR = dict.fromkeys(("interior", "interior point", "barrier"), "interior")
_LP_METHODS = {"auto": "auto", "simplex": "simplex", "primal": "primal", "dual": "dual"} | _INTERIOR
_QP_METHODS = {"auto": "auto", "active-set": "active-set", "primal": "active-set"} | _INTERIOR
_TOLERANCES = {"feasibility": "primal_tolerance", "optimality": "dual_tolerance"}
# Integer variables get exactly whole values, which meets any tolerance. COBRApy still reads and sets one.
_DEFAULT_INTEGRALITY = 1e-9
_LEAST_VERBOSITY_OF_LOG = 2  # below it, optlang asks only for errors and warnings, which are always raised
_SETTINGS = "presolve", "verbosity", "timeout", "lp_method", "qp_method"
_SETTING_OF_OPTION = {
    "presolve": "presolve",
    "verbose": "verbosity",
    "time_limit": "timeout",
    "method": "lp_method or qp_method",
} | {option: f"tolerances.{name}" for name, option in _TOLERANCES.items()}


class Configuration(interface.MathematicalProgrammingConfiguration):  # type: ignore[misc]
    """A model's settings. Each is checked when it is set.

    ``tolerances`` has ``feasibility`` and ``optimality``, which are the options ``primal_tolerance`` and
    ``dual_tolerance``. Any ``integrality`` is met, because integer variables get exactly whole values.
    """

    __module__ = INTERFACE

    def __init__(
        self,
        problem: Any = None,
        *,
        presolve: bool | str = "auto",
        verbosity: int = 0,
        timeout: float | None = None,
        lp_method: str = "auto",
        qp_method: str = "auto",
        tolerances: Mapping[str, float] | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        self._changed: dict[str, Any] = {}  # the options that the settings have moved from their defaults
        self._integrality = _DEFAULT_INTEGRALITY
        super().__init__(problem)
        self.presolve, self.verbosity, self.timeout = presolve, verbosity, timeout
        self.lp_method, self.qp_method, self.options = lp_method, qp_method, options or {}
        for name, value in (tolerances or {}).items():
            setattr(self.tolerances, name, value)

    @property
    def presolve(self) -> Any:
        """True, False or "auto". Presolve runs only when there is no basis to start from."""
        return self._get("presolve")

    @presolve.setter
    def presolve(self, value: bool | str) -> None:
        self._set("presolve", value)

    @property
    def verbosity(self) -> int:
        """From 0 to 3. With 2 or 3, each solve writes its log."""
        return self._verbosity

    @verbosity.setter
    def verbosity(self, value: int) -> None:
        if value not in range(4):
            raise ValueError(f"verbosity must be 0, 1, 2 or 3, not {value!r:.60}")
        self._set("verbose", value >= _LEAST_VERBOSITY_OF_LOG)
        self._verbosity = value

    @property
    def timeout(self) -> Any:
        """The seconds that each solve may take, or None."""
        return self._get("time_limit")

    @timeout.setter
    def timeout(self, value: float | None) -> None:
        self._set("time_limit", value)

    @property
    def lp_method(self) -> str:
        """One of "auto", "simplex", "primal", "dual" and "interior" (or "barrier" or "interior point")."""
        return self._lp_method

    @lp_method.setter
    def lp_method(self, value: str) -> None:
        self._lp_method = _one_of(_LP_METHODS, value, "lp_method")

    @property
    def qp_method(self) -> str:
        """One of "auto", "active-set" (or "primal") and "interior" (or "barrier" or "interior point")."""
        return self._qp_method

    @qp_method.setter
    def qp_method(self, value: str) -> None:
        self._qp_method = _one_of(_QP_METHODS, value, "qp_method")

    @property
    def options(self) -> Mapping[str, Any]:
        """The other options of `cysimplex.solve`, such as ``gap``. To change them, assign a new dict."""
        return MappingProxyType(self._options)

    @options.setter
    def options(self, value: Mapping[str, Any]) -> None:
        updated(DEFAULTS, value)
        for name in value:
            if name in _SETTING_OF_OPTION:
                raise ValueError(f"set the option {name} as the configuration's {_SETTING_OF_OPTION[name]}")
        self._options = dict(value)

    def _solve_options(self, is_quadratic: bool) -> dict[str, Any]:
        method = _QP_METHODS[self._qp_method] if is_quadratic else _LP_METHODS[self._lp_method]
        return self._changed | self._options | ({} if method == "auto" else {"method": method})

    def _get(self, option: str) -> Any:
        return self._changed.get(option, DEFAULTS[option])

    def _set(self, option: str, value: Any) -> None:
        """The value is kept as given: GLPK, to which a model may go back, needs a timeout of type int."""
        if updated(DEFAULTS, {option: value})[option] == DEFAULTS[option]:
            self._changed.pop(option, None)
        else:
            self._changed[option] = value

    def _set_integrality(self, value: float) -> None:
        if not value >= 0:
            raise ValueError(f"the integrality tolerance must be 0 or more, not {value!r:.60}")
        self._integrality = value

    def _tolerance_functions(self) -> dict[str, tuple[Any, Any]]:
        pairs = {name: (partial(self._get, o), partial(self._set, o)) for name, o in _TOLERANCES.items()}
        return pairs | {"integrality": (lambda: self._integrality, self._set_integrality)}

    def __getstate__(self) -> dict[str, Any]:
        settings = {name: getattr(self, name) for name in _SETTINGS}
        tolerances = self.tolerances.to_dict()
        return versioned(settings=settings | {"tolerances": tolerances, "options": self._options})

    def __setstate__(self, state: object) -> None:
        (settings,) = unpack(self, state, "settings")
        Configuration.__init__(self, **settings)


def _one_of(choices: Mapping[str, str], value: str, setting: str) -> str:
    if value not in choices:
        raise ValueError(f"{setting} must be one of {', '.join(map(repr, choices))}, not {value!r:.60}")
    return value
