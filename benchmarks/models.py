"""The catalogue's models, as problems."""

import warnings

import cysimplex as cs
from cysimplex.benchmark import _catalogue, _sources


def read_model(entry: _catalogue.Entry) -> cs.Problem:
    """Without the reader's warnings, which benchmarks.formats looks into."""
    with warnings.catch_warnings(action="ignore", category=cs.ModelFileWarning):
        return cs.read(_sources.locate(entry))
