"""The sections Semi-Continuous, Semi-Integer and SOS."""

import io
from math import inf

import pytest

from cysimplex import SOS, ModelFileError, ModelFileWarning, read

HEAD = "Minimize\n x + y + z\nSubject To\n r: x + y + z >= 1\n"  # lines 1 to 4
BOUNDS = "Bounds\n 2 <= x <= 5\n"


def parse(tail, head=HEAD):
    return read(io.StringIO(f"{head}{tail}\nEnd\n"))


def listed(mask):
    return [] if mask is None else mask.nonzero()[0].tolist()


@pytest.mark.parametrize(
    ("tail", "integer"),
    [
        (BOUNDS + "Semi-Continuous\n x z", []),
        (BOUNDS + "SEMIS x\n z x", []),
        (BOUNDS + "semi continuous:\n z\nsemi\n x", []),
        ("Semi-continuous\n x z\n" + BOUNDS, []),
        ("Bounds\n x <= 5\nSemis\n x >= 2 z", []),
        (BOUNDS + "Generals\n x y\nSemis\n x z", [0, 1]),
        (BOUNDS + "Semis\n x z\nGenerals\n x y", [0, 1]),
        (BOUNDS + "Semi-Integer\n x\nSemi-Continuous\n z", [0]),
        (BOUNDS + "semi integers\n x z", [0, 2]),
    ],
)
def test_semicontinuous_columns_keep_their_bounds(tail, integer):
    problem = parse(tail)
    assert (listed(problem.semicontinuous), listed(problem.integer)) == ([0, 2], integer)
    assert (problem.col_lower.tolist(), problem.col_upper.tolist()) == ([2, 0, 0], [5, inf, inf])


def test_empty_sections_leave_a_linear_program():
    problem = parse("Semi-Continuous\nSemi-Integer\nSOS")
    assert (problem.semicontinuous, problem.integer, problem.sos) == (None, None, ())


@pytest.mark.parametrize(
    "tail",
    [
        "SOS\n s: S2:: z:-1.5 x:2 y:30",
        "sos\ns:s2::y:3e1 x:+2 z:-1.5",
        "SOS\n s : S2 :: z : - 1.5  x : 2  y : 30",
        "SOS\n\ns: S2::\n  z:-1.5 \\ a note\n  x:2\n  y:30\n",
        "SOS2\n s:\n S2:: z:-1.5 x:2 y:30\nBounds\n x <= 1",
        "SOS: s: S2:: z:-1.5 x:2 y:30\nBounds:\n 0 <= x <= 1",
    ],
)
def test_each_layout_gives_the_same_set(tail):
    assert parse(tail).sos == (SOS(2, [2, 0, 1], [-1.5, 2, 30], "s"),)


def test_sets_may_be_unnamed_unweighted_or_empty():
    problem = parse("SOS\n S1:: z x\n empty: S2::\n S2:: y:-1e300 x:1e-300")
    assert problem.sos == (SOS(1, [2, 0]), SOS(2, [], name="empty"), SOS(2, [1, 0], [-1e300, 1e-300]))


def test_sets_and_members_may_be_named_like_keywords():
    head = "Minimize\n + S1 + end + bin\nSubject To\n r: + S1 + end + bin >= 1\n"
    problem = parse("SOS\nSOS1: S1:: S1:1\nend:2\nbounds: S2::\nbin:1 S1:2\nS2: S2:: end:4", head)
    assert problem.sos == (SOS(1, [0, 1], name="SOS1"), SOS(2, [2, 0], name="bounds"), SOS(2, [1], [4], "S2"))


@pytest.mark.parametrize(
    ("sets", "cause", "expected"),
    [
        (" s: S2:: z:5 y:5 x:0", "set 's' has equal weights", [SOS(2, [0, 2, 1], name="s")]),
        (" s: S1:: x:1 s: S1:: y:1", "a second set is called 's'", [SOS(1, [0], name="s"), SOS(1, [1])]),
        (" S1:: x:1 other:2", "column 'other' is in neither", [SOS(1, [0, 3])]),
    ],
)
def test_doubtful_sets(sets, cause, expected):
    with pytest.warns(ModelFileWarning, match=f"line 6: {cause}"):
        assert list(parse("SOS\n" + sets).sos) == expected


@pytest.mark.parametrize(
    ("tail", "line", "cause"),
    [
        ("Semis\n X", 6, "did you mean 'x'"),
        ("Semis\n x, y", 6, "remove the comma"),
        ("Semis\n x <= 5", 6, "list only names here"),
        (BOUNDS + "Semis\n x >= 3", 8, "has a lower bound already"),
        ("Semicontinuous\n x", 5, "did you mean Semi-Continuous"),
        (BOUNDS + "Semi-Continous\n x", 7, "did you mean Semi-Continuous"),
        ("Generals\n y\nSemicontinuous\n x", 7, "did you mean Semi-Continuous"),
        ("SOS\n x:1 y:2", 6, "expected S1:: or S2:: after 'x'"),
        ("SOS\n s: S3:: x:1", 6, "type S1 or S2, not 'S3'"),
        ("SOS\n s: S1: x:1 y:2", 6, "as in 'name: S1:: x:1 y:2'"),
        ("SOS\n s: S1:: x:1 y:2\n t: S1: y:1 z:2", 7, "as in 'name: S1:: x:1 y:2'"),
        ("SOS\n s: S1:: x:1 y:2\n S2: y:1 z:2", 7, "as in 'name: S1:: x:1 y:2'"),
        ("SOS\n s: S1:: x 1 y 2", 6, "as in 'name: S1:: x:1 y:2'"),
        ("SOS\n s: S1:: x:1, y:2", 6, "remove the comma"),
        ("SOS\n s: S1:: x:1 Y:2", 6, "did you mean 'y'"),
        ("SOS\n s: S1:: x:1 x:2", 6, "column 'x' is in set 's' twice"),
        ("SOS\n s: S1:: x:1 y", 6, "give a weight to every member or to none"),
        ("SOS\n s: S1:: x:inf", 6, "infinite weight"),
        ("SOS\n s: S1:: x:- y:2", 6, "expected a weight"),
        ("SOS\n s: S1:: x y\nBonds", 7, "did you mean Bounds"),
        (" s: S1:: x:1 y:2", 5, "put it under SOS"),
        (" s: x + 2 y = S1", 5, "put it under SOS"),
        ("End\nSOS\n s: S1:: x:1 y:2", 6, "comes after End"),
        ("End\n s: S1:: x:1 y:2", 6, "comes after End"),
    ],
)
def test_errors(tail, line, cause):
    with pytest.raises(ModelFileError, match=f"line {line}: .*{cause}"):
        parse(tail)


def test_a_file_cut_anywhere_is_an_error():
    text = f"{HEAD}{BOUNDS}Semis\n x\nSOS\n s: S2:: x:1 y:-2.5e1 z:3\nEnd"
    for length in range(len(text)):
        with pytest.raises(ModelFileError, match="cut short"):
            read(io.StringIO(text[:length]))
