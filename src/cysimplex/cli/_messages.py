"""Errors and warnings, one line each on standard error."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class UsageError(Exception):
    """The command line is at fault, not the model or the machine."""


def print_message(kind: str, text: str) -> None:
    print(f"cysimplex: {kind}: {' '.join(text.splitlines())}", file=sys.stderr)


def describe_error(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename and error.strerror:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, OSError | ValueError | ImportError):
        return str(error)
    return f"unexpected {type(error).__name__}: {error}"


@contextmanager
def one_line_warnings() -> Iterator[None]:
    """Show warnings without Python's file name and source line, which say nothing about the model."""

    def show(message: Warning | str, *_where: object, **_named: object) -> None:
        print_message("warning", str(message))

    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = show
        yield
