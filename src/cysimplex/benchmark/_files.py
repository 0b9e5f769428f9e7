"""Write a result file whole or not at all."""

import os
from pathlib import Path

from ..io._replacement import open_path


def check_target(path: Path) -> None:
    """Refuse a path that `replace` could not write, or should not: a folder, a device or a pipe."""
    if path.exists() and not path.is_file():
        raise OSError(f"cannot write {path}: it is not a regular file")
    folder = path.resolve().parent
    if not (folder.is_dir() and os.access(folder, os.W_OK)):
        raise OSError(f"cannot write {path}: its folder is missing or read-only")


def replace(path: Path, content: bytes) -> None:
    check_target(path)
    try:
        with open_path(str(path)) as file:
            file.write(content)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from error
