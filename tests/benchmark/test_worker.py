import os
import time
from contextlib import closing
from functools import partial

import pytest

from cysimplex.benchmark._worker import Worker, WorkerError

AMPLE_SECONDS = 120


@pytest.fixture
def worker():
    with closing(Worker()) as worker:
        yield worker


def test_one_other_process_serves_on_after_an_exception(worker):
    child = worker.call(os.getpid, AMPLE_SECONDS)
    with pytest.raises(WorkerError, match="raised ValueError"):
        worker.call(partial(int, "one"), AMPLE_SECONDS)
    assert worker.call(os.getpid, AMPLE_SECONDS) == child != os.getpid()


@pytest.mark.parametrize(
    ("job", "timeout", "report"),
    [
        (partial(os._exit, 9), AMPLE_SECONDS, "crashed with exit code 9"),
        (partial(time.sleep, 3600), 0.01, "hung"),
    ],
)
def test_a_lost_process_is_reported_and_replaced(worker, job, timeout, report):
    with pytest.raises(WorkerError, match=report):
        worker.call(job, timeout)
    assert worker.call(partial(abs, -2), AMPLE_SECONDS) == 2
