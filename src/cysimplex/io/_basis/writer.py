"""Write a basis file."""

import re
import warnings

from ...basis import Basis, BasisStatus
from ...problem import Problem
from .._diagnostics import ModelFileWarning
from .._line_names import col_names, row_names
from .._target import Target, open_target, target_name
from .._written_names import written_title
from .names import NO_ROW, fixed_names, free_names

_NAME_WIDTH = 8
_FIXED_NAME = re.compile(r"[!-~]([ -~]{0,6}[!-~])?")


def write_basis(problem: Problem, basis: Basis, target: Target) -> None:
    """Write a basis of a problem as an MPS basis file.

    `target` is a path, which is replaced whole or not at all, or a file open for writing, which is left open.
    A path that ends in .gz, .bz2 or .xz is compressed.

    Raises
    ------
    ValueError
        If the basis does not have the problem's size.
    OSError
        If the file cannot be written.

    Warns
    -----
    ModelFileWarning
        If a name had to be changed. `read_basis` knows the substitute.
    """
    if not isinstance(problem, Problem) or not isinstance(basis, Basis):
        given = f"{type(problem).__name__} and {type(basis).__name__}"
        raise TypeError(f"the first arguments must be a Problem and a Basis, not {given}")
    if (len(basis.row_status), len(basis.col_status)) != (problem.num_rows, problem.num_cols):
        raise ValueError(
            f"the basis has {len(basis.row_status)} rows and {len(basis.col_status)} columns,"
            f" and the problem has {problem.num_rows} and {problem.num_cols}"
        )
    columns, rows = col_names(problem), row_names(problem)
    changes: list[str] = []
    fit_fixed_format = all(map(_FIXED_NAME.fullmatch, (*columns, *rows)))
    if fit_fixed_format:
        columns, rows = fixed_names(columns, "column"), fixed_names(rows, "row")
    else:
        columns, rows = free_names(columns, "column", changes), free_names(rows, "row", changes)
    nonbasic_rows = (
        ("XU" if status == BasisStatus.upper else "XL", name)
        for name, status in zip(rows, basis.row_status.tolist(), strict=True)
        if status != BasisStatus.basic
    )
    # Nothing reads the title back, so a change to it needs no warning.
    title = written_title(problem.name, []).replace(" ", "_")
    with open_target(target) as stream:
        stream.write(f"NAME          {title}".rstrip() + "\n")
        for column, status in zip(columns, basis.col_status.tolist(), strict=True):
            if status in (BasisStatus.basic, BasisStatus.upper):
                code, row = next(nonbasic_rows) if status == BasisStatus.basic else ("UL", NO_ROW)
                stream.write(f" {code} {column:{_NAME_WIDTH}}  {row}\n")
        stream.write("ENDATA\n")
        for change in changes:
            warnings.warn(ModelFileWarning(target_name(target), None, change), stacklevel=2)
