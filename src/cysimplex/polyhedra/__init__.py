"""The geometry of a feasible set: its vertices, facets, projections and largest ball."""

from ._ball import Ball, inscribed_ball
from ._elimination import Projection, eliminate
from ._hull.facets import facets
from ._hull.vertices import Generators, vertices
from ._limit import LimitError
from ._redundancy import redundant_rows
from ._unimodularity.verdict import Unimodularity, total_unimodularity

__all__ = [
    "Ball",
    "Generators",
    "LimitError",
    "Projection",
    "Unimodularity",
    "eliminate",
    "facets",
    "inscribed_ball",
    "redundant_rows",
    "total_unimodularity",
    "vertices",
]
