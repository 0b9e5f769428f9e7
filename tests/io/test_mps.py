"""The rules of the MPS format."""

import io
import pickle
import warnings
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cysimplex import ModelFileError, ModelFileWarning, read

FIXED = """\
* Names with spaces need the fixed format.
NAME          MY PLAN   (a remark)
ROWS
 N  net cost
 L  lim 1
 G  lim 2     $ a comment
COLUMNS
    mark 1    'MARKER'                 'INTORG'
    x 1       net cost            1.   lim 1               2.
    mark 2    'MARKER'                 'INTEND'
    y  2      lim 1              -.5   lim 2               3.
RHS
    rhs 1     lim 1               4.   lim 2               1.
RANGES
              lim 2               5.
BOUNDS
 UP bnd 1     x 1                 7.
 FR bnd 1     y  2
ENDATA
"""


def model(head="", rows=" N cost\n L r", columns=" x cost 1 r 2\n y r 3", tail=""):
    """A free-format file; with the defaults, COLUMNS has lines 6 and 7, and the tail starts on line 8."""
    return f"{head}\nROWS\n{rows}\nCOLUMNS\n{columns}\n{tail}\nENDATA\n"


def parse(text=None, **parts):
    return read(io.StringIO(model(**parts) if text is None else text))


def parse_with_warning(line, message, text=None, **parts):
    with pytest.warns(ModelFileWarning, match=message) as caught:
        problem = parse(text, **parts)
    assert [warning.message.line for warning in caught] == [line]
    assert caught[0].filename == __file__
    return problem


def bounds_of_x(problem):
    return problem.col_lower[0], problem.col_upper[0]


def test_fixed_names_may_hold_spaces():
    problem = parse(FIXED)
    assert (problem.name, problem.row_names) == ("MY PLAN", ("lim 1", "lim 2"))
    assert problem.col_names == ("x 1", "y  2")
    assert problem.A.toarray().tolist() == [[2, -0.5], [0, 3]]
    assert (problem.c.tolist(), problem.integer.tolist()) == ([1, 0], [True, False])
    assert (problem.row_lower.tolist(), problem.row_upper.tolist()) == ([-inf, 1], [4, 6])
    assert (problem.col_lower.tolist(), problem.col_upper.tolist()) == ([0, -inf], [7, inf])


@pytest.mark.parametrize("name", ["süß öl 1", "süß ö1"])
def test_fixed_fields_are_counted_in_characters_or_bytes(name):
    assert parse(FIXED.replace("net cost", name)).c.tolist() == [1, 0]


def test_an_error_in_a_fixed_file_is_reported_on_its_own_line():
    with pytest.raises(ModelFileError, match="line 18: column 'z  2' is not declared"):
        parse(FIXED.replace("bnd 1     y", "bnd 1     z"))


@pytest.mark.parametrize("indent", ["", "\t", "      "])
def test_free_format_ignores_indentation(indent):
    name = "flow[" + "9" * 300 + "]"
    text = model(
        "NAME plan 2", columns=f"{name}\tr\t2\nRHS r 3", tail="RHS\nRHS r 4\nBOUNDS\nUP BOUNDS RHS 5"
    )
    problem = parse("\n".join(indent + line.strip() for line in text.splitlines()))
    assert (problem.name, problem.col_names) == ("plan 2", (name, "RHS"))
    assert (problem.row_upper.tolist(), problem.col_upper.tolist()) == ([4], [inf, 5])


def test_keywords_take_any_case_and_names_keep_theirs():
    columns = " m 'marker' 'intorg'\n x R 1\n m Marker IntEnd\n X r 2"
    text = f"name a\nobjsense max\nRows\n l r\n g R\ncolumns\n{columns}\nbounds\n up b X 3\nendata"
    problem = parse(text)
    assert (problem.row_names, problem.col_names, problem.maximize) == (("r", "R"), ("x", "X"), True)
    assert problem.col_upper.tolist() == [1, 3]


