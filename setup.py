"""Compile every Cython module under src, in parallel.

CYSIMPLEX_CHECKED=1 turns on the core's assertions, and adds debug symbols.
"""

import os
import sys
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
JOBS = os.cpu_count() or 1
CHECKED = os.environ.get("CYSIMPLEX_CHECKED") == "1"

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
UNIX_FLAGS += ["-fno-wrapv", "-funroll-loops", "-falign-loops=32", "-g" if CHECKED else "-g0"]


def extension(path: Path) -> Extension:
    return Extension(
        ".".join(path.relative_to(SOURCE).with_suffix("").parts),
        [str(path)],
        include_dirs=[str(SOURCE), str(SOURCE / "cysimplex" / "include"), numpy.get_include()],
        define_macros=[] if CHECKED else [("CYTHON_WITHOUT_ASSERTIONS", None)],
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
