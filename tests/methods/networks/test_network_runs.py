"""What the network methods share: limits, signals, memory and pickling."""

import pickle
import signal
import subprocess
import sys
import threading
from functools import partial
from time import monotonic

import numpy as np
import pytest

from benchmarks.network_families import FAMILIES
from cysimplex import Status, methods

SMALL = [
    partial(methods.min_cost_flow, [0], [1], [2], [3, -3]),
    partial(methods.transport, [3], [3], [[2]]),
    partial(methods.assignment, [[6]]),
    partial(methods.max_flow, [0], [1], [6], 0, 1),
]


@pytest.fixture(scope="module")
def long_solve():
    network = FAMILIES["grid-across"](np.random.default_rng(0), 600_000)
    return partial(methods.min_cost_flow, *network[:4], upper=network.upper)


@pytest.mark.parametrize("solve", SMALL)
def test_no_time_gives_no_answer(solve):
    result = solve(time_limit=0)
    assert result.status is Status.time_limit and result.objective is None


@pytest.mark.parametrize("solve", SMALL)
def test_results_pickle_with_a_version(solve):
    result = solve()
    copy = pickle.loads(pickle.dumps(result))
    assert repr(copy) == f"<{type(result).__name__}: optimal, objective 6>"
    assert "version" in result.__getstate__() and vars(copy).keys() == vars(result).keys()


def test_a_time_limit_stops_the_pivots(long_solve):
    start = monotonic()
    assert long_solve(time_limit=0.3).status is Status.time_limit
    assert monotonic() - start < 2


def test_ctrl_c_from_another_thread_raises_inside_the_engine(long_solve):
    timer, start = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]), monotonic()
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        long_solve()
    timer.join()
    assert monotonic() - start < 2


SHORT_OF_MEMORY = """
import resource, sys
import numpy as np
from cysimplex import methods

def size():
    return int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()

supplies, before = np.zeros(2_000_000), size()
resource.setrlimit(resource.RLIMIT_AS, (before + 200 * 2**20, resource.getrlimit(resource.RLIMIT_AS)[1]))
try:
    methods.min_cost_flow([], [], [], supplies)
except MemoryError as error:
    print(error)
print(size() - before < 40 * 2**20, "scipy" in sys.modules)
"""


@pytest.mark.unsanitized(reason="AddressSanitizer reserves its own address space, and keeps freed memory")
@pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")
def test_a_failed_allocation_raises_and_frees_the_rest():
    done = subprocess.run([sys.executable, "-c", SHORT_OF_MEMORY], capture_output=True, text=True, check=True)
    assert done.stdout == "cysimplex ran out of memory\nTrue False\n"
