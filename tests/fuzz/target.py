"""The process that is fuzzed: python -m tests.fuzz.target READER [libFuzzer's arguments]."""

import sys

import atheris

with atheris.instrument_imports(include=["cysimplex.io"], enable_loader_override=False):
    import cysimplex.io  # noqa: F401

from tests.fuzz.oracle import CHECKS

check = CHECKS[sys.argv.pop(1)]


def run_one(data: bytes) -> None:
    check(data)


atheris.Setup(sys.argv, run_one)
atheris.Fuzz()
