"""Choose the command, run it, and turn each way it can end into an exit code."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from .._api.version import __version__
from .._core.bindings.native import instruction_set
from . import _benchmark, _convert, _info, _solve, _verify
from ._exit_codes import ExitCode, describe_exit_codes
from ._messages import UsageError, describe_error, one_line_warnings, print_message

_COMMANDS = {"solve": _solve, "verify": _verify, "convert": _convert, "info": _info, "benchmark": _benchmark}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see '{self.prog} --help')")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, `sys.argv[1:]` by default, and return its exit code."""
    _prepare_output()
    try:
        with one_line_warnings():
            code = _run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        code = ExitCode.closed_pipe
    except KeyboardInterrupt:
        code = _fail(ExitCode.interrupted, "interrupted")
    except UsageError as error:
        code = _fail(ExitCode.usage, str(error))
    except Exception as error:
        code = _fail(ExitCode.error, describe_error(error))
    _drop_unwritable_output()
    return int(code)


def _run(arguments: Sequence[str] | None) -> ExitCode:
    try:
        parsed = _build_parser().parse_args(arguments)
    except SystemExit:  # --help and --version; their output is still to be flushed
        return ExitCode.success
    code: ExitCode = _COMMANDS[parsed.command].run(parsed)
    return code


def _build_parser() -> argparse.ArgumentParser:
    epilog = describe_exit_codes()
    parser = _Parser(prog="cysimplex", description="A sparse simplex solver.", epilog=epilog)
    version = f"cysimplex {__version__} (instruction set: {instruction_set()})"
    parser.add_argument("--version", action="version", version=version)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        module.add_arguments(
            commands.add_parser(
                name, help=module.SUMMARY, description=module.SUMMARY, epilog=epilog, allow_abbrev=False
            )
        )
    return parser


def _fail(code: ExitCode, reason: str) -> ExitCode:
    with suppress(OSError):
        print_message("error", reason)
    return code


def _prepare_output() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # the caller closed it, and wants none of this output
            setattr(sys, name, io.StringIO())
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a model's name may not fit the encoding


def _drop_unwritable_output() -> None:
    """Python flushes both streams once more as it exits, and would print that failure itself."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
