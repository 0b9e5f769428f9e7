import os
import signal

import pytest

pytest.register_assert_rewrite("tests.support")


def pytest_runtest_setup(item):
    if os.environ.get("CYSIMPLEX_SANITIZED"):
        for marker in item.iter_markers("unsanitized"):
            pytest.skip(f"not under the sanitizers: {marker.kwargs['reason']}")


@pytest.fixture(params=["native", "portable"])
def each_instruction_set(request, monkeypatch):
    monkeypatch.setenv("CYSIMPLEX_SIMD", request.param)


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_raises():
    """A shell's background job starts with SIGINT ignored, and the tests of Ctrl-C would never end."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
