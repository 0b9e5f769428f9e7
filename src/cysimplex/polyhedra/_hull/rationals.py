"""Between the caller's numbers and rows of integers. Numbers are taken as `solve_exact` takes them.

Python's own integers are used, since the exact fallback of floating point must work without gmpy2.
"""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, isfinite, lcm
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api.intake.exact_numbers import LARGEST_PLAIN
from ...problem import Problem

Number: TypeAlias = float | int | Fraction | Decimal
Poll: TypeAlias = Callable[[], None]

_TYPED_DIGITS = 12  # a computed double is hardly ever so short by chance


def _ratio(number: Number, binary: bool) -> tuple[int, int]:
    if type(number) is float and not binary and not (number.is_integer() and abs(number) <= LARGEST_PLAIN):
        number = Decimal(repr(number))
    return number.as_integer_ratio()


def whole_rows(rows: Iterable[Sequence[Number]], binary: bool, poll: Poll) -> list[list[int]]:
    """Each row times the positive number that makes its entries coprime integers."""
    result = []
    for row in rows:
        poll()
        ratios = [_ratio(number, binary) for number in row]
        scale = lcm(*[denominator for _, denominator in ratios])
        whole = [numerator * (scale // denominator) for numerator, denominator in ratios]
        divisor = gcd(*whole)
        result.append([entry // divisor for entry in whole] if divisor > 1 else whole)
    return result


def are_typed(rows: NDArray[np.float64]) -> bool:
    """Whether all the numbers are whole, or so short in decimal that they cannot have been rounded."""
    others = rows[(rows != np.floor(rows)) | (abs(rows) > LARGEST_PLAIN)]
    return all(float(f"{number:.{_TYPED_DIGITS}g}") == number for number in np.unique(others))


def exact_problem_rows(problem: Problem, binary: bool, poll: Poll) -> tuple[list[list[int]], int]:
    """As `problem_rows`, with the numbers that the problem keeps in full."""
    n = problem.num_cols
    A = np.zeros((problem.num_rows, n))
    A[problem._indices, np.repeat(np.arange(n), np.diff(problem._indptr))] = problem._data
    parts: dict[str, Any] = {"A": A.tolist()}
    for name in "col_lower", "col_upper", "row_lower", "row_upper":
        parts[name] = [bound if isfinite(bound) else None for bound in getattr(problem, name).tolist()]
    place: Any
    for place, number in problem._exact_values(binary).items():
        if place[0] == "A":
            parts["A"][place[1]][place[2]] = number
        elif place[0] in parts:
            parts[place[0]][place[1]] = number
    normals = [[0] * j + [1] + [0] * (n - 1 - j) for j in range(n)] + parts["A"]
    lowers, uppers = parts["col_lower"] + parts["row_lower"], parts["col_upper"] + parts["row_upper"]
    equations, inequalities = [], [[1] + [0] * n]
    for normal, lower, upper in zip(normals, lowers, uppers, strict=True):
        sides = [] if lower is None else [[-lower, *normal]]
        sides += [] if upper is None else [[upper, *(-entry for entry in normal)]]
        if len(sides) == 2 and _ratio(lower, binary) == _ratio(upper, binary):
            equations.append(sides[0])
        else:
            inequalities += sides
    return whole_rows(equations + inequalities, binary, poll), len(equations)


def approximated(rows: list[list[int]]) -> NDArray[np.float64]:
    """Each row over its largest entry."""
    sizes = (max(map(abs, row)) or 1 for row in rows)
    return np.array([[entry / size for entry in row] for row, size in zip(rows, sizes, strict=True)])


def rounded_vectors(vectors: NDArray[np.object_], has_vertices: bool, poll: Poll) -> NDArray[np.float64]:
    """A vertex as (1, x), and any other vector over its largest entry after the first."""
    result = np.empty(vectors.shape)
    for i, vector in enumerate(vectors.tolist()):
        poll()
        scale = (has_vertices and vector[0]) or max(map(abs, vector[1:]), default=0) or vector[0]
        try:
            result[i] = [entry / scale for entry in vector]
        except OverflowError:
            raise OverflowError("the answer has a number that is too large for a float") from None
    return result
