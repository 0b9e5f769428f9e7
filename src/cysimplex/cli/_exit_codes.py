"""What the command tells its caller."""

from enum import IntEnum

from ..solution import Status


class ExitCode(IntEnum):
    success = 0
    error = 1
    usage = 2
    infeasible = 3
    unbounded = 4
    limit_reached = 5
    numerical_error = 6
    wrong_answer = 7
    unproved = 8
    # A shell reports a death by signal as 128 plus the signal's number.
    interrupted = 130
    closed_pipe = 141


CODE_OF_STATUS = {
    Status.optimal: ExitCode.success,
    Status.infeasible: ExitCode.infeasible,
    Status.unbounded: ExitCode.unbounded,
    Status.time_limit: ExitCode.limit_reached,
    Status.iteration_limit: ExitCode.limit_reached,
    Status.objective_limit: ExitCode.limit_reached,
    Status.node_limit: ExitCode.limit_reached,
    Status.interrupted: ExitCode.interrupted,
    Status.numerical_error: ExitCode.numerical_error,
}


def describe_exit_codes() -> str:
    return "exit codes: " + ", ".join(f"{code.value} {code.name.replace('_', ' ')}" for code in ExitCode)
