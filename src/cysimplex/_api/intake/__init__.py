"""Check the caller's data and copy it into the form that the core reads.

Each function takes the argument's name for its error messages. Every array returned is a fresh,
C-contiguous copy that can never be made writeable, so Cython must view it as ``const``.
"""

from .coercion import Columns, MatrixLike, Number, VectorLike, boolean, names
from .exact_scan import any_exact
from .matrices import matrix, transposed_matrix
from .vectors import INFINITE_BOUND, finite_number, finite_vector, lower_bounds, mask, one_bound, upper_bounds

__all__ = [
    "INFINITE_BOUND",
    "Columns",
    "MatrixLike",
    "Number",
    "VectorLike",
    "any_exact",
    "boolean",
    "finite_number",
    "finite_vector",
    "lower_bounds",
    "mask",
    "matrix",
    "names",
    "one_bound",
    "transposed_matrix",
    "upper_bounds",
]
