"""Fractions, Decimals and large integers reach the exact solve as they are, through copies and edits."""

import copy
import pickle
import random
from collections import deque
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
from scipy import sparse

import cysimplex as cs
from cysimplex._core.bindings import native
from tests.support.exact_models import Data, assert_exactly_proved

THIRD, ODD = Fraction(1, 3), 2**60 + 1
DUPLICATES = [copy.copy, copy.deepcopy, lambda kept: pickle.loads(pickle.dumps(kept))]


def numbers_of(problem):
    """Every nonzero, and every finite bound, as the exact solve takes it."""
    doubles = {("offset",): problem.offset}
    for name in "c", "row_lower", "row_upper", "col_lower", "col_upper":
        doubles |= {(name, k): value for k, value in enumerate(getattr(problem, name).tolist())}
    doubles |= {("A", i, j): value for (i, j), value in np.ndenumerate(problem.A.toarray())}
    numbers = {place: Fraction(str(value)) for place, value in doubles.items() if np.isfinite(value)}
    return numbers | dict(problem._exact_values(False))


@pytest.mark.parametrize(
    ("number", "value"),
    [
        (THIRD, THIRD),
        (Decimal("0.10000000000000000000001"), Fraction(10**22 + 1, 10**23)),
        (Decimal("1e-400"), Fraction(1, 10**400)),
        (2**53 + 1, 2**53 + 1),
        (2**60, 2**60),  # a double holds it, but its shortest decimal is another number
        (10**40 + 1, 10**40 + 1),
        (np.int64(ODD), ODD),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.array(ODD), ODD),
        (gmpy2.mpq(1, 3), THIRD),
        (gmpy2.mpz(ODD), ODD),
    ],
    ids=repr,
)
@pytest.mark.parametrize("binary", [False, True])
def test_each_kind_of_number_in_each_argument(number, value, binary):
    def optimum(**arguments):
        return cs.solve_exact(cs.Problem(**arguments), binary=binary).objective

    assert optimum(c=[number, 0.5], col_lower=1) == value + Fraction(1, 2)
    assert optimum(c=[1, 1], A=[[number, -0.5]], row_lower=1) == 1 / Fraction(value)
    assert optimum(c=[1, 1], col_lower=number) == 2 * value
    assert optimum(c=[-1, 1], col_upper=[number, None]) == -value
    assert optimum(c=1, A=[[1]], row_lower=(number,)) == value
    assert optimum(c=-1, A=[[1]], row_upper=number) == -value
    assert optimum(offset=number) == value


def test_sympy_numbers_and_matrices():
    sympy = pytest.importorskip("sympy")
    A = sympy.Matrix([[sympy.Rational(1, 3), 0], [0, ODD]])
    problem = cs.Problem(1, A, [sympy.Rational(1, 7), sympy.Integer(1)])
    assert cs.solve_exact(problem).x == (Fraction(3, 7), Fraction(1, ODD))


SPARSE_FORMS = [
    getattr(sparse, f"{form}_array") for form in ("csc", "csr", "coo", "dok", "lil", "dia", "bsr")
]


@pytest.mark.parametrize(
    "form",
    [
        *SPARSE_FORMS,
        sparse.csr_matrix,
        np.array,
        np.asfortranarray,
        list,
        lambda A: A.astype(object),
        lambda A: A.astype(">i8"),
        lambda A: deque([A[0].tolist(), A[1].astype(float)]),
    ],
)
def test_each_form_of_matrix(form):
    problem = cs.Problem(1, form(np.array([[0, -ODD, 2], [3, 0, 0]])))
    assert problem._exact_values(False) == {("A", 0, 1): -ODD}


@pytest.mark.parametrize("form", [sparse.csr_array, sparse.coo_array, np.array])
@pytest.mark.parametrize("shape", [(1, 3), (3, 1)])
def test_a_vector_in_the_shape_of_a_matrix(form, shape):
    problem = cs.Problem(form(np.array([1, 0, ODD]).reshape(shape)), np.ones((1, 3)))
    assert problem._exact_values(False) == {("c", 2): ODD}


def test_duplicates_are_summed_exactly():
    entries = [
        (0, 2**53),
        (0, 1),
        (1, ODD),
        (1, 1 - ODD),
        (2, 2**63 - 1),
        (2, 2**63 - 1),
        (3, ODD),
        (3, -ODD),
    ]
    cols, values = zip(*entries, strict=True)
    numbers = numbers_of(cs.Problem(1, sparse.coo_array((values, ([0] * 8, cols)))))
    assert [numbers["A", 0, j] for j in range(4)] == [2**53 + 1, 1, 2**64 - 2, 0]
    solver = cs.Solver(cs.Problem([1], col_names=["x"]))
    solver.add_row({"x": THIRD, 0: 0.1})
    assert numbers_of(solver.problem)["A", 0, 0] == Fraction(13, 30)


