"""Methods for problems with a structure of their own."""

from .._api.former_modules import keep_former_modules
from ._column_generation import column_generation
from ._complementarity.bimatrix_game import NashEquilibrium, bimatrix_game
from ._complementarity.lemke import Complementarity, LemkeStatus, lemke
from ._cutting.cutting_stock import CuttingPlan, cutting_stock
from ._decomposition.dantzig_wolfe import dantzig_wolfe
from ._decomposition.lagrangian import LagrangianBound, lagrangian
from ._decomposition.progress import DecompositionProgress
from ._knapsack.knapsack import Packing, knapsack
from ._matrix_game import Equilibrium, matrix_game
from ._models.fit import Fit, fit
from ._models.fractional import FractionalOptimum, fractional
from ._models.piecewise import PiecewiseOptimum, piecewise
from ._multiobjective.lexicographic import LexicographicOptimum, lexicographic
from ._multiobjective.pareto import ParetoFront, pareto
from ._networks.assignment import Assignment, assignment
from ._networks.max_flow import MaxFlow, max_flow
from ._networks.min_cost_flow import MinCostFlow, min_cost_flow
from ._networks.transport import Transport, transport

__all__ = [
    "Assignment",
    "Complementarity",
    "CuttingPlan",
    "DecompositionProgress",
    "Equilibrium",
    "Fit",
    "FractionalOptimum",
    "LagrangianBound",
    "LemkeStatus",
    "LexicographicOptimum",
    "MaxFlow",
    "MinCostFlow",
    "NashEquilibrium",
    "Packing",
    "ParetoFront",
    "PiecewiseOptimum",
    "Transport",
    "assignment",
    "bimatrix_game",
    "column_generation",
    "cutting_stock",
    "dantzig_wolfe",
    "fit",
    "fractional",
    "knapsack",
    "lagrangian",
    "lemke",
    "lexicographic",
    "matrix_game",
    "max_flow",
    "min_cost_flow",
    "pareto",
    "piecewise",
    "transport",
]

keep_former_modules(
    __name__,
    {
        "_assignment": "_networks.assignment",
        "_cutting_stock": "_cutting.cutting_stock",
        "_dantzig_wolfe": "_decomposition.progress",
        "_lexicographic": "_multiobjective.lexicographic",
        "_max_flow": "_networks.max_flow",
        "_min_cost_flow": "_networks.min_cost_flow",
        "_pareto": "_multiobjective.pareto",
        "_transport": "_networks.transport",
    },
)
