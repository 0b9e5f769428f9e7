import gzip
import io
import pickle

import numpy as np
import pytest

import cysimplex as cs

# Its optimum is (1, 4, 0), with the objective -13 and the duals (-1, 0).
MODEL = {"c": [-1, -3, 1], "A": [[1, 1, 1], [1, 0, 2]], "row_upper": [5, 9], "col_upper": 4}
PROBLEM = cs.Problem(**MODEL, col_names=["x", "y", "z"], row_names=["r", "s"])

CPLEX = """<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2"><header objectiveValue="-13" solutionStatusValue="1"/>
<linearConstraints><constraint name="s" dual="0"/><constraint name="r" dual="-1"/></linearConstraints>
<variables><variable name="y" value="4"/><variable name="x" value="1"/><variable name="z" value="0"/>
</variables></CPLEXSolution>"""
GLPK = "c note\ns bas 2 3 f f -13\ni 1 u 5 -1\ni 2 b 1 0\nj 1 b 1 0\nj 2 u 4 -2\nj 3 l 0 2\ne o f\n"
COIN = "Optimal - objective value -13\n0 r 5 -1\n1 s 1 0\n0 x 1 0\n1 y 4 -2\n"
SCIP = "solution status: optimal solution found\nobjective value:  -13\nx  1 \t(obj:-1)\ny  4 \t(obj:-3)\n"


def read(text, problem=PROBLEM):
    return cs.read_solution(io.BytesIO(text if isinstance(text, bytes) else text.encode()), problem)


def written(problem, format, solution=None):
    stream = io.StringIO()
    cs.write_solution(problem, solution or cs.solve(problem), stream, format=format)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("text", "format", "claim", "duals"),
    [
        ("# Solution for model m\n# Objective value = -1.3e+01\ny 4\nx 1\nz 0\n", "sol", "feasible", None),
        ("=obj= -13\nx 1\ny 4\n", "sol", "feasible", None),
        (SCIP, "sol", "optimal", None),
        (COIN, "coin", "optimal", [-1, 0]),
        (GLPK, "glpk", "optimal", [-1, 0]),
        (CPLEX, "cplex", "optimal", [-1, 0]),
    ],
    ids=["gurobi", "miplib", "scip", "coin", "glpk", "cplex"],
)
def test_each_format(text, format, claim, duals):
    stated = read(text)
    assert (stated.format, stated.claim, stated.objective) == (format, claim, -13)
    assert dict(stated) == {"x": 1, "y": 4, "z": 0} and stated.x.tolist() == [1, 4, 0]
    assert (None if stated.row_duals is None else stated.row_duals.tolist()) == duals


@pytest.mark.parametrize("offset", [0, 100])
def test_the_objective_as_a_row_is_passed_over(offset):
    rows = "i 1 b -12.999999999999 0\ni 2 u 5 -1\ni 3 b 1 0\n"
    text = f"s bas 3 3 f f {offset - 13}\n{rows}" + GLPK[GLPK.index("j 1") :]
    assert read(text, cs.Problem(**MODEL, offset=offset)).row_duals.tolist() == [-1, 0]


def test_scips_own_column_is_passed_over_only_in_a_quadratic_program():
    text = SCIP + "qmatrixvar 8.5 (obj:1)\n"
    assert read(text, cs.Problem(**MODEL, Q=np.eye(3), col_names=["x", "y", "z"])).x.tolist() == [1, 4, 0]
    with pytest.raises(cs.ModelFileError, match="qmatrixvar"):
        read(text)


@pytest.mark.parametrize(
    ("heading", "claim"),
    [("bas 2 3 n f", "infeasible"), ("bas 2 3 u u", "nothing"), ("ipt 2 3 n", "nothing")],
)
def test_glpks_values_are_dropped_when_it_found_no_point(heading, claim):
    stated = read(GLPK.replace("bas 2 3 f f", heading))
    assert (stated.claim, stated.x) == (claim, None)


def test_the_sol_format():
    expected = "# Objective value = -13.0\n# cysimplex status = optimal\nx 1.0\ny 4.0\nz 0.0\n"
    assert written(PROBLEM, "sol") == expected


