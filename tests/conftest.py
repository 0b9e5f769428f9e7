import os

import pytest

pytest.register_assert_rewrite("tests.support")


def pytest_runtest_setup(item):
    if os.environ.get("CYSIMPLEX_SANITIZED"):
        for marker in item.iter_markers("unsanitized"):
            pytest.skip(f"not under the sanitizers: {marker.kwargs['reason']}")


@pytest.fixture(params=["native", "portable"])
def each_instruction_set(request, monkeypatch):
    monkeypatch.setenv("CYSIMPLEX_SIMD", request.param)
