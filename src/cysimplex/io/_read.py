"""Choose a format, and read a model in it."""

import warnings

from ..problem import Problem
from . import _limits
from ._detect import Format, detect_format
from ._diagnostics import ModelFileError
from ._dialects import dialect_error
from ._lp import parse_lp
from ._mps import parse_mps
from ._source import Source, load
from ._text.excesses import FileDigits


def read(
    source: Source,
    *,
    format: Format | None = None,
    encoding: str | None = None,
    max_expanded_bytes: float | None = None,
) -> Problem:
    """Read a model from an MPS or QPS file, fixed or free, or a CPLEX LP file.

    Parameters
    ----------
    source
        A path, or a file open for reading, which is left open. gzip, bzip2 and xz are recognised by content.
    format
        "mps" or "lp". By default it is detected from the content, whatever the file's name.
    encoding
        The text's encoding. By default UTF-8, UTF-16 and UTF-32 are detected, and anything else is taken
        for Windows-1252.
    max_expanded_bytes
        The size that a compressed file may expand to, or ``math.inf``. By default it is 500 times the file's
        own size, and at least 1 GiB.

    Raises
    ------
    ModelFileError
        If the content cannot be read as a linear or convex quadratic model, or passes a limit.
    OSError
        If the file cannot be opened.

    Warns
    -----
    ModelFileWarning
        Wherever another solver might read a different model.
    """
    if format not in (None, "mps", "lp"):
        raise ValueError(f"format must be 'mps', 'lp' or None, not {format!r:.60}")
    text = load(source, encoding, max_expanded_bytes)
    if not text.content or text.content.isspace():
        raise ModelFileError(text.file, None, "the file is empty, so it may have been cut short")
    is_lp = (format or detect_format(text.content)) == "lp"
    text.check_line_lengths(_limits.MAX_LP_LINE_BYTES if is_lp else _limits.MAX_CARD_BYTES)
    try:
        arguments, excesses, doubts = (parse_lp if is_lp else parse_mps)(text.content, text.file)
    except ModelFileError:
        if error_in_dialect := dialect_error(text.content, text.file):
            raise error_in_dialect from None
        raise
    try:
        problem = Problem(**arguments)
    except ValueError as error:  # repeated entries can sum to infinity, and Q may not be convex
        raise ModelFileError(text.file, None, str(error)) from error
    if excesses is not None:
        problem._note_written(FileDigits(problem, excesses))
    if text.guessed_letters:
        doubts += text.doubts_about(
            [problem.name or "", *(problem.row_names or ()), *(problem.col_names or ())]
        )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return problem
