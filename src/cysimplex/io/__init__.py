"""Model files."""

import warnings

from ..problem import Problem
from ._basis_file import read_basis, write_basis
from ._detect import Format, detect_format
from ._diagnostics import ModelFileError, ModelFileWarning
from ._lp import parse_lp
from ._mps import parse_mps
from ._solution_file import write_solution
from ._source import Source, load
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


def read(source: Source, *, format: Format | None = None, encoding: str | None = None) -> Problem:
    """Read a model from an MPS file, fixed or free, or a CPLEX LP file.

    Parameters
    ----------
    source
        A path, or a file open for reading, which is left open. gzip, bzip2 and xz are recognised by content.
    format
        "mps" or "lp". By default it is detected from the content, whatever the file's name.
    encoding
        The text's encoding. By default UTF-8, UTF-16 and UTF-32 are detected, and anything else is taken
        for Windows-1252.

    Raises
    ------
    ModelFileError
        If the content cannot be read as a linear model.
    OSError
        If the file cannot be opened.

    Warns
    -----
    ModelFileWarning
        Wherever another solver might read a different model.
    """
    if format not in (None, "mps", "lp"):
        raise ValueError(f"format must be 'mps', 'lp' or None, not {format!r:.60}")
    text = load(source, encoding)
    if not text.content or text.content.isspace():
        raise ModelFileError(text.file, None, "the file is empty, so it may have been cut short")
    parse = parse_lp if (format or detect_format(text.content)) == "lp" else parse_mps
    problem, doubts = parse(text.content, text.file)
    if text.guessed_letters:
        doubts += text.doubts_about(
            [problem.name or "", *(problem.row_names or ()), *(problem.col_names or ())]
        )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return problem
