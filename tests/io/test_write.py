import io
import sys
import warnings
from math import inf, ulp

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from cysimplex import ModelFileWarning, Problem, read
from cysimplex.io._write import write

FORMATS = ["mps", "fixed-mps", "lp"]
BOUNDS = ("row_lower", "row_upper", "col_lower", "col_upper")
NUMBERS = ("c", *BOUNDS, "offset", "_data")
every_format = pytest.mark.parametrize("format", FORMATS)
ignore_changes = pytest.mark.filterwarnings("ignore::cysimplex.ModelFileWarning")

AWKWARD_NAMES = [
    *("", " ", "a b", "a_b", "a\tb", "a\nb", "a\0", "x" * 300, "R1", "C0", "x[1,2]"),
    *("x(1,2)", "$a", "a $b", "*", "* a", "*a", "7", "1e5", "e9", ",5", "/a", "a:b", "a-b", "a<=b", "a\\b"),
    *("obj", "RHS", "RNG", "BND", "NAME", "OBJSENSE", "ENDATA", "MARKER", "'MARKER'", "end", "St", "free"),
    *("inf", "inflow", "nan", "bounds", "subject", "to", "bin", "max", ".a", "(a", "[a"),
]


def every_feature(*, ranged=True, **changes):
    """Each kind of row, and each kind of bound on a continuous and on an integer column."""
    cols = [(0, inf), (-inf, inf), (-inf, -2), (-inf, 0), (0, 1), (2.5, inf), (3, 3), (-4, 7), (0, 0)] * 2
    rows = [(1, inf), (-inf, inf), (-inf, -2.5), (0, 0), (4, 4), (0, inf)] + [(-3, 8), (0.1, 0.7)] * ranged
    rng = np.random.default_rng(1)
    A = rng.integers(-2, 3, (len(rows), len(cols))) / 2
    c = rng.integers(-1, 2, len(cols))
    A[5] = A[:, 0] = A[:, 11] = c[0] = 0
    arguments = {
        "integer": [False] * 4 + [True] * 9 + [False] * 4 + [True],
        "name": "plan",
        "row_names": [f"r{i}" for i in range(len(rows))],
        "col_names": [f"x{j}" for j in range(len(cols))],
    }
    return Problem(c, A, *zip(*rows, strict=True), *zip(*cols, strict=True), **arguments | changes)


def named(names):
    size = len(names)
    values = np.arange(1.0, size + 1)
    return Problem(
        values, np.diag(values), values, inf, -inf, values, integer=True, row_names=names, col_names=names
    )


def text_of(problem, format):
    stream = io.StringIO()
    write(problem, stream, format=format)
    return stream.getvalue()


def trip(problem, format):
    text = text_of(problem, format)
    with warnings.catch_warnings(action="error"):
        return read(io.StringIO(text))


def assert_same_bits(actual, expected):
    for name in (*NUMBERS, "_indptr", "_indices", "maximize"):
        first, second = np.asarray(getattr(actual, name)), np.asarray(getattr(expected, name))
        assert first.tobytes() == second.tobytes(), (name, first, second)
    assert_array_equal(actual.integer, expected.integer)


@every_format
@pytest.mark.parametrize("changes", [{}, {"maximize": True, "offset": -1.0, "name": "größe 2"}])
def test_every_feature_survives(format, changes):
    problem = every_feature(**changes)
    copy = trip(problem, format)
    assert_same_bits(copy, problem)
    assert (copy.name, copy.row_names, copy.col_names) == (problem.name, problem.row_names, problem.col_names)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_numbers_keep_their_bits(format):
    rng = np.random.default_rng(2)
    values = rng.normal(size=300) * 10.0 ** rng.integers(-300, 300, 300)
    values[:3] = 5e-324, sys.float_info.max, 1e20
    bounds = rng.normal(size=300) * 10.0 ** rng.integers(-30, 18, 300)
    problem = Problem(values, [values], 1 / 3, inf, bounds, bounds[::-1], offset=1e25 / 7)
    assert_same_bits(trip(problem, format), problem)


@every_format
@pytest.mark.parametrize("problem", [Problem([], None), Problem([], None, offset=2), Problem([0, 1], None)])
def test_models_without_rows(format, problem):
    assert_same_bits(trip(problem, format), problem)


def test_rows_without_columns_need_mps():
    problem = Problem([], np.zeros((2, 0)), [1, -inf], [2, 3])
    assert_same_bits(trip(problem, "mps"), problem)
    with pytest.raises(ValueError, match="rows without any column"):
        text_of(problem, "lp")


