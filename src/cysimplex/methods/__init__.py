"""Methods for problems with a structure of their own."""

from ._assignment import Assignment, assignment
from ._column_generation import column_generation
from ._cutting_stock import CuttingPlan, cutting_stock
from ._dantzig_wolfe import DecompositionProgress, dantzig_wolfe
from ._lexicographic import LexicographicOptimum, lexicographic
from ._matrix_game import Equilibrium, matrix_game
from ._max_flow import MaxFlow, max_flow
from ._min_cost_flow import MinCostFlow, min_cost_flow
from ._pareto import ParetoFront, pareto
from ._transport import Transport, transport

__all__ = [
    "Assignment",
    "CuttingPlan",
    "DecompositionProgress",
    "Equilibrium",
    "LexicographicOptimum",
    "MaxFlow",
    "MinCostFlow",
    "ParetoFront",
    "Transport",
    "assignment",
    "column_generation",
    "cutting_stock",
    "dantzig_wolfe",
    "lexicographic",
    "matrix_game",
    "max_flow",
    "min_cost_flow",
    "pareto",
    "transport",
]
