"""The files that the commands read and write, where `-` is a standard stream."""

import argparse
import os
import stat
import sys
from collections.abc import Mapping
from contextlib import suppress

from ..io import read
from ..problem import Problem
from ._messages import UsageError

STANDARD_STREAM = "-"


def add_model_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the model, plain or compressed; - for standard input")
    parser.add_argument("--encoding", type=_encoding, metavar="NAME", help="the model's, if not detected")


def read_model(arguments: argparse.Namespace) -> Problem:
    if arguments.file != STANDARD_STREAM:
        return read(arguments.file, encoding=arguments.encoding)
    if sys.stdin is None:
        raise OSError("cannot read the model: standard input is closed")
    return read(getattr(sys.stdin, "buffer", sys.stdin), encoding=arguments.encoding)


def check_outputs(outputs: Mapping[str, str | None], inputs: Mapping[str, str | None]) -> None:
    """Refuse an output that cannot be written, or that would replace another file. Keys are for messages."""
    taken = {os.path.realpath(path): role for role, path in inputs.items() if path}
    for role, path in outputs.items():
        if path is None:
            continue
        if not os.path.basename(path) or path == STANDARD_STREAM:
            raise UsageError(f"{role} needs a file name, not {path!r}")
        other = taken.setdefault(os.path.realpath(path), role)
        if other != role:
            raise UsageError(f"{role} would overwrite {other}, {path}")
        _check_writable(path)


def _check_writable(path: str) -> None:
    if os.path.isdir(path):
        raise OSError(f"cannot write {path}: it is a folder")
    with suppress(FileNotFoundError):
        mode = os.stat(path).st_mode  # its error names an overlong name or a loop of links
        if not os.access(path, os.W_OK):
            raise OSError(f"cannot write {path}: it is read-only")
        if not stat.S_ISREG(mode):  # a pipe or a device is written in place
            return
    folder = os.path.dirname(os.path.realpath(path))
    if not (os.path.isdir(folder) and os.access(folder, os.W_OK)):
        raise OSError(f"cannot write {path}: its folder is missing or read-only")


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"{name!r} is not a text encoding") from None
    return name
