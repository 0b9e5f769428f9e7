"""A model past the 32-bit limits is refused at once, under a cap on memory and time."""

import subprocess
import sys

import pytest

CAPPED = """
import resource, sys
import scipy.sparse as sp
import cysimplex as cs
solver = cs.Solver(cs.Problem(1, [[1, 2]], row_lower=1))
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**27,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
try:
    eval(sys.argv[1])
except (ValueError, MemoryError) as error:
    print(type(error).__name__, error)
print(solver.solve().objective)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
@pytest.mark.unsanitized(reason="AddressSanitizer needs more address space than the cap leaves")
@pytest.mark.parametrize(
    ("call", "refusal"),
    [
        ("cs.Problem(1, sp.coo_array((2**30, 2**30)))", "too large for 32-bit indices"),
        ("solver.add_rows(sp.coo_array((2**31, 2)), 0, 1)", "too large for 32-bit indices"),
        ("solver.add_cols(0, sp.coo_array((1, 2**31 - 4)))", "MemoryError"),
    ],
)
def test_the_refusal_is_clear_and_the_solver_survives(call, refusal):
    result = subprocess.run([sys.executable, "-c", CAPPED, call], capture_output=True, text=True, check=True)
    message, objective = result.stdout.splitlines()
    assert refusal in message
    assert objective == "0.5"
