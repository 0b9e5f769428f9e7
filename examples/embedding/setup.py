"""Build the Cython client against the installed cysimplex."""

from Cython.Build import cythonize
from setuptools import Extension, setup

import cysimplex

setup(ext_modules=cythonize(Extension("sweep", ["sweep.pyx"], include_dirs=[cysimplex.get_include()])))
