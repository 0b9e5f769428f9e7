"""A fast sparse simplex solver that proves every status."""

from importlib import import_module
from typing import TYPE_CHECKING

from ._api.include import get_include
from ._api.version import __version__
from .basis import Basis, BasisStatus
from .problem import Problem
from .solution import Progress, Solution, StartWarning, Stats, Status
from .solver import Solver, solve
from .sos import SOS

# What a plain solve does not need is imported on first use.
_LAZY_PACKAGES = ("analysis", "batch", "integrations", "io", "methods", "polyhedra", "textbook")
_LAZY_NAMES = {
    "_exact.solution": ("ExactSolution",),
    "_exact.solve": ("solve_exact",),
    "analysis": ("dual", "iis", "parametric", "ranging", "verify"),
    "batch": ("solve_many",),
    "integrations._linprog.call": ("linprog",),
    "integrations._linprog.milp": ("milp",),
    "io": (
        "ModelFileError",
        "ModelFileWarning",
        "StatedSolution",
        "read",
        "read_basis",
        "read_solution",
        "write",
        "write_basis",
        "write_solution",
    ),
}

if TYPE_CHECKING:
    from . import analysis, methods, polyhedra, textbook
    from ._exact.solution import ExactSolution
    from ._exact.solve import solve_exact
    from .analysis import dual, iis, parametric, ranging, verify
    from .batch import solve_many
    from .integrations._linprog.call import linprog
    from .integrations._linprog.milp import milp
    from .io import (
        ModelFileError,
        ModelFileWarning,
        StatedSolution,
        read,
        read_basis,
        read_solution,
        write,
        write_basis,
        write_solution,
    )
else:

    def __getattr__(name: str) -> object:
        if name in _LAZY_PACKAGES:
            return import_module(f".{name}", __name__)
        for module, names in _LAZY_NAMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f".{module}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "SOS",
    "Basis",
    "BasisStatus",
    "ExactSolution",
    "ModelFileError",
    "ModelFileWarning",
    "Problem",
    "Progress",
    "Solution",
    "Solver",
    "StartWarning",
    "StatedSolution",
    "Stats",
    "Status",
    "__version__",
    "analysis",
    "dual",
    "get_include",
    "iis",
    "linprog",
    "methods",
    "milp",
    "parametric",
    "polyhedra",
    "ranging",
    "read",
    "read_basis",
    "read_solution",
    "solve",
    "solve_exact",
    "solve_many",
    "textbook",
    "verify",
    "write",
    "write_basis",
    "write_solution",
]
