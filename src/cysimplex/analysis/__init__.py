"""Why a model has its answer, and what would change it."""

from .._api.former_modules import keep_former_modules
from ._conflicts.iis import IIS, iis
from ._conflicts.relaxation import FeasibilityRelaxation, feasibility_relaxation
from ._dual import dual
from ._pictures.curve import plot_parametric
from ._pictures.region import plot_region
from ._proofs.checks import Check
from ._proofs.exact import ExactResult
from ._proofs.verification import Verification
from ._proofs.verify import verify
from ._search_check import SearchCheck, check_search
from ._sensitivity.curve import Parametric
from ._sensitivity.hundred_percent import JointChange
from ._sensitivity.optimal_face import Alternative
from ._sensitivity.parametric import parametric
from ._sensitivity.partition import OptimalPartition, strictly_complementary
from ._sensitivity.ranging import Ranging, ranging
from ._tracing.steps import Step, Trace
from ._tracing.trace import trace

__all__ = [
    "IIS",
    "Alternative",
    "Check",
    "ExactResult",
    "FeasibilityRelaxation",
    "JointChange",
    "OptimalPartition",
    "Parametric",
    "Ranging",
    "SearchCheck",
    "Step",
    "Trace",
    "Verification",
    "check_search",
    "dual",
    "feasibility_relaxation",
    "iis",
    "parametric",
    "plot_parametric",
    "plot_region",
    "ranging",
    "strictly_complementary",
    "trace",
    "verify",
]

keep_former_modules(
    __name__,
    {
        "_checks": "_proofs.checks",
        "_exact": "_proofs.exact",
        "_hundred_percent": "_sensitivity.hundred_percent",
        "_iis": "_conflicts.iis",
        "_optimal_face": "_sensitivity.optimal_face",
        "_optimum": "_sensitivity.optimum",
        "_parametric": "_sensitivity.curve",
        "_pieces": "_sensitivity.pieces",
        "_ranging": "_sensitivity.ranging",
        "_relaxation": "_conflicts.relaxation",
        "_trace_result": "_tracing.steps",
        "_verify": "_proofs.verification",
    },
)
