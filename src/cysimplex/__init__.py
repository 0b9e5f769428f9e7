"""A fast sparse simplex solver that proves every status."""

from ._version import __version__
from .basis import Basis, BasisStatus
from .io import ModelFileError, ModelFileWarning, read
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
    "read",
    "solve",
]