@pytest.mark.parametrize("dtype", [object, "int64", "Int64", "uint64", "Sparse[int64]"])
@pytest.mark.parametrize("other", [0.5, 2])
def test_tables_are_matched_by_label_and_keep_their_integers(dtype, other):
    pd = pytest.importorskip("pandas")
    A = pd.DataFrame({"x": pd.Series([0, ODD]).astype(dtype), "y": [other, 0]})
    if "Sparse" in str(dtype):
        A["y"] = A["y"].astype(pd.SparseDtype(type(other), 0))
    problem = cs.Problem(pd.Series({"y": THIRD, "x": 1}), A, col_upper=pd.Series({"y": 1, "x": ODD}))
    assert problem._exact_values(False) == {("A", 1, 0): ODD, ("c", 1): THIRD, ("col_upper", 0): ODD}
    assert problem.A.toarray().tolist() == [[0, other], [2.0**60, 0]]


def test_only_an_exact_bound_counts_beyond_1e20():
    def statuses(bound):
        problem = cs.Problem([-1], col_upper=bound)
        return cs.solve(problem).status, cs.solve_exact(problem).status

    assert statuses(10**30) == statuses(Decimal("1e30")) == ("unbounded", "optimal")
    assert statuses(1e30) == statuses(Decimal("Infinity")) == ("unbounded", "unbounded")


def test_a_decimal_is_not_expanded_for_a_floating_point_solve():
    problem = pickle.loads(pickle.dumps(cs.Problem([Decimal("1e-999999999999")])))
    assert cs.Solver(problem).solve().objective == 0


def test_the_callers_array_is_copied():
    c = np.array([THIRD])
    problem, c[0] = cs.Problem(c, col_lower=1), 5
    assert cs.solve_exact(problem).objective == THIRD


def test_doubles_and_small_integers_leave_the_pickle_as_it_was():
    problem = cs.Problem([1, 0.1, Fraction(4)], sparse.csr_array([[2**53, 0, 1]]), col_upper=[None, 1e30, 3])
    assert not {"given", "written"} & set(problem.__getstate__())


class Digits(Mapping):
    """Stands for a file's digits, and counts how often it is read."""

    def __init__(self, values):
        self._values, self.reads = values, 0

    def _read(self):
        self.reads += 1
        if self._values is None:
            raise ValueError("too many digits")
        return self._values

    def __getitem__(self, place):
        return self._read()[place]

    def __iter__(self):
        return iter(self._read())

    def __len__(self):
        return len(self._read())


def with_digits(problem, values):
    problem._note_written(digits := Digits(values))
    return problem, digits


@pytest.mark.parametrize("duplicate", DUPLICATES)
@pytest.mark.parametrize("in_solver", [False, True])
def test_copies_keep_given_and_written_numbers_apart(duplicate, in_solver):
    written = Fraction(1, 2) + Fraction(1, 10**20)
    problem, _ = with_digits(cs.Problem([THIRD, 0.5], col_lower=1), {("c", 1): written})
    twin = duplicate(cs.Solver(problem)).problem if in_solver else duplicate(problem)
    assert cs.solve_exact(twin).objective == THIRD + written
    assert cs.solve_exact(twin, binary=True).objective == Fraction(5, 6)


@pytest.mark.parametrize(
    "notes",
    [[], {("c", 1): 1}, {("c", -1): 1}, {("A", 0): 1}, {("Q", 0): 1}, {("c", 0): 0.5}, {(): 1}, {"c": 1}],
    ids=str,
)
def test_pickled_numbers_are_checked(notes):
    with pytest.raises(TypeError, match="given is of the wrong type"):
        cs.Problem.__new__(cs.Problem).__setstate__(cs.Problem([1]).__getstate__() | {"given": notes})


def test_a_files_digits_are_read_only_by_the_exact_solve():
    problem, digits = with_digits(cs.Problem([1, 1], np.eye(2), 0.5), {("row_lower", 1): THIRD})
    solver = cs.Solver(copy.deepcopy(problem))
    solver.set_costs(0, 2)
    solver.set_coefficient(0, 0, 3)
    solver.add_row({0: THIRD})
    solver.delete_rows(0)
    solver.copy().solve()
    cs.solve_exact(solver.problem, binary=True)
    assert digits.reads == 0
    assert cs.solve_exact(solver.problem).objective == THIRD


