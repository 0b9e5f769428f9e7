import csv
import io
import json
import pickle
import sys
from fractions import Fraction

import pytest

import cysimplex as cs
from tests.support.exact_models import seeded

pytest.importorskip("gmpy2")

FORMATS = "json", "csv", "sol"
THIRD = cs.Problem([1, 2], [[3, 1]], row_lower=1, col_names=["x", "y"], row_names=["r"])


def written(problem, format, **options):
    file = io.StringIO()
    cs.write_solution(problem, cs.solve_exact(problem, **options), file, format=format)
    return file.getvalue()


def read(text, problem=THIRD):
    return cs.read_solution(io.StringIO(text), problem)


def test_the_text_of_each_format():
    assert written(THIRD, "sol").splitlines() == [
        "# Objective value = 1/3",
        "# cysimplex status = optimal",
        "# cysimplex exact = decimal",
        "x 1/3",
        "y 0",
    ]
    assert list(csv.reader(io.StringIO(written(THIRD, "csv", binary=True))))[1:] == [
        ["objective", "optimal", "1/3", "", "", ""],
        ["exact", "binary", "", "", "", ""],
        ["column", "x", "1/3", "0", "basic", ""],
        ["column", "y", "0", "5/3", "lower", ""],
        ["row", "r", "1", "1/3", "lower", ""],
    ]
    document = json.loads(written(THIRD, "json"))
    assert [document[key] for key in ("objective", "exact", "binary")] == ["1/3", True, False]
    assert document["rows"] == [{"name": "r", "value": "1", "dual": "1/3", "basis": "lower", "ray": None}]


@pytest.mark.parametrize("format", ["json", "csv"])
def test_every_status_comes_back_whole_and_proved(format):
    claims = set()
    for seed in range(2, 100):
        problem, binary = seeded(seed).problem(), seed % 3 == 0
        solution = cs.solve_exact(problem, binary=binary)
        stated = read(written(problem, format, binary=binary), problem)
        for field in "objective", "x", "row_duals", "dual_ray", "primal_ray", "binary":
            assert getattr(stated, field) == getattr(solution, field)
        result = cs.verify(problem, stated)
        assert result and result.is_exact and result.claim == solution.status
        claims.add(stated.claim)
    assert claims == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("format", FORMATS)
def test_numbers_beyond_pythons_limits_on_digits_and_on_csv_fields(format):
    limits = sys.get_int_max_str_digits(), csv.field_size_limit()
    bound = Fraction(7**80_000 + 1, 7**80_000)
    problem = cs.Problem([1], [[1]], row_lower=bound)
    text = written(problem, format)
    stated = pickle.loads(pickle.dumps(read(text, problem)))
    assert max(map(len, text.split("\n"))) > 135_000
    assert stated.x == (bound,) and stated.objective == bound and "objective about 1," in repr(stated)
    assert cs.verify(problem, stated)
    assert (sys.get_int_max_str_digits(), csv.field_size_limit()) == limits


@pytest.mark.parametrize("format", FORMATS)
def test_the_mark_makes_whole_numbers_exact(format):
    problem = cs.Problem([1], col_lower=10**17 + 1)
    assert read(written(problem, format), problem).x == (10**17 + 1,)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("+4/6", Fraction(2, 3)),
        ("-010/4", Fraction(-5, 2)),
        ("0.1", Fraction(1, 10)),
        ("-.5e1", -5),
        ("2.D-400", Fraction(2, 10**400)),
        ("1e+0009999", 10**9999),
        ("0,25", Fraction(1, 4)),
        ("0." + "3" * 5000, Fraction(10**5000 // 3, 10**5000)),
    ],
    ids=lambda case: case[:10] if isinstance(case, str) else "",
)
def test_one_fraction_makes_a_file_exact_and_decimals_count_as_written(text, value):
    stated = read(f"x 1/3\ny {text}\n")
    assert stated.is_exact and dict(stated) == {"x": Fraction(1, 3), "y": value}


def test_unlisted_columns_are_zero_and_an_optimum_without_duals_is_only_feasible():
    stated = read("# cysimplex status = optimal\nx 1/3\n")
    assert (stated.x, stated.unlisted, dict(stated)) == ((Fraction(1, 3), 0), 1, {"x": Fraction(1, 3)})
    result = cs.verify(THIRD, stated)
    assert (bool(result), result.claim, result.unproved) == (True, "feasible", "optimality")


def test_a_file_of_fractions_can_start_a_search():
    problem = cs.Problem([1, 2], [[3, 1]], row_lower=1, integer=[False, True], col_names=["x", "y"])
    assert cs.solve(problem, start=read("x 1/3\ny 0\n", problem)).objective == pytest.approx(1 / 3)


def test_a_file_of_doubles_is_not_exact():
    stated = read("x 0.5\n")
    assert not stated.is_exact and stated.x.dtype == float
    with pytest.raises(TypeError, match=r"not in fractions.*x=stated.x"):
        cs.verify(THIRD, stated)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x 1/3\ny 1/00\n", "line 2: the denominator of '1/00' is zero"),
        ("x 1/3\ny 1/-3\n", "line 2: .*a fraction has two whole numbers"),
        ("x 1\ny 0.5/3\n", "line 2: .*a fraction has two whole numbers"),
        ("x 1/3\ny 1e99999999999\n", "line 2: the exponent .* more than 4 digits"),
        ("x 1/3\ny inf\n", "line 2: expected a finite number"),
        ("x 1/3\ny nan\n", "line 2: NaN"),
        ("# cysimplex exact = yes\n", "line 1: expected decimal or binary"),
        (
            '{"format_version": 1, "status": "optimal",\n"exact": 1, "columns": [], "rows": []}',
            "line 2: exact",
        ),
    ],
)
def test_a_bad_file(text, cause):
    with pytest.raises(cs.ModelFileError, match=cause):
        read(text)


def test_a_solution_of_another_size_leaves_the_file_alone(tmp_path):
    (path := tmp_path / "answer.json").write_text("old")
    with pytest.raises(ValueError, match="has 2 columns"):
        cs.write_solution(cs.Problem([1]), cs.solve_exact(THIRD), path)
    assert path.read_text() == "old"
