"""Methods built on the simplex engine."""

from ._column_generation import column_generation
from ._cutting_stock import CuttingPlan, cutting_stock
from ._dantzig_wolfe import DecompositionProgress, dantzig_wolfe
from ._lexicographic import LexicographicOptimum, lexicographic
from ._matrix_game import Equilibrium, matrix_game
from ._pareto import ParetoFront, pareto

__all__ = [
    "CuttingPlan",
    "DecompositionProgress",
    "Equilibrium",
    "LexicographicOptimum",
    "ParetoFront",
    "column_generation",
    "cutting_stock",
    "dantzig_wolfe",
    "lexicographic",
    "matrix_game",
    "pareto",
]