def test_name_and_rhs_are_optional_and_comments_go_anywhere():
    problem = parse(head="* first\n\n  *second", columns=" *x r 1\n* y r 2\n   \n * remark")
    assert (problem.name, problem.col_names, problem.row_upper.tolist()) == (None, ("*x",), [0])


def test_empty_model():
    problem = parse(rows="", columns="")
    assert (problem.num_rows, problem.num_cols) == (0, 0)


def test_set_names_may_be_left_out():
    problem = parse(tail="RHS\n r 4 cost 1\nRANGES\n r 1\nBOUNDS\n UP x 5\n MI x\n BV y 1")
    assert (problem.row_lower[0], problem.row_upper[0], bounds_of_x(problem)) == (3, 4, (-inf, 5))
    assert problem.integer.tolist() == [False, True]


@pytest.mark.parametrize(
    ("bounds", "integer"),
    [
        (" BV 2 1", [True, False]),
        (" BV           2         1", [False, True]),
        (" LO 1 0\n BV 2 1", [False, True]),
    ],
)
def test_a_numbered_column_is_told_from_an_ignored_value(bounds, integer):
    assert parse(columns=" 1 r 1\n 2 r 1", tail=f"BOUNDS\n{bounds}").integer.tolist() == integer


def test_rhs_of_the_objective_is_the_negated_offset():
    assert parse(tail="RHS\n b cost 2.5").offset == -2.5


@pytest.mark.parametrize("gap", [" ", "\n", "\n    "])
@pytest.mark.parametrize("sense", ["MAX", "MAXIMIZE", "MIN", "MINIMIZE"])
def test_objsense(gap, sense):
    problem = parse(head=f"OBJSENSE{gap}{sense}")
    assert (problem.maximize, problem.c.tolist()) == (sense.startswith("MAX"), [1, 0])


@pytest.mark.parametrize(
    ("head", "cost", "offset"), [("", 1, 0), ("OBJNAME b", 2, -4), ("OBJNAME\n b", 2, -4)]
)
def test_one_n_row_is_the_objective_and_the_rest_are_dropped(head, cost, offset):
    problem = parse(head=head, rows=" N a\n L r\n N b", columns=" x a 1 b 2\n x r 3", tail="RHS\n s b 4")
    assert (problem.c.tolist(), problem.offset, problem.row_names) == ([cost], offset, ("r",))


@pytest.mark.parametrize(
    ("kind", "rhs", "width", "expected"),
    [
        ("G", 5, 2, (5, 7)),
        ("G", 5, -2, (5, 7)),
        ("L", 5, 2, (3, 5)),
        ("L", 5, -2, (3, 5)),
        ("E", 5, 2, (5, 7)),
        ("E", 5, -2, (3, 5)),
        ("L", 5, 0, (5, 5)),
        ("E", 5, -1e20, (-inf, 5)),
        ("E", 5, None, (5, 5)),
        ("G", 5, None, (5, inf)),
        ("L", 1e30, None, (-inf, inf)),
        ("G", -1e20, None, (-inf, inf)),
    ],
)
def test_row_bounds(kind, rhs, width, expected):
    ranges = "" if width is None else f"RANGES\n s r {width}\n"
    problem = parse(rows=f" N cost\n {kind} r", tail=f"{ranges}RHS\n s r {rhs}")
    assert (problem.row_lower[0], problem.row_upper[0]) == expected


