"""Run linopy's own solver tests on cysimplex: python -m benchmarks.suite_linopy [PYTEST ARGUMENTS]

The wheel has no tests, so pip fetches the sdist of the installed version into build/linopy. This module is
also the pytest plugin that selects the cases for cysimplex. Where a test lists its solvers by hand, or is
written for HiGHS or Gurobi alone but asks nothing special of them, cysimplex takes their place.
"""

import inspect
import subprocess
import sys
import tarfile
from importlib.metadata import version
from pathlib import Path

import linopy
import pytest

from cysimplex.integrations.linopy import CySimplex

NAME = "cysimplex"
FOLDER = Path(__file__).parent.parent / "build" / "linopy"

# In these files every solve goes to cysimplex, whichever solver the test names.
REDIRECTED = (
    "dualization",
    "mi_feasibility",
    "piecewise_active_fill",
    "piecewise_constraints",
    "piecewise_feasibility",
    "scaling",
    "semi_continuous",
    "sos_constraints",
    "sos_reformulation",
    "sos_weights",
)
# Of those, these test the refusal or reformulation that another solver needs, or a remote machine.
ABOUT_OTHER_SOLVERS = (
    "test_auto_emits_info_no_warning",
    "test_reformulate_sos_false_raises_error",
    "test_remote_",
    "test_unsupported_solver_raises",
)
# It looks the option up in a table of its own, where that of HiGHS has the same name as ours.
TIME_LIMIT_TEST = "test_solver_time_limit_options"
# These have a table of solver classes, and a parameter `solver_name`.
PERSISTENT = ("persistent_apply_update", "persistent_solver_extras")
PARAMETRIZED = ("optimization", "solvers", "sos_masked", "indicator_constraints")

# A test may fail only with one of these errors, each of which names a feature that we refuse.
REFUSALS = ("semidefinite to be m",)  # an objective that is not convex


def fetch_tests() -> Path:
    name = f"linopy-{version('linopy')}"
    tests = FOLDER / name / "test"
    if not tests.is_dir():
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--no-binary", "linopy"]
        subprocess.run([*pip, "--dest", FOLDER, name.replace("-", "==")], check=True)
        with tarfile.open(FOLDER / f"{name}.tar.gz") as archive:
            for member in archive:
                path = (FOLDER / member.name).resolve()
                if member.isfile() and path.is_relative_to(tests.resolve()):
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.write_bytes(archive.extractfile(member).read())
    return tests


def topic(node) -> str:
    return node.path.stem.removeprefix("test_")


@pytest.hookimpl(tryfirst=True)
def pytest_generate_tests(metafunc):
    if topic(metafunc.definition) in PERSISTENT:
        metafunc.module._BACKENDS[NAME] = CySimplex, {}
        getattr(metafunc.module, "_SIGN_CHANGE_IN_PLACE", {})[NAME] = True
        if NAME not in metafunc.module.SOLVER_PARAMS:
            metafunc.module.SOLVER_PARAMS.append(NAME)


def pytest_collection_modifyitems(config, items):
    def is_ours(item) -> bool:
        if NAME in item.name:
            return True
        if item.name.startswith(ABOUT_OTHER_SOLVERS):
            return False
        return topic(item) in REDIRECTED and ".solve(" in inspect.getsource(item.function)

    config.hook.pytest_deselected(items=[item for item in items if not is_ours(item)])
    items[:] = filter(is_ours, items)
    for item in items:
        if item.originalname == TIME_LIMIT_TEST:
            item.callspec.params["solver"] = "highs"


@pytest.fixture(autouse=True)
def redirect(request, monkeypatch):
    if topic(request.node) in REDIRECTED or request.node.originalname == TIME_LIMIT_TEST:
        solve = linopy.Model.solve

        def solve_with_ours(model, solver_name=None, *arguments, **keywords):
            keywords.pop("output_flag", None)  # It silences HiGHS.
            return solve(model, NAME, *arguments, **keywords)

        monkeypatch.setattr(linopy.Model, "solve", solve_with_ours)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    try:
        return (yield)
    except ValueError as error:
        if any(refusal in str(error) for refusal in REFUSALS):
            pytest.xfail(f"refused: {error}")
        raise


def main() -> int:
    try:
        tests = fetch_tests()
    except subprocess.CalledProcessError:
        print("pip could not fetch linopy's sdist", file=sys.stderr)
        return 1
    files = [tests / f"test_{name}.py" for name in (*PARAMETRIZED, *PERSISTENT, *REDIRECTED)]
    # An empty configuration, because linopy's tests are not written for our warnings as errors.
    (tests / "pytest.ini").write_text("[pytest]\n")
    arguments = ["-q", "-rxf", "--disable-warnings", *map(str, filter(Path.exists, files)), *sys.argv[1:]]
    return pytest.main(arguments, plugins=[sys.modules[__name__]])


if __name__ == "__main__":
    sys.exit(main())