def test_unreadable_digits_stop_nothing_but_the_exact_solve():
    problem, _ = with_digits(cs.Problem([1]), None)
    for cost in range(20):
        solver = cs.Solver(problem)
        solver.set_costs(0, cost)
        problem = solver.problem
    problem = pickle.loads(pickle.dumps(problem))
    assert cs.solve(problem).objective == cs.solve_exact(problem, binary=True).objective == 0
    with pytest.raises(ValueError, match="too many digits"):
        cs.solve_exact(problem)


def test_a_widened_bound_loses_its_number():
    problem = cs.Problem([1, 1], col_lower=THIRD, col_upper=2 * THIRD, semicontinuous=[True, False])
    assert cs.solve_exact(problem._widened()).x == (0, THIRD)
    assert numbers_of(problem._widened())["col_upper", 0] == 2 * THIRD


def test_building_by_name():
    solver = cs.Solver()
    solver.add_col("x", cost=THIRD, upper=Fraction(1, 7))
    solver.add_col("y", cost=1)
    solver.add_row({"x": Decimal("1.1"), "y": THIRD}, lower=ODD, name="need")
    solver.set_objective(offset=THIRD)
    solution = cs.solve_exact(solver.problem)
    assert solution.values == {"x": Fraction(1, 7), "y": 3 * (ODD - Fraction(11, 70))}
    assert solution.objective == Fraction(1, 21) + solution.values["y"] + THIRD


def test_a_series_of_entries():
    pd = pytest.importorskip("pandas")
    solver = cs.Solver(cs.Problem([1, 1], col_names=["x", "y"]))
    solver.add_row(pd.Series({"y": ODD}))
    solver.add_rows(pd.Series({"y": 1, "x": ODD}), None, None)
    solver.set_objective(pd.Series({"y": THIRD, "x": 1}))
    assert solver.problem._exact_values(False) == {("A", 0, 1): ODD, ("A", 1, 0): ODD, ("c", 1): THIRD}


def test_the_same_double_replaces_an_exact_number():
    solver = cs.Solver(cs.Problem([THIRD], col_lower=1))
    before = solver.problem
    solver.set_costs(0, 1 / 3)
    assert cs.solve_exact(solver.problem).objective == Fraction("0.3333333333333333")
    assert cs.solve_exact(before).objective == THIRD


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("set_costs", lambda solver: solver.set_costs(0, ODD)),
        ("set_objective", lambda solver: solver.set_objective([ODD], offset=1)),
        ("set_bounds", lambda solver: solver.set_col_bounds(0, 0, ODD)),
        ("set_coefficient", lambda solver: solver.set_coefficient(0, 0, 1)),
        ("add_line", lambda solver: solver.add_row({0: ODD}, THIRD)),
        ("add_rows", lambda solver: solver.add_rows([ODD], THIRD, None)),
        ("add_cols", lambda solver: solver.add_cols(THIRD, [ODD])),
        ("delete_lines", lambda solver: solver.delete_rows(0)),
    ],
)
def test_a_failed_edit_changes_nothing_and_an_interrupted_one_is_whole(name, edit, monkeypatch):
    problem, real = cs.Problem(THIRD, [[THIRD]], THIRD, 1, THIRD, 1, THIRD), getattr(native, name)
    edited, failed, interrupted = (cs.Solver(problem) for _ in range(3))
    edit(edited)
    signals = [KeyboardInterrupt]

    def fail(*arguments):
        raise MemoryError

    def interrupt(*arguments):
        result = real(*arguments)
        if result is not False and signals:  # with False, add_line has done nothing yet
            raise signals.pop()
        return result

    for solver, stop, error in (failed, fail, MemoryError), (interrupted, interrupt, KeyboardInterrupt):
        monkeypatch.setattr(native, name, stop)
        with pytest.raises(error):
            edit(solver)
    assert numbers_of(failed.problem) == numbers_of(problem)
    assert numbers_of(interrupted.problem) == numbers_of(edited.problem) != numbers_of(problem)


