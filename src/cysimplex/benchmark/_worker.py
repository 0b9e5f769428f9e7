"""A process of its own for each solver: their libraries clash, and a crash or a hang must be survived."""

import multiprocessing
import signal
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar, cast

_Result = TypeVar("_Result")


class WorkerError(Exception):
    """The call raised, crashed or hung."""


class Worker:
    """Runs calls in a child process, which starts on first use and again after a crash or a hang."""

    def __init__(self) -> None:
        self._child: tuple[BaseProcess, Connection] | None = None

    def call(self, job: Callable[[], _Result], timeout: float) -> _Result:
        """The result of `job()`. Both must pickle."""
        process, pipe = self._child = self._child or _start_child()
        try:
            pipe.send(job)
            if not pipe.poll(timeout):
                self.close()
                raise WorkerError("hung")
            succeeded, result = pipe.recv()
        except (EOFError, OSError) as error:
            process.join(timeout)
            self.close()
            raise WorkerError(f"crashed with exit code {process.exitcode}") from error
        if not succeeded:
            raise WorkerError(f"raised {result}")
        return cast(_Result, result)

    def close(self) -> None:
        if self._child:
            process, pipe = self._child
            self._child = None
            process.kill()
            process.join()
            pipe.close()


def _start_child() -> tuple[BaseProcess, Connection]:
    context = multiprocessing.get_context("spawn")  # a fork would inherit the parent's libraries
    parent_end, child_end = context.Pipe()
    process = context.Process(target=_serve, args=(child_end,), daemon=True)
    # The child inherits the ignored signal, so Ctrl-C reaches the parent alone, even while the child starts.
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        process.start()
    finally:
        signal.signal(signal.SIGINT, handler)
    child_end.close()  # with the child as its only holder, the child's death reads as end of file
    return process, parent_end


def _serve(pipe: Connection) -> None:
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            job = pipe.recv()
            try:
                reply = (True, job())
            except Exception as error:
                reply = (False, repr(error))
            pipe.send(reply)
