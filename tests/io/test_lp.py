"""The rules of the CPLEX LP format, and its detection."""

import bz2
import contextlib
import gzip
import io
import lzma
import warnings
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cysimplex import ModelFileError, ModelFileWarning, read

MPS = "NAME m\nROWS\n N cost\n L r\nCOLUMNS\n x cost 1 r 2\nENDATA\n"


def model(objective="x + y", rows="r: x + y >= 1", tail=""):
    """The objective is on line 2, the rows start on line 4, and after one row the tail starts on line 5."""
    return f"Minimize\n {objective}\nSubject To\n {rows}\n{tail}\nEnd\n"


def parse(text=None, **parts):
    return read(io.StringIO(model(**parts) if text is None else text))


def rows_of(problem):
    return list(zip(problem.row_lower, problem.A.toarray().tolist(), problem.row_upper, strict=True))


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        *[(f"x {relation} 2", (-inf, [1, 0], 2)) for relation in ("<", "<=", "=<")],
        *[(f"x {relation} 2", (2, [1, 0], inf)) for relation in (">", ">=", "=>")],
        *[(f"x {relation} 2", (2, [1, 0], 2)) for relation in ("=", "==")],
        ("3 + x - 1 <= 8", (-inf, [1, 0], 6)),
        ("x + y + 2 x - - y = 0", (0, [3, 2], 0)),
        ("2x+3 y+4*x>=-1", (-1, [6, 3], inf)),
        ("-3 <= x + y <= 8", (-3, [1, 1], 8)),
        ("8 >= x + 1 >= -3", (-4, [1, 0], 7)),
        ("3 <= x", (3, [1, 0], inf)),
        ("r: 0 x >= 0", (0, [0, 0], inf)),
        ("r: <= +1", (-inf, [0, 0], 1)),
        ("r: 0 >= -1", (-1, [0, 0], inf)),
        ("r: 1 <= 0 x <= 2", (1, [0, 0], 2)),
        ("x >= -1e20", (-inf, [1, 0], inf)),
        ("-INF <= x <= +Infinity", (-inf, [1, 0], inf)),
        ("-1e30 <= x <= 9e19", (-inf, [1, 0], 9e19)),
        ("r\t:\n 2 \\ remark\n\n x\n +\n y\n <=\n 4", (-inf, [2, 1], 4)),
        ("1.5D+1 x + .5e1y <= 1d2", (-inf, [15, 5], 100)),
        ("1,5 x + 1,234 y <= 0,1", (-inf, [1.5, 1.234], 0.1)),
        ("0.30000000000000004 x <= 5e-324", (-inf, [0.1 + 0.2, 0], 5e-324)),
    ],
)
def test_row(row, expected):
    assert rows_of(parse(rows=row)) == [expected]


@pytest.mark.parametrize(
    ("objective", "costs", "offset"),
    [("", [0, 0], 0), ("obj:", [0, 0], 0), ("obj: -7", [0, 0], -7), ("2 + x - 3 y + x + 1", [2, -3], 3)],
)
def test_objective(objective, costs, offset):
    problem = parse(objective=objective)
    assert (problem.c.tolist(), problem.offset) == (costs, offset)


@pytest.mark.parametrize(
    ("tail", "bounds"),
    [
        ("", (0, inf)),
        ("Bounds\n x Free", (-inf, inf)),
        ("Bounds\n x = -2", (-2, -2)),
        ("Bounds\n 4 >= x", (0, 4)),
        ("Bounds\n x <= -1\n x >= -inf", (-inf, -1)),
        ("Bound\n -1e20 <= x <= 1e20", (-inf, inf)),
        ("Bounds\n 5 >= x >= -5", (-5, 5)),
        ("General\n x", (0, inf)),
        ("Binary\n x", (0, 1)),
        ("Binary\n x\nBounds\n x = 1", (1, 1)),
    ],
)
def test_bounds(tail, bounds):
    problem = parse(tail=tail)
    assert (problem.col_lower[0], problem.col_upper[0]) == bounds


def test_order_is_that_of_first_appearance():
    tail = "Bounds\n e free\nGeneral\n c a"
    with pytest.warns(ModelFileWarning, match="column '[ec]' is in neither the objective nor any row"):
        problem = parse(objective="0 b", rows="z: 0 d + a >= 0\n y: b = 1", tail=tail)
    assert (problem.col_names, problem.row_names) == (("b", "d", "a", "e", "c"), ("z", "y"))
    assert (problem.integer.tolist(), problem.A.nnz) == ([False, False, True, False, True], 2)


def test_rows_without_labels_get_unused_names():
    problem = parse(rows="x >= 1\n 2 y >= -2\n c1: x <= 3 7: y <= 4")
    assert problem.row_names == ("c1_", "c2", "c1", "7")


