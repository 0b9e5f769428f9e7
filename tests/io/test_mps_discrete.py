"""Semi-continuous bounds and special ordered sets, in each dialect of MPS."""

import io
from math import inf

import pytest

from cysimplex import SOS, ModelFileError, ModelFileWarning, read

ROWS = "ROWS\n N cost\n L r\n N order\nCOLUMNS\n"  # lines 1 to 5
HEAD = ROWS + " x cost 1 r 2\n y r 3\n z r 1\n"  # lines 1 to 8
INTEGER_HEAD = ROWS + " m 'MARKER' 'INTORG'\n x cost 1 r 2\n m 'MARKER' 'INTEND'\n"

FIXED = """\
ROWS
 N  net cost
COLUMNS
    x 1       net cost            1.
    y  2      net cost            1.
BOUNDS
 LO BND       x 1                 2.
 SC BND       x 1                 5.
SOS
 S2 my set
    y  2                          1.
    x 1                           2.
ENDATA
"""


def parse(tail, head=HEAD):
    return read(io.StringIO(f"{head}{tail}ENDATA\n"))


def first_column(problem):
    """Its bounds, and whether it is integer. It must be the only semi-continuous column."""
    assert problem.semicontinuous.nonzero()[0].tolist() == [0]
    return problem.col_lower[0], problem.col_upper[0], problem.integer is not None and problem.integer[0]


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        (" LO b x 2\n SC b x 5\n", (2, 5, False)),
        (" sc b x 5 $ a note\n lo b x 2\n", (2, 5, False)),
        (" LO x 2\n SC x 5\n", (2, 5, False)),
        (" LO b x 1e-300\n SC b x 1e30\n", (1e-300, inf, False)),
        (" LO b x -7\n SC b x -2\n", (-7, -2, False)),
        (" MI b x\n SC b x -2\n", (-inf, -2, False)),
        (" LO b x 2\n SI b x 5\n", (2, 5, True)),
        (" LI b x 2\n SC b x 5\n", (2, 5, True)),
        (" SI b x 5\n", (0, 5, True)),
    ],
)
def test_semicontinuous_bounds(bounds, expected):
    assert first_column(parse("BOUNDS\n" + bounds)) == expected


def test_a_semicontinuous_column_between_markers_is_semi_integer():
    assert first_column(parse("BOUNDS\n LO b x 2\n SC b x 5\n", INTEGER_HEAD)) == (2, 5, True)


def test_xpress_leaves_out_a_lower_bound_of_one():
    assert first_column(parse("BOUNDS\n SC b x 5\n", f"* FICO Xpress v9\n{HEAD}")) == (1, 5, False)


@pytest.mark.parametrize(
    ("bounds", "line", "cause", "expected"),
    [
        (" SC b x 5\n", 10, "no lower bound, which stays 0", (0, 5, False)),
        (" LO b x 2\n SC b x\n", 11, "has no value", (2, inf, False)),
        (" LO b x 2\n UP b x 5\n SC b x\n", 12, "has no value", (2, 5, False)),
        (" SI b x\n", 10, "has no value", (0, inf, True)),
        (" LO b x 2\n SC b x 0\n", 11, "upper bound 0", (2, 0, False)),
        (" SC b x -2\n", 10, "becomes -inf", (-inf, -2, False)),
        (" SC b x 5\n FR b x\n", 11, "only the lower bound", (-inf, 5, False)),
        (" LO b x 2\n UP b x 9\n SC b x 5\n", 12, "given again", (2, 5, False)),
    ],
)
def test_bounds_that_other_solvers_read_differently(bounds, line, cause, expected):
    with pytest.warns(ModelFileWarning, match=f"line {line}: .*{cause}"):
        assert first_column(parse("BOUNDS\n" + bounds)) == expected


def test_a_second_set_of_bounds_makes_no_column_semicontinuous():
    with pytest.warns(ModelFileWarning):
        assert parse("BOUNDS\n UP first x 4\n SC second x 5\n").semicontinuous is None


@pytest.mark.parametrize(
    "tail",
    [
        "SOS\n S2 s\n    z 1.5\n    x 2\n    y 30\n",
        "sos $ a note\n s2 s $ a note\n y 3D1\n* a note\n x 2 $ a note\n z 1.5\n",
        "SOS\nS2 SOS s\nz 1.5\nx 2\ny 30\n",
        "SOS\n S2 SOS s\n    s z 1.5\n    s x 2\n    s y 30\n",
        "SETS\n S2 s\n    s z 1.5 x 2\n    s y 30\n",
        "SOS\n S2 s\n    z:1.5\n    x:2\n    y:30\n",
        "SOS\n S2 SOS s\n    s z:1.5\n    s x:2\n    s y:30\n",
    ],
)
def test_each_dialect_gives_the_same_set(tail):
    assert parse(tail).sos == (SOS(2, [2, 0, 1], [1.5, 2, 30], "s"),)


def test_sets_may_be_unnamed_unweighted_or_empty():
    problem = parse("SOS\n S1\n z\n x\n S2 empty\n S2\n y -1e300\n x -1e-300\n")
    assert problem.sos == (SOS(1, [2, 0]), SOS(2, [], name="empty"), SOS(2, [1, 0], [-1e300, -1e-300]))


def test_members_may_follow_all_the_sets():
    problem = parse("SETS\n S1 a\n S2 b\n    b x 1\n    a y 1\n    b z 2\n")
    assert problem.sos == (SOS(1, [1], name="a"), SOS(2, [0, 2], name="b"))


