"""The files that the commands read and write, where `-` is a standard stream."""

import argparse
import os
import stat
import sys
from collections.abc import Mapping
from contextlib import suppress

from ..io import StatedSolution, read, read_solution
from ..io._source import Source
from ..problem import Problem
from ._messages import UsageError

STANDARD_STREAM = "-"
_BYTE_UNITS = {"K": 2**10, "M": 2**20, "G": 2**30, "T": 2**40}


def add_model_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the model, plain or compressed; - for standard input")
    parser.add_argument("--encoding", type=_encoding, metavar="NAME", help="the model's, if not detected")
    parser.add_argument(
        "--max-expanded-bytes",
        type=_byte_count,
        metavar="SIZE",
        help="what a compressed input may expand to, as in 20G (default: 500 times its size, at least 1G)",
    )


def add_solution_encoding(parser: argparse.ArgumentParser) -> None:
    meaning = "that of the solution file to read, if not detected"
    parser.add_argument("--solution-encoding", type=_encoding, metavar="NAME", help=meaning)


def read_model(arguments: argparse.Namespace) -> Problem:
    source = _source(arguments.file, "the model")
    return read(source, encoding=arguments.encoding, max_expanded_bytes=arguments.max_expanded_bytes)


def read_stated(arguments: argparse.Namespace, path: str, problem: Problem) -> StatedSolution:
    source, limit = _source(path, "the solution"), arguments.max_expanded_bytes
    return read_solution(source, problem, encoding=arguments.solution_encoding, max_expanded_bytes=limit)


def check_one_standard_input(arguments: argparse.Namespace, solution: str | None) -> None:
    if arguments.file == solution == STANDARD_STREAM:
        raise UsageError("the model and the solution cannot both come from standard input")


def _source(path: str, role: str) -> Source:
    if path != STANDARD_STREAM:
        return path
    if sys.stdin is None:
        raise OSError(f"cannot read {role}: standard input is closed")
    source: Source = getattr(sys.stdin, "buffer", sys.stdin)
    return source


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


def _byte_count(text: str) -> float:
    unit = _BYTE_UNITS.get(text[-1:].upper())
    with suppress(ValueError):
        count = float(text[:-1]) * unit if unit else float(text)
        if count >= 1:
            return count
    raise argparse.ArgumentTypeError(f"{text!r} is not a size such as 5000000, 500M, 20G or inf")


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"{name!r} is not a text encoding") from None
    return name