@pytest.mark.parametrize("case", [str.lower, str.upper, str.title])
def test_keyword_spellings(case):
    for ending in ("", "imize", "imise", "imum"):
        assert parse(case(f"max{ending} x\nend")).maximize
        assert not parse(case(f"min{ending} x\nend")).maximize
    for word in ("subject to", "subject \t to:", "such that", "st", "s.t.", "st."):
        assert parse(case(f"min\n x\n{word}\n x >= 1\nend")).num_rows == 1
    for word in ("general", "generals", "gen", "integer", "integers", "int", "binary", "binaries", "bin"):
        problem = parse(tail=f"{case(word)}\n y")
        assert (problem.integer.tolist(), problem.col_upper[1]) == ([0, 1], 1 if "bin" in word else inf)


@pytest.mark.parametrize(
    "name",
    ["x[1,2]", "x(1)", "x[-1]", "e9", "d", "end", "bin", "st", "max", "free", "inflow", "Größe", "~r.1"],
)
def test_names(name):
    tail = f"Bounds\n {name} free\nGeneral\n {name}"
    problem = parse(objective=f"obj: 2 {name}", rows=f"{name}:\n {name} + y >= 1\n {name} <= 3", tail=tail)
    assert (problem.col_names, problem.row_names) == ((name, "y"), (name, "c2"))
    assert (problem.col_lower[0], problem.integer[0], problem.c[0]) == (-inf, True, 2)


def test_names_that_start_like_numbers():
    parts = {"objective": "+2 5COST -1 7", "rows": "1: +7\n 7 >= 7"}
    with pytest.warns(ModelFileWarning, match="line 2: '5COST' follows a number"):
        problem = parse(**parts, tail="Bounds\n 5COST <= 7\nGeneral\n 7")
    assert (problem.col_names, rows_of(problem)) == (("5COST", "7"), [(7, [0, 7], inf)])
    assert (problem.col_upper.tolist(), problem.integer.tolist()) == ([7, inf], [False, True])
    with pytest.raises(ModelFileError, match="line 7: expected a column's name"):
        parse(**parts, tail="Bounds\n 7 <= 7")


def test_problem_name_comes_from_a_leading_comment():
    assert parse("\\ENCODING=UTF-8\n\\Problem name: my plan \n\n" + model()).name == "my plan"
    assert parse(tail="\\Problem name: late").name is None


def test_long_line():
    problem = parse(rows=" + ".join(f"{j + 1} v{j}" for j in range(20000)) + " <= 1")
    assert problem.A.data.tolist() == list(range(1, 20001))


@pytest.mark.parametrize(
    ("parts", "line", "cause", "bounds"),
    [
        ({"tail": "Bounds\n x <= -1"}, 6, "lower bound stays 0", (0, -1)),
        ({"tail": "Bounds\n x <= 1\n x <= 2"}, 7, "the last is used", (0, 2)),
        ({"tail": "Bounds\n -1 <= x <= 2\nBinary\n x"}, 6, "narrowed", (0, 1)),
        ({"tail": "End\n[ x^2 ]"}, 6, "after End is ignored", (0, inf)),
        ({"objective": "x + 2d1"}, 2, "read as a number", (0, inf)),
        ({"objective": "x + (p"}, 2, "do not group", (0, inf)),
        ({"objective": "x + Bin", "tail": "General\nBin"}, 6, "read as a keyword", (0, inf)),
    ],
)
def test_warnings(parts, line, cause, bounds):
    with pytest.warns(ModelFileWarning, match=cause) as caught:
        problem = parse(**parts)
    assert [warning.message.line for warning in caught] == [line]
    assert (problem.col_lower[0], problem.col_upper[0]) == bounds


@pytest.mark.parametrize(
    ("parts", "line", "cause"),
    [
        ({"objective": "x + [ x^2 ]"}, 2, "quadratic"),
        ({"objective": "2 (x + y)"}, 2, "do not group"),
        ({"objective": "x y"}, 2, "found 'y'"),
        ({"objective": "x + 1e999"}, 2, "constant is infinite"),
        ({"objective": "x + y ;"}, 2, "lp_solve"),
        ({"rows": "x * y <= 1"}, 4, "quadratic"),
        ({"rows": "r: x = 1 -> y <= 1"}, 4, "indicator"),
        ({"rows": "NaN x <= 1"}, 4, "NaN"),
        ({"rows": "x <= nan"}, 4, "NaN"),
        ({"rows": "inf x <= 1"}, 4, "infinite coefficient"),
        ({"rows": "x + inf <= 1"}, 4, "infinite constant"),
        ({"rows": "x >= 1e20"}, 4, "never meet"),
        ({"rows": "x <= 1,234"}, 4, "thousands"),
        ({"rows": "x <= 1,234.5"}, 4, "one decimal point or comma"),
        ({"rows": "x >= y"}, 4, "expected a number"),
        ({"rows": "x >= 2 y\n + x <= 3"}, 4, "row to end"),
        ({"rows": "x + <= 2"}, 4, "found '<='"),
        ({"rows": "1 <= x >= 0"}, 4, "two relations"),
        ({"rows": "r: x <= 1\n r: y <= 1"}, 5, "declared twice"),
        ({"rows": "x \N{MINUS SIGN} y <= 1"}, 4, "ASCII"),
        ({"rows": "x\N{MINUS SIGN}y <= 1"}, 4, "ASCII"),
        ({"tail": "Bounds\n x >= inf"}, 6, "never meet"),
        ({"tail": "Bounds\n 1 <= x >= 0"}, 6, "two relations"),
        ({"tail": "Bounds\n x + y <= 1"}, 6, "or free after 'x'"),
        ({"tail": "General\n 3"}, 6, "a column's name"),
    ],
)
def test_errors(parts, line, cause):
    with pytest.raises(ModelFileError, match=f"<stream>, line {line}: .*{cause}"):
        parse(**parts)


