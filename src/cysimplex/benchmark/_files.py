"""Write a result file whole or not at all."""

import os
import shutil
from pathlib import Path


def check_target(path: Path) -> None:
    """Refuse a path that `replace` could not write, or should not: a folder, a device or a pipe."""
    if path.exists() and not path.is_file():
        raise OSError(f"cannot write {path}: it is not a regular file")
    folder = path.resolve().parent
    if not (folder.is_dir() and os.access(folder, os.W_OK)):
        raise OSError(f"cannot write {path}: its folder is missing or read-only")


def replace(path: Path, content: bytes) -> None:
    check_target(path)
    target = path.resolve()  # a symbolic link stays a link
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from error
    finally:
        draft.unlink(missing_ok=True)
