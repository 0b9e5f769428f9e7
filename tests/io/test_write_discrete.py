"""Semi-continuous columns and special ordered sets through files, and to and from other programs."""

import io
from math import inf

import numpy as np
import pytest

import cysimplex as cs
from tests.support.contents import assert_same_problem

every_format = pytest.mark.parametrize("format", ["mps", "fixed-mps", "lp"])
both_suffixes = pytest.mark.parametrize("suffix", ["mps", "lp"])

# lower, upper, integer, semi-continuous
COLUMNS = [
    (2, 10, False, True),
    (0, 9, True, False),
    (3, 9, True, True),
    (0, inf, True, False),
    (1, inf, False, True),
    (0, inf, True, True),
    (0, 5, False, True),
    (4, 4, False, True),
    (-3, -1, False, True),
    (-inf, -1, False, True),
    (-inf, inf, False, True),
    (0, 1, True, True),
    (0, 0, False, True),
    (6, 2, False, True),
]


def program(columns=COLUMNS, sos=(), names=None, Q=None):
    lower, upper, integer, semicontinuous = zip(*columns, strict=True)
    n = len(columns)
    return cs.Problem(
        *(np.arange(n) + 1, np.ones((1, n)), 1, None, lower, upper),
        integer=integer,
        semicontinuous=semicontinuous,
        sos=sos,
        row_names=["r"],
        col_names=names or [f"x{j}" for j in range(n)],
        Q=Q,
    )


def with_sets(*sos, names=("x", "y", "z"), Q=None):
    return program([(0, 1, False, False)] * len(names), sos, names, Q)


def round_trip(problem, format):
    file = io.StringIO()
    cs.write(problem, file, format=format)
    return cs.read(io.StringIO(file.getvalue()))


@every_format
def test_every_kind_of_column_and_set_reads_back(format):
    sets = [
        cs.SOS(2, [5, 0, 2], [-1.5, 0, 1e30], "curve"),
        cs.SOS(1, []),
        cs.SOS(1, range(len(COLUMNS))),
        cs.SOS(2, [3], name="r"),
    ]
    problem = program(sos=sets)
    assert_same_problem(round_trip(problem, format), problem)


@every_format
def test_sets_read_back_beside_a_quadratic_term(format):
    problem = with_sets(cs.SOS(1, [2, 0]), Q=np.eye(3))
    assert_same_problem(round_trip(problem, format), problem)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_long_sets_with_awkward_weights_read_back(format):
    rng = np.random.default_rng(0)
    weights = rng.normal(size=300) * 10 ** rng.uniform(-300, 300, 300)
    names = [f"a_long_name_{j}" for j in range(300)]
    problem = with_sets(cs.SOS(2, rng.permutation(300), weights, "s" * 255), names=names)
    assert_same_problem(round_trip(problem, format), problem)


@every_format
@pytest.mark.parametrize(
    "name", ["S1", "s2", "SOS", "SOS1", "End", "ENDATA", "Bounds", "RHS", "inf", "x", None]
)
def test_names_that_look_like_syntax_are_kept(format, name):
    sets = cs.SOS(1, []), cs.SOS(2, range(4), name=name), cs.SOS(1, [1, 0])
    problem = with_sets(*sets, names=["S1", "S2", "SETS", "x"])
    assert_same_problem(round_trip(problem, format), problem)


@pytest.mark.parametrize(
    ("format", "name", "written"),
    [("mps", "my set", "my_set"), ("fixed-mps", "a_long_name", "SET0"), ("lp", "1:a", "_1_a")],
)
def test_a_name_that_would_break_the_syntax_is_changed(format, name, written):
    with pytest.warns(cs.ModelFileWarning, match=f"the set name '{name}'"):
        assert round_trip(with_sets(cs.SOS(1, [0, 1], name=name)), format).sos[0].name == written


def test_fixed_mps_rounds_weights_only_while_they_stay_distinct(tmp_path):
    with pytest.warns(cs.ModelFileWarning, match="is rounded to"):
        copy = round_trip(with_sets(cs.SOS(2, [2, 0], [1 / 3, 1])), "fixed-mps")
    assert copy.sos[0].cols == (2, 0)
    with pytest.raises(ValueError, match="fixed MPS cannot hold set 's'"):
        cs.write(with_sets(cs.SOS(2, [2, 0], [1, 1 + 1e-14], "s")), tmp_path / "a.mps", format="fixed-mps")
    assert not list(tmp_path.iterdir())


@both_suffixes
def test_semicontinuous_columns_go_to_highs_and_back(suffix, tmp_path):
    highspy = pytest.importorskip("highspy")
    columns = COLUMNS[:9]
    cs.write(program(columns), tmp_path / f"ours.{suffix}")
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(tmp_path / f"ours.{suffix}"))
    model, kinds = highs.getLp(), highspy.HighsVarType
    integer = [kind in (kinds.kInteger, kinds.kSemiInteger) for kind in model.integrality_]
    semicontinuous = [kind in (kinds.kSemiContinuous, kinds.kSemiInteger) for kind in model.integrality_]
    assert list(zip(model.col_lower_, model.col_upper_, integer, semicontinuous, strict=True)) == columns

    highs.writeModel(str(tmp_path / f"theirs.{suffix}"))
    copy = cs.read(tmp_path / f"theirs.{suffix}")
    assert (
        list(zip(copy.col_lower, copy.col_upper, copy.integer, copy.semicontinuous, strict=True)) == columns
    )


@both_suffixes
def test_a_set_that_pyomo_wrote(suffix, tmp_path):
    pyomo = pytest.importorskip("pyomo.environ")
    model = pyomo.ConcreteModel()
    model.x = pyomo.Var([0, 1, 2], bounds=(0, 1))
    model.cost = pyomo.Objective(expr=sum(model.x.values()))
    model.least = pyomo.Constraint(expr=sum(model.x.values()) >= 1)
    model.curve = pyomo.SOSConstraint(var=model.x, sos=2, weights={0: 7, 1: 9, 2: 0.5})
    model.write(str(tmp_path / f"a.{suffix}"), io_options={"symbolic_solver_labels": True})
    problem = cs.read(tmp_path / f"a.{suffix}")
    (sos,) = problem.sos
    names = [problem.col_names[col] for col in sos.cols]
    assert (sos.kind, names, sos.weights) == (2, ["x(2)", "x(0)", "x(1)"], (0.5, 7, 9))
