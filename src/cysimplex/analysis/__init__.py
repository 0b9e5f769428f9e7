"""Why a model has its answer, and what would change it."""

from ._checks import Check
from ._dual import dual
from ._exact import ExactResult
from ._iis import IIS, iis
from ._parametric import Parametric, parametric
from ._plots import plot_parametric, plot_region
from ._ranging import Alternative, JointChange, Ranging, ranging
from ._relaxation import FeasibilityRelaxation, feasibility_relaxation
from ._trace import Step, Trace, trace
from ._verify import Verification, verify

__all__ = [
    "IIS",
    "Alternative",
    "Check",
    "ExactResult",
    "FeasibilityRelaxation",
    "JointChange",
    "Parametric",
    "Ranging",
    "Step",
    "Trace",
    "Verification",
    "dual",
    "feasibility_relaxation",
    "iis",
    "parametric",
    "plot_parametric",
    "plot_region",
    "ranging",
    "trace",
    "verify",
]
