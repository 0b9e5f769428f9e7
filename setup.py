"""Compile every Cython module under src, in parallel.

CYSIMPLEX_ASSERTIONS=1 turns on the core's assertions and Cython's own checks, and optimises less.
CFLAGS is honoured, so sanitizers and debug symbols need no switch here.
"""

import os
import sys
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
JOBS = os.cpu_count() or 1
ASSERTIONS = os.environ.get("CYSIMPLEX_ASSERTIONS") == "1"

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": ASSERTIONS,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": ASSERTIONS,
    "auto_pickle": False,
}

# Without contraction, a * b + c rounds the same way on the portable and the vector path.
UNIX_FLAGS = ["-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden"]
# Python's own flags ask for wrapping integers, which keeps the compiler from widening loop indices.
UNIX_FLAGS += ["-fno-wrapv"]
UNIX_FLAGS += ["-O1"] if ASSERTIONS else ["-O3", "-funroll-loops", "-falign-loops=32"]
UNIX_FLAGS += [] if any(flag.startswith("-g") for flag in os.environ.get("CFLAGS", "").split()) else ["-g0"]


def extension(path: Path) -> Extension:
    return Extension(
        ".".join(path.relative_to(SOURCE).with_suffix("").parts),
        [str(path)],
        include_dirs=[str(SOURCE), str(SOURCE / "cysimplex" / "include"), numpy.get_include()],
        define_macros=[("CYSIMPLEX_ASSERTIONS", "1")] if ASSERTIONS else [],
        extra_compile_args=[] if sys.platform == "win32" else UNIX_FLAGS,
    )


if __name__ == "__main__":
    setup(
        ext_modules=cythonize(
            [extension(path) for path in sorted(SOURCE.rglob("*.pyx"))],
            build_dir="build/cython-assertions" if ASSERTIONS else "build/cython",
            compiler_directives=DIRECTIVES,
            include_path=[str(SOURCE)],
            nthreads=JOBS,
        ),
        options={"build_ext": {"parallel": JOBS}},
    )
