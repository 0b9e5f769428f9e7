"""Model, basis and solution files."""

from ._basis import read_basis, write_basis
from ._diagnostics import ModelFileError, ModelFileWarning
from ._read import read
from ._solution_file import write_solution
from ._write import write

__all__ = [
    "ModelFileError",
    "ModelFileWarning",
    "read",
    "read_basis",
    "write",
    "write_basis",
    "write_solution",
]
