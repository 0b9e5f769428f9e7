"""The tests that PuLP gives each of its own solvers, in whichever version is installed."""

from typing import ClassVar

import pulp
import pytest

from cysimplex.integrations.pulp import CySimplex

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")
if IS_PULP_4:
    from pulp.tests import solver_common as suite
else:
    from pulp.tests import test_pulp as suite

# PuLP tests its own deprecated features, and leaves files open.
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ResourceWarning")


@pytest.fixture(autouse=True)
def in_a_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


class TestSolver(suite.BaseSolverTest.PuLPTest):
    solveInst = CySimplex
    if IS_PULP_4:
        # These are off unless a solver asks for them. Like HiGHS in memory, we take repeated names.
        pulp_test_overrides: ClassVar = {
            "test_repeated_name": suite.ALLOW_REPEATED_VAR_NAMES,
            "test_initial_value": suite.PulpTestConfig(warm_start=True),
            "test_logPath": suite.PulpTestConfig(skip=False, check_log_path=True),
            "test_dual_variables_reduced_costs": suite.PulpTestConfig(skip=False),
            "test_sequential_solve": suite.PulpTestConfig(skip=False),
        }


if hasattr(pulp, "LpSolver_API"):
    from pulp.tests import test_resolve

    class TestResolve(test_resolve.ResolveTests.Base):
        solver_name = "CySimplex"
        presolve_off: ClassVar = {"presolve": False}

        def iterations(self, prob):
            return prob.solverModel.iterations