class Mirror:
    """Makes random edits, both to a Solver and to plain lists."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        m, n, draw = 4, 4, self.numbers
        self.data = Data(
            draw(n), [draw(n) for _ in range(m)], *self.bounds(m), *self.bounds(n), self.number()
        )
        problem = self.data.problem()
        if seed % 2:  # as if from a file
            exact = dict(problem._exact_values(False))
            problem = cs.Problem(problem.c, problem.A, *map(problem.__getattribute__, Data._fields[2:]))
            with_digits(problem, exact)
        self.solver = cs.Solver(problem)

    def number(self):
        k = self.rng.randint(-9, 9)
        return self.rng.choice([k, k / 10, Fraction(k, 7), Fraction(k, 7), k * ODD, Decimal(k) / 7])

    def numbers(self, count):
        return [self.number() for _ in range(count)]

    def bounds(self, count):
        lower = [self.rng.choice([None, -abs(self.number())]) for _ in range(count)]
        return lower, [self.rng.choice([None, abs(self.number())]) for _ in range(count)]

    def some(self, lines):
        return self.rng.choices(range(len(lines)), k=2)

    def set_costs(self):
        cols, values = self.some(self.data.c), self.numbers(2)
        self.solver.set_costs(cols, values)
        self.data.c[cols[0]], self.data.c[cols[1]] = values

    def set_objective(self):
        costs, j = self.numbers(len(self.data.c)), self.some(self.data.c)[0]
        only_one = [cost * (k == j) for k, cost in enumerate(costs)]
        given, costs = self.rng.choice([(costs, costs), ({j: costs[j]}, only_one), (None, self.data.c)])
        offset = self.rng.choice([None, self.number()])
        self.solver.set_objective(given, offset=offset)
        self.data = self.data._replace(c=costs, offset=self.data.offset if offset is None else offset)

    def set_bounds(self):
        sides = (self.solver.set_row_bounds, self.data[2:4]), (self.solver.set_col_bounds, self.data[4:6])
        set_bounds, (lowers, uppers) = self.rng.choice(sides)
        lines, ((lower,), (upper,)) = self.some(lowers), self.bounds(1)
        set_bounds(lines, lower, upper)
        for k in lines:
            lowers[k], uppers[k] = lower, upper

    def set_coefficient(self):
        i, j = self.some(self.data.A)[0], self.some(self.data.c)[0]
        self.data.A[i][j] = self.number()
        self.solver.set_coefficient(i, j, self.data.A[i][j])

    def add_row(self):
        row, ((lower,), (upper,)) = self.numbers(len(self.data.c)), self.bounds(1)
        if form := self.rng.choice([None, list, lambda row: [row], lambda row: np.array(row, object)]):
            self.solver.add_rows(form(row), lower, upper)
        else:
            self.solver.add_row(dict(enumerate(row)), lower, upper)
        for vector, value in zip(self.data[1:4], (row, lower, upper), strict=True):
            vector.append(value)

    def add_col(self):
        cost, col, ((lower,), (upper,)) = self.number(), self.numbers(len(self.data.A)), self.bounds(1)
        if self.rng.random() < 0.5:
            self.solver.add_cols(cost, col, lower, upper)
        else:
            self.solver.add_col(cost=cost, lower=lower, upper=upper, entries=dict(enumerate(col)))
        for vector, value in zip(self.by_column(), (cost, lower, upper, *col), strict=True):
            vector.append(value)

    def delete(self):
        sides = (self.solver.delete_rows, self.data[1:4]), (self.solver.delete_cols, self.by_column())
        delete, vectors = self.rng.choice(sides)
        if len(vectors[0]) > 2:
            delete(lines := self.some(vectors[0]))
            for vector in vectors:
                vector[:] = [value for k, value in enumerate(vector) if k not in lines]

    def start_again(self):
        self.solver = self.solver.copy()

    def by_column(self):
        return self.data.c, self.data.col_lower, self.data.col_upper, *self.data.A

    def expected(self):
        numbers = {("offset",): self.data.offset}
        for name in "c", "row_lower", "row_upper", "col_lower", "col_upper":
            numbers |= {(name, k): value for k, value in enumerate(getattr(self.data, name))}
        numbers |= {("A", i, j): value for i, row in enumerate(self.data.A) for j, value in enumerate(row)}
        return {place: Fraction(str(value)) for place, value in numbers.items() if value is not None}


def test_random_edits_leave_no_number_stale_or_lost():
    edits = [Mirror.set_costs, Mirror.set_objective, Mirror.set_bounds, Mirror.set_coefficient]
    edits += [Mirror.add_row, Mirror.add_col, Mirror.delete, Mirror.start_again]
    for seed in range(100):
        mirror, moments = Mirror(seed), []
        for _ in range(5 + seed % 7 * 10):
            mirror.rng.choice(edits)(mirror)
            if mirror.rng.random() < 0.3:
                moments.append((mirror.solver.problem, mirror.expected()))
        for problem, expected in moments:  # read only now, after the later edits
            assert numbers_of(problem) == expected, seed
        assert_exactly_proved(mirror.data, cs.solve_exact(mirror.solver.problem))