@every_format
def test_crossed_column_bounds_survive(format):
    problem = Problem([1, 1], [[1, 1]], 0, inf, [0, 3], [-1, 2])
    assert_same_bits(trip(problem, format), problem)


@pytest.mark.parametrize(("lower", "upper", "cause"), [(2, 1, "cross"), (-9e19, 9e19, "or more apart")])
def test_rows_that_only_lp_can_hold(lower, upper, cause):
    problem = Problem([1], [[1]], lower, upper, row_names=["a"])
    assert_same_bits(trip(problem, "lp"), problem)
    stream = io.StringIO()
    with pytest.raises(ValueError, match=f"row 'a'.*{cause}"):
        write(problem, stream, format="mps")
    assert stream.getvalue() == ""


def test_a_range_moves_by_at_most_its_last_place():
    lower, upper = np.sort(np.random.default_rng(3).normal(size=(2, 500)), axis=0)
    with pytest.warns(ModelFileWarning, match="no MPS range gives both bounds"):
        copy = trip(Problem([1], np.ones((500, 1)), lower, upper), "mps")
    assert np.all((copy.row_lower == lower) | (copy.row_upper == upper))
    assert np.all(abs(copy.row_lower - lower) + abs(copy.row_upper - upper) <= list(map(ulp, upper - lower)))


def test_a_range_starts_from_the_end_that_is_exact():
    problem = Problem([1], [[1], [1]], [-1e10, 1e-10], [1e-10, 1e10])
    assert_same_bits(trip(problem, "mps"), problem)


def test_mps_is_explicit_where_readers_disagree():
    problem = Problem([1, 1], [[1, 0]], col_upper=[-1, inf], integer=[False, True])
    cards = [" ".join(line.split()) for line in text_of(problem, "mps").splitlines()]
    assert {"L R0", "RHS R0 1e+30", "LO BND C0 0", "UP BND C0 -1", "PL BND C1"} <= set(cards)


def test_fixed_mps_rounds_to_its_field():
    values = [1 / 3, -1e-7 / 3, 123456789012345.0, -1e100 / 7, sys.float_info.max, 12345.678901234]
    problem = Problem(values, None, col_upper=np.nextafter(1e20, 0))
    with pytest.warns(ModelFileWarning, match=r"rounded to \.33333333333 \(and 6 more"):
        text = text_of(problem, "fixed-mps")
    copy = read(io.StringIO(text))
    assert max(map(len, text.splitlines())) == 36
    assert_allclose(copy.c, values, rtol=2e-7)
    assert np.isfinite(copy.col_upper).all()


def test_fixed_mps_keeps_what_can_fit():
    problem = Problem([0.12345678901, -1.234567e-9, 1e15], None)
    assert_same_bits(trip(problem, "fixed-mps"), problem)


@every_format
def test_default_names(format):
    copy = trip(Problem([1, 2], [[1, 1]]), format)
    assert (copy.name, copy.row_names, copy.col_names) == (None, ("R0",), ("C0", "C1"))


@pytest.mark.parametrize(
    ("format", "names"),
    [
        ("mps", ["größe", "x[1,2]", "7", "a-b", "obj", "RHS", "BND", "end", "a$"]),
        ("fixed-mps", ["a b", "A   21 1", "12345678"]),
        ("fixed-mps", ["größe", "éééé"]),
        ("lp", ["größe", "x(1,2)", "e9", "obj", "inflow", "a.b"]),
    ],
)
def test_names_that_are_kept(format, names):
    copy = trip(named(names), format)
    assert copy.row_names == copy.col_names == tuple(names)


@every_format
@pytest.mark.parametrize("others", [[], ["éééé", "a\xa0b", "\ud800"]])
def test_no_name_breaks_the_syntax(format, others):
    problem = named(AWKWARD_NAMES + others)
    with pytest.warns(ModelFileWarning, match="cannot hold the (row|column) name") as caught:
        copy = trip(problem, format)
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert_same_bits(copy, problem)
    assert copy.col_names[AWKWARD_NAMES.index("a_b")] == "a_b"


@ignore_changes
def test_substitutes():
    copy = trip(named(["x[1]", "2a", "a b", "a-b", "end"]), "lp")
    assert copy.col_names == ("x(1)", "_2a", "a_b", "C3", "_end")
    assert trip(named(["much too long", "C0"]), "fixed-mps").col_names == ("C2", "C0")
    assert trip(Problem([1], None, col_names=["x obj 2"]), "fixed-mps").col_names == ("x_obj_2",)


@every_format
def test_the_title_stays_on_its_line(format):
    with pytest.warns(ModelFileWarning, match="the model's name"):
        assert trip(every_feature(name="a\nb  $c"), format).name == "a b _c"