@pytest.mark.parametrize(
    ("header", "entry", "kind"),
    [
        ("PWLObj", "x: (0, 0) (1, 2)", "piecewise-linear objectives"),
        ("General Constraints", "x = ABS ( y )", "general constraints"),
    ],
)
def test_other_sections_are_refused_unless_empty(header, entry, kind):
    assert parse(tail=header).num_cols == 2
    with pytest.raises(ModelFileError, match=f"line 6: {kind}.* not supported"):
        parse(tail=f"{header}\n {entry}")


@pytest.mark.parametrize("header", ["Lazy Constraints", "lazy constraints 2"])
def test_lazy_constraints_are_rows(header):
    assert rows_of(parse(tail=f"{header}\n x <= 3")) == [(1, [1, 1], inf), (-inf, [1, 0], 3)]


def test_user_cuts_are_left_out():
    with pytest.warns(ModelFileWarning, match="line 6: the user cuts are left out"):
        problem = parse(tail="User Cuts\n u: x <= 3\n y <= 4\nLazy Constraints\n z: y <= 5")
    assert (problem.row_names, rows_of(problem)) == (("r", "z"), [(1, [1, 1], inf), (-inf, [0, 1], 5)])


def test_a_file_cut_anywhere_is_an_error():
    text = model(tail="Bounds\n 1 <= x <= 25\nGeneral\n y").rstrip()
    for length in range(len(text)):
        with pytest.raises(ModelFileError, match="cut short" if length > len("Minimize") else None):
            read(io.StringIO(text[:length]), format="lp")


@pytest.mark.parametrize(
    "save",
    [
        *[lambda text, code=code: text.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be")],
        *[lambda text, module=module: module.compress(text.encode()) for module in (gzip, bz2, lzma)],
        *[lambda text, end=end: text.replace("\n", end).encode() for end in ("\r", "\r\n", "\n\n")],
        lambda text: text.replace(" ", "\t").rstrip().encode(),
    ],
)
def test_ways_of_saving(save):
    problem = read(io.BytesIO(save(model(objective="é", rows="2 é <= 3"))))
    assert (problem.col_names, rows_of(problem)) == (("é",), [(-inf, [2], 3)])


def test_a_guessed_code_page_is_reported():
    with pytest.warns(ModelFileWarning, match="line 2: 'é' is not UTF-8"):
        assert read(io.BytesIO(model(objective="2é+x").encode("cp1252"))).col_names[0] == "é"


@pytest.mark.parametrize("name", ["model", "MODEL.LP", "model.mps"])
@pytest.mark.parametrize(("text", "num_cols"), [(model(), 2), (MPS, 1)])
def test_content_decides_the_format(tmp_path, name, text, num_cols):
    (tmp_path / name).write_text(text)
    assert read(tmp_path / name).num_cols == num_cols


@pytest.mark.parametrize("text", ["", " \n"])
def test_empty_file(text):
    with pytest.raises(ModelFileError, match="the file is empty"):
        parse(text)


def test_format_overrides_detection():
    with pytest.raises(ModelFileError, match="expected an MPS section"):
        read(io.StringIO(model()), format="mps")
    with pytest.raises(ModelFileError, match="expected Minimize or Maximize"):
        read(io.StringIO(MPS), format="lp")
    with pytest.raises(ValueError, match="format must be"):
        read(io.StringIO(MPS), format="xml")


@pytest.mark.parametrize(
    "title", ["Plan for May", "Plan: May", "2024", "== Plan ==", "Max profit", "End use"]
)
@pytest.mark.parametrize(("text", "mark"), [(model(), "a backslash"), (MPS, r"\*")])
def test_a_title_is_named_as_the_cause(title, text, mark):
    with pytest.raises(ModelFileError, match=f"title .* must start with {mark}"):
        parse(f"{title}\n{text}")


PIECES = [*"xye1.,+-<=>:*[]()\\\n é", "\nst\n", "\nbounds\n", "\nbin\n", "\nend\n", "inf", " free", "1e308"]


@settings(max_examples=200, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=20))
def test_any_text_gives_a_problem_or_a_file_error(pieces):
    with warnings.catch_warnings(), contextlib.suppress(ModelFileError):
        warnings.simplefilter("ignore", ModelFileWarning)
        problem = read(io.StringIO(f"min\n{''.join(pieces)}\nend"), format="lp")
        assert len(set(problem.col_names or ())) == problem.num_cols


def test_brackets_left_open_on_a_long_line_without_spaces():
    names = [f"x({k}" for k in range(50_000)]
    assert parse(objective="+".join([*names, "y((-1))"]), rows="").col_names == (*names, "y((-1))")
