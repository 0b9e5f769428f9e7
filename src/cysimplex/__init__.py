"""A fast sparse simplex solver that proves every status."""

from . import analysis
from ._include import get_include
from ._version import __version__
from .analysis import dual, iis, parametric, ranging, verify
from .basis import Basis, BasisStatus
from .batch import solve_many
from .integrations._linprog import linprog
from .io import ModelFileError, ModelFileWarning, read, read_basis, write, write_basis, write_solution
from .problem import Problem
from .solution import Progress, Solution, Stats, Status
from .solver import Solver, solve

__all__ = [
    "Basis",
    "BasisStatus",
    "ModelFileError",
    "ModelFileWarning",
    "Problem",
    "Progress",
    "Solution",
    "Solver",
    "Stats",
    "Status",
    "__version__",
    "analysis",
    "dual",
    "get_include",
    "iis",
    "linprog",
    "parametric",
    "ranging",
    "read",
    "read_basis",
    "solve",
    "solve_many",
    "verify",
    "write",
    "write_basis",
    "write_solution",
]
