"""A solver for PuLP 3 and 4: ``model.solve(CySimplex(msg=False))``.

Importing this module makes it known to ``pulp.getSolver`` and ``pulp.listSolvers`` as "CySimplex".
"""

from copy import copy
from typing import Any, Self

from .._api.extras import needs_extra
from ._pulp3 import SolverForPulp3
from ._pulp4 import SolverForPulp4
from ._pulp_options import settings_of

with needs_extra("pulp"):
    import pulp

__all__ = ["CySimplex"]

_Base: Any = SolverForPulp4 if hasattr(pulp, "LpSolveStatus") else SolverForPulp3


class CySimplex(_Base):  # type: ignore[misc]
    """Solves a PuLP model in memory. ``model.solverModel`` then has the fields of the `Solution`.

    Parameters
    ----------
    mip
        False asks for the LP relaxation, as ``relax=True`` does.
    msg
        Whether to print the log.
    timeLimit
        In seconds.
    **options
        Those of `cysimplex.solve`, and PuLP's ``gapRel``, ``gapAbs``, ``maxNodes``, ``threads``,
        ``warmStart``, ``logPath``, ``keepFiles`` and ``options``, a list of "name=value".
    """

    name = "CySimplex"

    def __init__(
        self, mip: bool = True, msg: bool = True, timeLimit: float | None = None, **options: Any
    ) -> None:
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, **options)
        settings_of(self, options)  # A mistake is reported where it is made.

    def available(self) -> bool:
        """Always True, as no separate program is needed."""
        return True

    def copy(self) -> Self:
        """A solver with the same options."""
        return type(self)(self.mip, self.msg, self.timeLimit, options=copy(self.options), **self.optionsDict)

    def actualSolve(self, lp: pulp.LpProblem, **options: Any) -> Any:
        """Called by ``lp.solve``, whose keywords are options for that call alone."""
        return super().actualSolve(lp, **options)

    def toDict(self) -> dict[str, Any]:
        """What ``pulp.getSolverFromDict`` needs to make this solver again."""
        data: dict[str, Any] = super().toDict()
        if self.timeLimit is not None:  # PuLP leaves out a limit of zero.
            data["timeLimit"] = self.timeLimit
        if data.get("logPath"):  # JSON cannot hold a Path.
            data["logPath"] = str(data["logPath"])
        return data

    to_dict = toDict


# PuLP 4's addSolver appends to this list too, but warns when the module is loaded a second time.
pulp.apis._all_solvers[:] = [*(s for s in pulp.apis._all_solvers if s.name != CySimplex.name), CySimplex]