@pytest.mark.parametrize(
    ("bounds", "expected", "integer"),
    [
        ("UP b x 4", (0, 4), False),
        ("UP b x 0", (0, 0), False),
        ("LO b x -4", (-4, inf), False),
        ("FX b x -4", (-4, -4), False),
        ("FR b x", (-inf, inf), False),
        ("FR b x 9", (-inf, inf), False),
        ("MI b x 9", (-inf, inf), False),
        ("UP b x -4\n MI b x", (-inf, -4), False),
        ("PL b x 9", (0, inf), False),
        ("BV b x 9", (0, 1), True),
        ("LI b x 2", (2, inf), True),
        ("UI b x 4", (0, 4), True),
        ("UP b x -1\n LO b x 0", (0, -1), False),
        ("LO b x -1e20\n UP b x 1e20", (-inf, inf), False),
        ("LO b x -Inf\n UP b x +infinity", (-inf, inf), False),
    ],
)
def test_bound_types(bounds, expected, integer):
    problem = parse(tail=f"BOUNDS\n {bounds}")
    assert (bounds_of_x(problem), problem.integer is not None) == (expected, integer)


@pytest.mark.parametrize(
    ("bounds", "expected"), [("", (0, 1)), (" LO b x 0", (0, inf)), (" UP b x 5", (0, 5))]
)
def test_an_integer_column_is_binary_unless_it_has_a_bound(bounds, expected):
    problem = parse(
        columns=" m 'MARKER' 'INTORG'\n x r 1\n m 'MARKER' 'INTEND'\n y r 1", tail=f"BOUNDS\n{bounds}"
    )
    assert (bounds_of_x(problem), problem.col_upper[1]) == (expected, inf)


def test_a_negative_upper_bound_frees_the_lower():
    assert bounds_of_x(parse_with_warning(9, "negative upper", tail="BOUNDS\n UP b x -1")) == (-inf, -1)


@pytest.mark.parametrize(
    ("columns", "line", "c", "row"),
    [
        (" x r 1\n x r 2", 7, [0], [3]),
        (" x cost 1 cost 2", 6, [3], [0]),
        (" x r 1\n y r 5\n x cost 4\n x r 2", 9, [4, 0], [3, 5]),
    ],
)
def test_repeated_entries_are_summed(columns, line, c, row):
    problem = parse_with_warning(line, "summed", columns=columns)
    assert (problem.c.tolist(), problem.A.toarray().tolist()) == (c, [row])


def test_the_last_of_repeated_bounds_wins():
    assert parse_with_warning(10, "last", tail="BOUNDS\n UP b x 1\n UP b x 2").col_upper[0] == 2
    assert parse_with_warning(10, "last", tail="RHS\n b r 1\n b r 2").row_upper[0] == 2
    assert parse_with_warning(10, "last", tail="RANGES\n b r 1\n b r 2").row_lower[0] == -2


def test_the_first_of_several_sets_is_used():
    assert parse_with_warning(10, "RHS set 'b'", tail="RHS\n a r 1\n b r 2\n b cost 2").row_upper[0] == 1
    assert parse_with_warning(10, "RANGES set 'b'", tail="RANGES\n r 1\n b r 2").row_lower[0] == -1
    problem = parse_with_warning(10, "BOUNDS set 'b'", tail="BOUNDS\n UP a x 1\n UP b y 2\n LO a y 3")
    assert (problem.col_lower.tolist(), problem.col_upper.tolist()) == ([0, 3], [1, inf])


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (model() + "\n* a comment\nIMPORTANCES\nx 2", 12, "after ENDATA"),
        (model(tail="RHS first"), 8, "after RHS"),
        (model(tail="RANGES\n s cost 1"), 9, "range of N row"),
    ],
)
def test_ignored_text_is_reported(text, line, message):
    assert parse_with_warning(line, message, text).num_nonzeros == 2


