import pytest

pytest.importorskip("gmpy2")
