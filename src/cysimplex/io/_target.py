"""From a path or an open file to a text stream: UTF-8, compressed by suffix, and replaced atomically."""

import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, BinaryIO, TextIO, TypeAlias, cast

from . import _limits
from ._compression import SUFFIXES, compressor
from ._diagnostics import ModelFileWarning, file_name
from ._replacement import open_path

Target: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes] | io.IOBase

# Enough to hide the cost of a call to the compressor.
LINES_PER_WRITE = 4096
# From the warning, past the context manager and the writer, to the writer's caller.
_LEVELS_TO_CALLER = 5


def target_name(target: Target) -> str:
    if not isinstance(target, (str, os.PathLike)) and not hasattr(target, "write"):
        raise TypeError(f"target must be a path or an open file, not {type(target).__name__}")
    return file_name(target)


def format_suffix(target: Target) -> str:
    """The suffix before any of compression, in lower case: ``.mps`` for ``A.MPS.gz``."""
    stem, suffix = os.path.splitext(target_name(target).lower())
    return os.path.splitext(stem)[1] if suffix in SUFFIXES else suffix


@contextmanager
def open_target(target: Target) -> Iterator[TextIO]:
    """A text stream onto the target.

    A path keeps its old content unless the block ends normally. An open file is left open, and is not
    compressed whatever its name.
    """
    name = target_name(target)
    if not isinstance(target, (str, os.PathLike)):
        yield cast(TextIO, target if _takes_text(target) else _Utf8Writer(cast(BinaryIO, target)))
        return
    suffix = os.path.splitext(name)[1].lower()
    with open_path(name) as file:
        if suffix not in SUFFIXES:
            yield cast(TextIO, _Utf8Writer(file))
            return
        with compressor(file, suffix) as compressed:
            yield cast(TextIO, _Utf8Writer(compressed))
            size = compressed.tell()
        if file.seekable():
            _warn_if_past_limit(name, size, file.tell())


def _warn_if_past_limit(file: str, size: int, compressed_size: int) -> None:
    if size > _limits.default_expansion_limit(compressed_size):
        cause = f"the file shrinks so well that to read it you must {_limits.HOW_TO_RAISE} to {size}"
        warnings.warn(ModelFileWarning(file, None, cause), stacklevel=_LEVELS_TO_CALLER)


class _Utf8Writer(io.TextIOBase):
    """Unlike TextIOWrapper, needs only ``write`` of its file and never closes it."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        data = text.encode()
        # An unbuffered file may take only a part.
        while data and (taken := self._file.write(data)) is not None:
            data = data[taken:]
        return len(text)


def _takes_text(file: Any) -> bool:
    """Found by trying, since wrappers such as tempfile's share no base class with their files."""
    try:
        file.write("")
    except TypeError:
        return False
    return True
