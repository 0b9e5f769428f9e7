"""Compile every Cython module under src, in parallel.

CFLAGS is honoured, so a build with sanitizers or debug symbols needs no switch here.
"""

import os
import sys
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
JOBS = os.cpu_count() or 1

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": False,
    "auto_pickle": False,
}

# Without contraction, a * b + c rounds the same way on the portable and the vector path.
UNIX_FLAGS = ["-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden"]
# Python's own flags ask for wrapping integers, which keeps the compiler from widening loop indices.
UNIX_FLAGS += ["-fno-wrapv"]
UNIX_FLAGS += ["-funroll-loops", "-falign-loops=32"]
UNIX_FLAGS += [] if "-g" in os.environ.get("CFLAGS", "").split() else ["-g0"]


def extension(path: Path) -> Extension:
    return Extension(
        ".".join(path.relative_to(SOURCE).with_suffix("").parts),
        [str(path)],
        include_dirs=[str(SOURCE), str(SOURCE / "cysimplex" / "include"), numpy.get_include()],
        extra_compile_args=[] if sys.platform == "win32" else UNIX_FLAGS,
    )


if __name__ == "__main__":
    setup(
        ext_modules=cythonize(
            [extension(path) for path in sorted(SOURCE.rglob("*.pyx"))],
            build_dir="build/cython",
            compiler_directives=DIRECTIVES,
            include_path=[str(SOURCE)],
            nthreads=JOBS,
        ),
        options={"build_ext": {"parallel": JOBS}},
    )