@pytest.mark.parametrize("format", ["sol", "json", "csv"])
def test_numbers_survive_a_round_trip(format):
    values = [1e19, -1e-300, 5e-324, 1 / 3, -123456789.123456789]
    problem = cs.Problem(np.zeros(5), col_lower=values, col_upper=values)
    stated = read(written(problem, format), problem)
    assert stated.x.tolist() == values and dict(stated) == dict(enumerate(values))


@pytest.mark.parametrize("format", ["sol", "json", "csv"])
def test_awkward_names_survive_a_round_trip(format):
    names = ["{a", "two words", "two_words", "#hash", "=obj=", "'q", "é", "7", "<b>"]
    problem = cs.Problem(np.ones(9), col_lower=np.arange(9), col_names=names)
    if format == "sol":
        with pytest.warns(cs.ModelFileWarning):
            text = written(problem, format)
    else:
        text = written(problem, format)
    assert dict(read(text, problem)) == dict(zip(names, range(9), strict=True))


@pytest.mark.parametrize("format", ["json", "csv"])
def test_rays_survive_a_round_trip(format):
    infeasible, unbounded = cs.Problem([1], [[2]], row_upper=-1), cs.Problem([-1], [[2]], 1)
    stated = read(written(infeasible, format), infeasible)
    assert (stated.claim, stated.x, len(stated)) == ("infeasible", None, 0) and stated.dual_ray[0] < 0
    stated = read(written(unbounded, format), unbounded)
    assert stated.claim == "unbounded" and stated.primal_ray[0] > 0


def test_without_an_objective_an_unlisted_column_is_left_open():
    stated = read("y 4\n")
    assert (dict(stated), stated.x.tolist(), stated.unlisted) == ({"y": 4}, [0, 4, 0], 2)


def test_it_serves_as_a_start():
    problem = cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True, integer=True, col_names=["a", "b"])
    assert cs.solve(problem, start=read("a 1\nb 1\n", problem), gap=0.5).objective >= 32
    with pytest.warns(cs.StartWarning, match="violates"):
        assert cs.solve(problem, start=read("a 2\n", problem)).objective == 33


def test_it_can_be_pickled():
    assert dict(pickle.loads(pickle.dumps(read(COIN)))) == {"x": 1, "y": 4, "z": 0}


@pytest.mark.parametrize(
    "text",
    [
        "\ufeffx 1.5\r\ny\t4\r\n\r\n",
        "x 1.5\ny 4".encode("utf-16"),
        gzip.compress(b"x 1.5\ny 4\n"),
        "x = 1.5\ny = 4 # why\n",
        "x 1,5\ny 4\n",
        "x +15D-1\ny 4.\n",
        "My plan\n\nName;Value;\nx;1,5;\n;;\ny;4;\n",
        'value,name\n"1.5","x"\n4, y\n',
    ],
    ids=range(8),
)
def test_as_people_save_it(text):
    assert dict(read(text)) == {"x": 1.5, "y": 4}


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("\n", None, "empty"),
        ("x 1\nY 4\n", 2, "no column named 'Y'; did you mean 'y'"),
        ("x 1\ny 4\nx 2\n", 3, "listed again, after line 1"),
        ("x 1\ny\n", 2, "the name of a column and its value"),
        ("x 1 2\n", 1, "the name of a column and its value"),
        ("x nan\n", 1, "NaN"),
        ("x 1e999\n", 1, "finite"),
        ("x 1,234\n", 1, "decimals or thousands"),
        ("x 1,5\ny 2.5\n", 1, "has a point"),
        ("=obj= 1\nx 1\n=obj= 2\n", 3, "keep one solution"),
        ("name,value\nx,1,5\n", 2, "3 fields"),
        ('{"x": 1}', None, "not a solution file of cysimplex"),
        (GLPK.removesuffix("e o f\n"), 7, "ends without"),
        (GLPK.replace("2 3", "2 4"), 2, "4 columns"),
        (CPLEX[:-20], 5, "not valid XML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a/>', 1, "DOCTYPE"),
        ("Model status\nOptimal\n# Columns 3\nx 1\n", 3, "ends after 1 of these 3"),
    ],
    ids=range(17),
)
def test_a_bad_file_is_refused_with_its_line(text, line, cause):
    with pytest.raises(cs.ModelFileError, match=cause) as caught:
        read(text)
    assert caught.value.line == line
