"""Fuzz the readers that tests.fuzz.build compiled. Corpora and findings are kept in build/fuzz.

python -m tests.fuzz.run [READER ...] [--seconds N] [--replay FILE]
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path

import atheris

from tests.fuzz.build import FOLDER
from tests.fuzz.corpus import seeds
from tests.fuzz.oracle import CHECKS

HANG_SECONDS = 20
MAX_INPUT_BYTES = 2048


def run_target(reader: str, *arguments: str) -> int:
    environment = os.environ | {
        "PYTHONPATH": f"{FOLDER}/lib",
        "LD_PRELOAD": str(Path(atheris.path(), "asan_with_fuzzer.so")),
        # Python's own allocator would hide the ends of small blocks, and Python frees little at exit.
        "PYTHONMALLOC": "malloc",
        "ASAN_OPTIONS": "detect_leaks=0:malloc_context_size=2:quarantine_size_mb=16",
        "UBSAN_OPTIONS": "print_stacktrace=1",
    }
    return subprocess.call([sys.executable, "-m", "tests.fuzz.target", reader, *arguments], env=environment)


def fuzz(reader: str, seconds: int) -> int:
    corpus = Path(FOLDER, "corpus", reader)
    corpus.mkdir(parents=True, exist_ok=True)
    for name, content in seeds(reader).items():
        (corpus / name).write_bytes(content)
    return run_target(
        reader,
        str(corpus),
        f"-dict={Path(__file__).parent / 'words.dict'}",
        f"-artifact_prefix={FOLDER}/{reader}-",
        f"-max_total_time={seconds}",
        f"-max_len={MAX_INPUT_BYTES}",
        f"-timeout={HANG_SECONDS}",
        "-detect_leaks=0",
        "-print_funcs=0",
        "-print_final_stats=1",
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "readers", nargs="*", metavar="READER", help=f"of {', '.join(CHECKS)}; all by default"
    )
    parser.add_argument("--seconds", type=int, default=60, help="for each reader")
    parser.add_argument("--replay", metavar="FILE", help="run only this input")
    arguments = parser.parse_args()
    if unknown := set(arguments.readers) - set(CHECKS):
        parser.error(f"there is no reader {unknown.pop()!r}")
    for reader in arguments.readers or CHECKS:
        if run_target(reader, arguments.replay) if arguments.replay else fuzz(reader, arguments.seconds):
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
