"""Write to a path so that its file is replaced whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO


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