def test_lp_lines_are_short():
    assert max(map(len, text_of(Problem(1 / 3, np.ones((1, 200)), integer=True), "lp").splitlines())) <= 100


@pytest.mark.parametrize(("name", "format"), [("a.mps", "mps"), ("A.MPS.GZ", "mps"), ("a.mps.Lp", "lp")])
def test_the_suffix_gives_the_format(tmp_path, name, format):
    write(every_feature(), tmp_path / name)
    assert_same_bits(read(tmp_path / name), every_feature())
    with open(tmp_path / name, "wb") as file:
        write(every_feature(), file)
    assert (tmp_path / name).read_text() == text_of(every_feature(), format)


def test_bad_arguments(tmp_path):
    with pytest.raises(ValueError, match=r"cannot tell the format of .*a\.txt"):
        write(every_feature(), tmp_path / "a.txt")
    with pytest.raises(ValueError, match=r"format must be .* not 'nl'"):
        write(every_feature(), tmp_path / "a.mps", format="nl")
    with pytest.raises(TypeError, match="must be a Problem, not str"):
        write("a.mps", every_feature())
    assert not any(tmp_path.iterdir())


def test_a_warning_made_an_error_leaves_the_old_file(tmp_path):
    (tmp_path / "a.mps").write_text("old")
    with warnings.catch_warnings(action="error"), pytest.raises(ModelFileWarning):
        write(named(["a b"]), tmp_path / "a.mps")
    assert (tmp_path / "a.mps").read_text() == "old"


def saved(problem, format, folder):
    path = folder / f"model.{format.removeprefix('fixed-')}"
    write(problem, path, format=format)
    return path


def portable_models(format):
    """Neither HiGHS nor GLPK has ranged rows in LP files, and GLPK drops the spaces in fixed names."""
    names = [name for name in AWKWARD_NAMES if format != "fixed-mps" or " " not in name]
    return every_feature(ranged=format != "lp", name="a rather long title"), named(names)


@ignore_changes
@every_format
def test_highs_reads_the_same_model(format, tmp_path):
    pytest.importorskip("highspy")
    from benchmarks.formats import read_with_highs

    for problem in *portable_models(format), every_feature(ranged=False, maximize=True, offset=2.5):
        assert_same_bits(read_with_highs(saved(problem, format, tmp_path)), problem)


@ignore_changes
@every_format
def test_glpk_reads_the_same_model(format, tmp_path):
    glpk = pytest.importorskip("swiglpk")
    for problem in portable_models(format):
        path, model = str(saved(problem, format, tmp_path)), glpk.glp_create_prob()
        if format == "lp":
            assert glpk.glp_read_lp(model, None, path) == 0
        else:
            layout = glpk.GLP_MPS_FILE if format == "mps" else glpk.GLP_MPS_DECK
            assert glpk.glp_read_mps(model, layout, None, path) == 0
        assert_same_bits(from_glpk(glpk, model), problem)
        glpk.glp_delete_prob(model)


def from_glpk(glpk, model):
    rows, cols = range(1, glpk.glp_get_num_rows(model) + 1), range(1, glpk.glp_get_num_cols(model) + 1)
    A = np.zeros((len(rows), len(cols)))
    indices, values = glpk.intArray(len(cols) + 1), glpk.doubleArray(len(cols) + 1)
    for row in rows:
        for k in range(1, glpk.glp_get_mat_row(model, row, indices, values) + 1):
            A[row - 1, indices[k] - 1] = values[k]
    return Problem(
        [glpk.glp_get_obj_coef(model, col) for col in cols],
        A,
        *([get(model, row) for row in rows] for get in (glpk.glp_get_row_lb, glpk.glp_get_row_ub)),
        *([get(model, col) for col in cols] for get in (glpk.glp_get_col_lb, glpk.glp_get_col_ub)),
        integer=[glpk.glp_get_col_kind(model, col) != glpk.GLP_CV for col in cols],
    )


@pytest.mark.parametrize("names", [("user", "cuts"), ("lazy", "constraints")])
def test_two_integer_columns_may_spell_a_keyword(names):
    problem = named(names)
    assert_same_bits(trip(problem, "lp"), problem)


@every_format
@pytest.mark.parametrize("side", BOUNDS)
def test_a_bound_that_would_be_read_as_unreachable_is_refused(format, side):
    sign = 1 if side.endswith("lower") else -1
    with pytest.raises(ValueError, match=rf"no format can hold {side}\[1\]"):
        text_of(Problem([1, 1], np.eye(2), **{side: [0, sign * 1e20]}), format)
    problem = Problem([1, 1], np.eye(2), **{side: [0, sign * 9e19]})
    assert_same_bits(trip(problem, format), problem)
