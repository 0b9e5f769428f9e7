"""From a path or an open file to a text stream: UTF-8, compressed by suffix, and replaced atomically."""

import errno
import io
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import IO, Any, BinaryIO, TextIO, TypeAlias, cast

Target: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes] | io.IOBase

# Each suffix with its module, which a Python build may lack.
_COMPRESSIONS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
# The gzip program's default; Python's 9 is several times slower for a few percent.
_GZIP_LEVEL = 6


def target_name(target: Target) -> str:
    """What messages call the target."""
    if isinstance(target, (str, os.PathLike)):
        return os.fsdecode(target)
    if not hasattr(target, "write"):
        raise TypeError(f"target must be a path or an open file, not {type(target).__name__}")
    name = getattr(target, "name", None)
    return name if name and isinstance(name, str) else "<stream>"


def format_suffix(target: Target) -> str:
    """The suffix before any of compression, in lower case: ``.mps`` for ``A.MPS.gz``."""
    stem, suffix = os.path.splitext(target_name(target).lower())
    return os.path.splitext(stem)[1] if suffix in _COMPRESSIONS else suffix


@contextmanager
def open_target(target: Target) -> Iterator[TextIO]:
    """A text stream onto the target.

    A path keeps its old content unless the block ends normally. An open file is left open, and is not
    compressed whatever its name.
    """
    name = target_name(target)
    with ExitStack() as stack:
        if isinstance(target, (str, os.PathLike)):
            file = stack.enter_context(open_path(name))
            if module := _COMPRESSIONS.get(os.path.splitext(name)[1].lower()):
                file = stack.enter_context(_compressor(file, module))
            yield cast(TextIO, _Utf8Writer(file))
        elif _takes_text(target):
            yield cast(TextIO, target)
        else:
            yield cast(TextIO, _Utf8Writer(cast(BinaryIO, target)))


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


def _compressor(file: BinaryIO, module: str) -> BinaryIO:
    library = import_module(module)
    if module == "gzip":
        # With no name or time in the header, equal content gives equal files.
        return cast(BinaryIO, library.GzipFile("", "wb", _GZIP_LEVEL, file, mtime=0))
    return cast(BinaryIO, library.open(file, "wb"))


@contextmanager
def open_path(path: str) -> Iterator[BinaryIO]:
    try:
        old = os.stat(path)
    except FileNotFoundError:
        old = None
    # A pipe or a device must not be replaced, and open() has the right error for a directory.
    in_place = not os.path.basename(path) or (old is not None and not stat.S_ISREG(old.st_mode))
    with open(path, "wb") if in_place else _replacement(path, old) as file:
        yield file


@contextmanager
def _replacement(path: str, old: os.stat_result | None) -> Iterator[BinaryIO]:
    """A new file that takes the place of the one that the path leads to."""
    if old is not None and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
    destination = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(destination), f".cysimplex-{os.urandom(8).hex()}.tmp")
    try:
        with _create(draft, path) as file:
            if old is not None:
                _copy_access(old, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, destination)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise


def _create(draft: str, path: str) -> BinaryIO:
    try:
        return open(draft, "xb")
    except OSError as error:
        # The caller has never heard of the draft.
        raise OSError(error.errno, error.strerror, path) from None


def _copy_access(old: os.stat_result, draft: str) -> None:
    """As far as the user's rights and the file system allow."""
    if hasattr(os, "chown"):
        for owner, group in (-1, old.st_gid), (old.st_uid, -1):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(PermissionError):
        os.chmod(draft, stat.S_IMODE(old.st_mode))