@pytest.mark.parametrize("text", ["QUADOBJ\nENDATA", "Rows are in hours", "x 2"])
def test_harmless_text_after_endata_is_ignored(text):
    assert parse_with_warning(10, "after ENDATA is ignored", model() + text).c.tolist() == [1, 0]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("QUADOBJ\n x x 1", 11, "the section QUADOBJ has no ENDATA after it"),
        ("NAME again\nQCMATRIX r\n x x 1\nENDATA", 12, "quadratic constraints"),
        ("A remark\nBOUNDS\n UP b x 1", 12, "the section BOUNDS comes after ENDATA"),
        ("OBJSENSE MAX", 10, "OBJSENSE comes after ENDATA"),
        (" FR b x", 10, "'FR b x' comes after ENDATA"),
        (" z r 1", 10, "'z r 1' comes after ENDATA"),
    ],
)
def test_part_of_a_model_after_endata_is_an_error(text, line, cause):
    with pytest.raises(ModelFileError, match=f"line {line}: {cause}"):
        parse(model() + text)


def test_lazy_constraints_are_rows_and_user_cuts_are_left_out():
    problem = parse_with_warning(
        6,
        "user cut 'u' is left out",
        rows=" N cost\n L r\nUSERCUTS\n G u\nLAZYCONS\n G z",
        columns=" x r 1 u 2\n x z 3",
        tail="RHS\n s u 4 z 5",
    )
    assert (problem.row_names, problem.A.toarray().tolist()) == (("r", "z"), [[1], [3]])
    assert (problem.row_lower.tolist(), problem.offset) == ([-inf, 5], 0)


def test_a_flood_of_warnings_is_summarised():
    with pytest.warns(ModelFileWarning) as caught:
        parse(columns=" x r 1\n" * 101)
    assert len(caught) == 5 and "and 95 more" in str(caught[-1].message)


def test_a_dollar_starts_a_comment_only_on_a_complete_line():
    problem = parse(
        head="OBJSENSE $ sense\n MAX $ profit",
        rows=" N cost $ the objective row\n L $r\n L a$",
        columns=" $x cost 1 $r 2 $ note\n y a$ 3 $note 7\n y $r 4",
        tail="RHS $ sides\n $r 5 $ 6\n a$ 8\nBOUNDS\n UP b $x 9 $ note\n MI b $x $ note\n FR b y 0 $ note",
    )
    assert (problem.row_names, problem.col_names) == (("$r", "a$"), ("$x", "y"))
    assert problem.A.toarray().tolist() == [[2, 4], [0, 3]]
    assert (problem.row_upper.tolist(), bounds_of_x(problem), problem.maximize) == ([5, 8], (-inf, 9), True)


@pytest.mark.parametrize(
    ("header", "entry", "kind"),
    [
        ("QSECTION r", "x x 1", "quadratic"),
        ("QCMATRIX r", "x x 1", "quadratic"),
        ("CSECTION cone 0.0 QUAD", "x", "conic"),
        ("INDICATORS", "IF r x 1", "indicator"),
    ],
)
def test_nonlinear_sections_are_refused_unless_empty(header, entry, kind):
    assert parse(tail=header).num_cols == 2
    with pytest.raises(ModelFileError, match=f"line 9: {kind} .* not supported"):
        parse(tail=f"{header}\n {entry}")


