"""Model, basis and solution files."""

from ._basis import read_basis, write_basis
from ._diagnostics import ModelFileError, ModelFileWarning
from ._read import read
from ._solution_file import write_solution
from ._solutions import StatedSolution, read_solution
from ._write import write

__all__ = [
    "ModelFileError",
    "ModelFileWarning",
    "StatedSolution",
    "read",
    "read_basis",
    "read_solution",
    "write",
    "write_basis",
    "write_solution",
]