def test_fixed_names_may_hold_spaces():
    problem = read(io.StringIO(FIXED))
    assert (first_column(problem), problem.sos) == ((2, 5, False), (SOS(2, [1, 0], name="my set"),))


def test_columns_that_are_named_like_a_type():
    head = ROWS + "    S1 r 1\n    S2 r 1\n"
    problem = parse("SOS\n S1 6\n S2 7\n    S2 1\n    S1 2\n S1 S1\n    S1 5\n", head)
    assert problem.sos == (SOS(1, [], name="6"), SOS(2, [1, 0], name="7"), SOS(1, [0], [5], "S1"))
    problem = parse("SOS\n S1 a\n S2 1\n S1 2\n S2 b\n S1 5\n", ROWS + " S1 r 1\n S2 r 1\n")
    assert problem.sos == (SOS(1, [1, 0], name="a"), SOS(2, [0], [5], "b"))


@pytest.mark.parametrize(
    ("marker", "kind", "name"), [(" S2 s", 2, "s"), ("    s", 1, "s"), (" S2", 2, None), ("    S2", 1, "S2")]
)
def test_markers_enclose_a_set(marker, kind, name):
    columns = (
        f" x r 1\n{marker} 'MARKER' 'SOSORG'\n y r 1\n y cost 1\n z r 1\n end 'MARKER' 'SOSEND'\n w r 1\n"
    )
    problem = parse(columns, ROWS)
    assert (problem.sos, problem.integer) == ((SOS(kind, [1, 2], name=name),), None)


def test_a_reference_row_weighs_a_marked_set():
    columns = " S2 s 'MARKER' 'SOSORG'\n x r 1 order 8\n y r 1\n z order -3\n end 'MARKER' 'SOSEND'\n"
    assert parse(columns, f"REFROW\n order\n{ROWS}").sos == (SOS(2, [2, 1, 0], [-3, 0, 8], "s"),)
    with pytest.raises(ModelFileError, match="line 1: REFROW gives 'other', which is not declared"):
        parse(columns, f"REFROW other\n{ROWS}")


@pytest.mark.parametrize(
    ("sets", "line", "cause", "expected"),
    [
        (" S1 SOS s 4\n x 1\n", 10, "priority 4 of set 's' is ignored", [SOS(1, [0], name="s")]),
        (" S2 s\n z 5\n y 5\n x 0\n", 10, "set 's' has equal weights", [SOS(2, [0, 2, 1], name="s")]),
        (
            " S1 s\n x 1\n S1 s\n y 1\n",
            12,
            "a second set is called 's'",
            [SOS(1, [0], name="s"), SOS(1, [1])],
        ),
    ],
)
def test_doubtful_sets(sets, line, cause, expected):
    with pytest.warns(ModelFileWarning, match=f"line {line}: .*{cause}"):
        assert list(parse("SOS\n" + sets).sos) == expected


@pytest.mark.parametrize(
    ("tail", "line", "cause"),
    [
        ("BOUNDS\n SC b w 5\n", 10, "column 'w' is not declared"),
        ("BOUNDS\n SC b x five\n", 10, "expected a bound's type"),
        ("BOUNDS\n SC b x -1e30\n", 10, "can never meet"),
        ("SOS\n x 1\n", 10, "expected S1 or S2, to open a set"),
        ("SOS\n S3 s\n x 1\n", 10, "type S1 or S2, not 'S3'"),
        ("SOS\n S1 one two three\n", 10, "a set's type and name"),
        ("SOS\n S1 s\n X 1\n", 11, "column 'X' is not declared.*did you mean 'x'"),
        ("SOS\n S1 s\n w:1\n", 11, "column 'w' is not declared"),
        ("SOS\n S1 s\n x:one\n", 11, "'one'"),
        ("SOS\n S1 s\n t x 1\n", 11, "the name of a declared set"),
        ("SOS\n S1 s\n x 1\n x 2\n", 12, "column 'x' is in set 's' twice"),
        ("SOS\n S1 s\n x 1\n y\n", 12, "give a weight to every member or to none"),
        ("SOS\n S1\n x\n y 1\n", 12, "give a weight to every member or to none"),
        ("SOS\n S1 s\n x 1e999\n", 11, "infinite weight"),
        ("SOS\n S1 s\n x nan\n", 11, "NaN"),
        ("SOS\n S1 s\n x 1\nBOUND\n", 12, "did you mean BOUNDS"),
        (" s 'MARKER' 'SOSORG'\n w r 1\n", 9, "has no 'SOSEND' after it"),
        (" s 'MARKER' 'SOSEND'\n", 9, "has no 'SOSORG' before it"),
        (" s 'MARKER' 'SOSORG'\n t 'MARKER' 'SOSORG'\n", 10, "starts on line 9"),
        ("REFROW order\n", 9, "must come before COLUMNS"),
        ("ENDATA\nSOS\n S1 s\n x 1\n", 11, "SOS comes after ENDATA"),
        ("ENDATA\n SI b x 5\n", 10, "comes after ENDATA"),
    ],
)
def test_errors(tail, line, cause):
    with pytest.raises(ModelFileError, match=f"line {line}: .*{cause}"):
        parse(tail)


def test_a_file_cut_anywhere_is_an_error():
    for length in range(FIXED.index("ENDATA") + len("ENDAT")):
        with pytest.raises(ModelFileError, match="cut short"):
            read(io.StringIO(FIXED[:length]))
