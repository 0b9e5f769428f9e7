import io

from cysimplex.cli._progress import ProgressLine
from cysimplex.solution import Progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def shown(stream, times):
    line = ProgressLine(stream)
    for iteration, seconds in enumerate(times):
        assert line(Progress(iteration, "dual phase 2", 12.5, 0.25, 0.0, seconds)) is False
    line.close()
    return stream.getvalue()


def test_a_short_solve_shows_nothing():
    assert shown(Terminal(), [0.1, 0.9]) == ""


def test_a_log_gets_a_line_every_few_seconds():
    assert shown(io.StringIO(), [0.5, 1, 2, 7]).splitlines() == [
        "1 s  dual phase 2  iter 1  obj 1.250000e+01  infeas 2.5e-01/0.0e+00",
        "7 s  dual phase 2  iter 3  obj 1.250000e+01  infeas 2.5e-01/0.0e+00",
    ]


def test_a_terminal_gets_one_line_that_fits_and_is_erased(monkeypatch):
    monkeypatch.setenv("COLUMNS", "26")
    drafts = shown(Terminal(), [1, 2]).split("\r")
    assert drafts == ["", "1 s  dual phase 2  iter 0", "2 s  dual phase 2  iter 1", " " * 25, ""]


def test_branch_and_bound_shows_its_nodes_bound_and_gap():
    stream = io.StringIO()
    line = ProgressLine(stream)
    line(Progress(9, "branch and bound", float("inf"), 0, 0, 1, 7.0, 3))
    line(Progress(90, "branch and bound", 8.0, 0, 0, 7, 7.0, 40))
    assert stream.getvalue().splitlines() == [
        "1 s  nodes 3  obj none  bound 7.000000e+00",
        "7 s  nodes 40  obj 8.000000e+00  bound 7.000000e+00  gap 12.5%",
    ]
