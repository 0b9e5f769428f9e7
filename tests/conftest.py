import pytest

pytest.register_assert_rewrite("tests.support")


@pytest.fixture(params=["native", "portable"])
def each_instruction_set(request, monkeypatch):
    monkeypatch.setenv("CYSIMPLEX_SIMD", request.param)