@pytest.mark.parametrize(
    ("parts", "line", "cause"),
    [
        ({"head": "Maximize"}, 1, "expected an MPS section"),
        ({"head": "OBJSENSE up"}, 1, "found 'up'"),
        ({"head": "OBJNAME r"}, 1, "not an N row"),
        ({"head": "OBJNAME z"}, 1, "not an N row"),
        ({"tail": "OBJNAME cost"}, 8, "must come before COLUMNS"),
        ({"tail": "NAME second"}, 8, "must come before ROWS"),
        ({"rows": " N cost\n X r"}, 4, "type N, L, G or E"),
        ({"rows": " N cost\n L"}, 4, "type and name"),
        ({"rows": " N r\n L r"}, 4, "declared twice"),
        ({"columns": " x z 1"}, 6, "row 'z' is not declared"),
        ({"columns": " x r 1 cost"}, 6, "one or two pairs"),
        ({"columns": " x r 1 cost 1 r 1"}, 6, "one or two pairs"),
        ({"columns": " x r 1e999"}, 6, "infinite coefficient"),
        ({"columns": " x r 1e308 r 1e308"}, None, "must be finite"),
        ({"columns": " m 'MARKER' 'START'"}, 6, "INTORG"),
        ({"tail": "BOUND"}, 8, "unknown section 'BOUND'"),
        ({"tail": " Bound"}, 8, "did you mean BOUNDS?"),
        ({"tail": "RHS:"}, 8, "did you mean RHS?"),
        ({"head": "NAME: plan"}, 1, "did you mean NAME?"),
        ({"tail": " RHS r 4"}, 8, "put a line RHS above"),
        ({"tail": "RHS s r 4"}, 8, "on a line of its own"),
        ({"tail": "RHS\n# note"}, 9, "a comment must start with *"),
        ({"tail": "RHS\n s R 1"}, 9, "did you mean 'r'?"),
        ({"tail": "RHS\n s r 1/2"}, 9, "fraction"),
        ({"tail": "BOUNDS\n UP b X 1"}, 9, "did you mean 'x'?"),
        ({"tail": "RHS\n s z 1"}, 9, "row 'z' is not declared"),
        ({"tail": "RANGES\n s z 1"}, 9, "row 'z' is not declared"),
        ({"tail": "RHS\n s r"}, 9, "a row and a number"),
        ({"tail": "RHS\n s r -1e30"}, 9, "can never meet"),
        ({"tail": "RHS\n s cost inf"}, 9, "constant is infinite"),
        ({"tail": "BOUNDS\n UP b z 1"}, 9, "column 'z' is not declared"),
        ({"tail": "BOUNDS\n UP b x"}, 9, "column and value"),
        ({"tail": "BOUNDS\n FR"}, 9, "set and column"),
        ({"tail": "BOUNDS\n XX b x 1"}, 9, "a bound of type"),
        ({"tail": "BOUNDS\n LO b x 1e30"}, 9, "can never meet"),
    ],
)
def test_errors_give_file_line_and_cause(parts, line, cause):
    with pytest.raises(ValueError) as caught:
        parse(**parts)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.file, error.line) == (ModelFileError, "<stream>", line)
    assert cause in error.cause


def test_a_file_cut_anywhere_is_an_error():
    for length in range(FIXED.index("ENDATA") + len("ENDAT")):
        with pytest.raises(ModelFileError, match="cut short"):
            parse(FIXED[:length])


SCRAPS = ["", " ", "\n", "$", "*", "é", ",", "1e30", "-", " RHS ", "\nBOUNDS\n", "\nROWS\n", "\nENDATA", "\t"]


@settings(max_examples=400, deadline=None, derandomize=True, database=None)
@given(
    st.lists(st.tuples(st.integers(0, len(FIXED)), st.integers(0, 20), st.sampled_from(SCRAPS)), max_size=4)
)
def test_a_damaged_file_gives_a_problem_or_a_located_error(edits):
    text = FIXED
    for start, length, scrap in edits:
        text = text[:start] + scrap + text[start + length :]
    with warnings.catch_warnings(action="ignore", category=ModelFileWarning):
        try:
            problem = parse(text)
        except ModelFileError as error:
            assert 1 <= error.line <= text.count("\n") + 1
        else:
            assert problem.A.shape == (len(problem.row_names), len(problem.col_names))


def test_repeats_are_found_among_many_columns_out_of_order():
    lines = [f" x{col} r{row} 1" for row in range(40) for col in range(40)] + [" x3 cost 1", " x9 r7 1"] * 2
    text = model(rows="\n".join([" N cost", *(f" L r{row}" for row in range(40))]), columns="\n".join(lines))
    with pytest.warns(ModelFileWarning, match="second entry") as caught:
        problem = read(io.StringIO(text))
    assert [warning.message.line for warning in caught] == [1646, 1647, 1648]
    assert (problem.num_nonzeros, problem.A[7, 9], problem.c[3]) == (1600, 3, 2)
