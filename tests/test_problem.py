import copy
import os
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import sparse

from cysimplex import Problem

DENSE = [[1.0, 0.0, 2.0], [0.0, 3.0, 4.0]]
FORMATS = ["csc", "csr", "coo", "bsr", "dia", "dok", "lil"]
ARRAYS = ["c", "row_lower", "row_upper", "col_lower", "col_upper", "integer", "_indptr", "_indices", "_data"]


def make(**changes):
    return Problem(**{"c": [1, 2, 3], "A": DENSE, **changes})


def labelled():
    return make(
        row_upper=[4, 5], offset=2, maximize=True, integer=[1, 0, 0], name="mix", col_names=list("xyz")
    )


def assert_matrix(problem, dense):
    expected = sparse.csc_array(np.asarray(dense, dtype=float))
    assert (problem.num_rows, problem.num_cols) == expected.shape
    assert problem._indptr.dtype == problem._indices.dtype == np.int32
    assert_array_equal(problem._indptr, expected.indptr)
    assert_array_equal(problem._indices, expected.indices)
    assert_array_equal(problem._data, expected.data)


def test_defaults():
    problem = make()
    assert problem.row_lower.tolist() == [-inf] * 2 and problem.row_upper.tolist() == [inf] * 2
    assert problem.col_lower.tolist() == [0] * 3 and problem.col_upper.tolist() == [inf] * 3
    assert (problem.offset, problem.maximize, problem.num_nonzeros) == (0.0, False, 4)
    assert problem.integer is problem.name is problem.row_names is problem.col_names is None
    assert isinstance(problem.A, sparse.csc_array)
    assert problem.A.toarray().tolist() == DENSE


@pytest.mark.parametrize("layout", FORMATS)
@pytest.mark.parametrize("kind", ["array", "matrix"])
@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.int8])
def test_every_sparse_format(layout, kind, dtype):
    random = np.random.default_rng(0)
    for density in (0.0, 0.3, 1.0):
        dense = (random.integers(1, 9, (6, 8)) * (random.random((6, 8)) < density)).astype(dtype)
        assert_matrix(Problem(0, getattr(sparse, f"{layout}_{kind}")(dense)), dense)


@pytest.mark.parametrize(
    "dense",
    [
        np.asfortranarray(DENSE),
        np.array(DENSE, dtype=">f8"),
        np.array(DENSE, dtype=object),
        np.array(DENSE, dtype=np.longdouble),
        np.repeat(DENSE, 2, axis=1)[:, ::2],
        np.ma.array(DENSE),
        [[True, 0, Fraction(2)], (0, Decimal(3), np.int8(4))],
    ],
)
def test_every_dense_form(dense):
    assert_matrix(make(A=dense), DENSE)


@pytest.mark.parametrize("index_type", [np.int32, np.int64])
@pytest.mark.parametrize("by_rows", [False, True])
def test_entries_are_sorted_summed_and_cleared_of_zeros(index_type, by_rows):
    indices, indptr = np.array([[2, 0, 2, 1, 1, 0], [0, 3, 5, 6, 0, 0]], dtype=index_type)
    matrix = sparse.csc_array(([1, 1e-300, 2, 5, -5, 0], indices, indptr[:4]), shape=(3, 3))
    dense = np.array([[1e-300, 0, 0], [0, 0, 0], [3, 0, 0]])
    assert_matrix(make(A=matrix.T if by_rows else matrix), dense.T if by_rows else dense)
    assert matrix.indices.tolist() == [2, 0, 2, 1, 1, 0]


@pytest.mark.parametrize(
    "c",
    [
        range(3),
        np.arange(6.0)[::2] / 2,
        [[0], [1], [2]],
        sparse.csr_array([[0, 1, 2]]),
        sparse.coo_array([[0], [1], [2]]),
    ],
)
def test_vector_forms(c):
    assert make(c=c).c.tolist() == [0, 1, 2]


@pytest.mark.parametrize("layout", ["coo", "csr", "dok"])
def test_sparse_vectors_of_one_dimension(layout):
    assert make(c=sparse.coo_array(np.arange(3)).asformat(layout)).c.tolist() == [0, 1, 2]


def test_missing_and_huge_bounds_are_infinite():
    problem = make(row_lower=None, row_upper=[None, 1e20], col_lower=[-1e20, None, 1e25], col_upper=9e19)
    assert problem.row_lower.tolist() == [-inf, -inf] and problem.row_upper.tolist() == [inf, inf]
    assert problem.col_lower.tolist() == [-inf, -inf, 1e25] and problem.col_upper.tolist() == [9e19] * 3


def test_integer_is_none_unless_a_column_is():
    assert make(integer=[False] * 3).integer is None
    assert make(integer=True).integer.tolist() == [True] * 3


def test_names_become_tuples_of_plain_strings():
    problem = make(row_names=np.array(["a", "b"]), col_names=dict.fromkeys("xyz").keys())
    assert problem.row_names == ("a", "b") and type(problem.row_names[0]) is str
    assert problem.col_names == ("x", "y", "z")


@pytest.mark.parametrize(
    ("c", "A", "shape"),
    [
        ([], [], (0, 0)),
        (0, np.zeros((0, 0)), (0, 0)),
        ([1, 2], None, (0, 2)),
        ([1, 2], [], (0, 2)),
        ([], [[], []], (2, 0)),
        (1, np.zeros((0, 2)), (0, 2)),
        (1, sparse.csr_array((3, 2)), (3, 2)),
    ],
)
def test_empty_models(c, A, shape):
    problem = pickle.loads(pickle.dumps(Problem(c, A)))
    assert problem.A.shape == (len(problem.row_lower), len(problem.c)) == shape
    assert problem.num_nonzeros == 0


def test_the_callers_arrays_are_not_shared():
    c, matrix = np.ones(3), sparse.csc_array(DENSE)
    problem = Problem(c, matrix, col_upper=c)
    c[:] = matrix.data[:] = matrix.indices[:] = 0
    assert problem.c.tolist() == problem.col_upper.tolist() == [1, 1, 1]
    assert_matrix(problem, DENSE)


@pytest.mark.parametrize("attribute", ARRAYS)
def test_arrays_are_read_only_for_good(attribute):
    array = getattr(labelled(), attribute)
    assert array.flags.c_contiguous and array.flags.aligned and not array.flags.writeable
    with pytest.raises(ValueError, match="WRITEABLE"):
        array.flags.writeable = True


def test_attributes_cannot_change():
    problem = make()
    with pytest.raises(AttributeError, match="immutable"):
        problem.offset = 1.0
    with pytest.raises(AttributeError, match="immutable"):
        del problem.c
    with pytest.raises(ValueError, match="read-only"):
        problem.A.data[0] = 9
    problem.A.data = np.zeros(4)
    assert problem.A.toarray().tolist() == DENSE


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"c": [1, nan, 3]}, ValueError, "c[1] is nan"),
        ({"c": inf}, ValueError, "c is inf"),
        ({"c": [1, None, 3]}, TypeError, "c[1] must be a real number"),
        ({"c": [1, 2, "3"]}, TypeError, "c[2] must be a real number"),
        ({"c": [1, 2j, 3]}, TypeError, "c[1] must be a real number"),
        ({"c": np.ones(3, dtype=complex)}, TypeError, "c[0] must be a real number"),
        ({"c": np.ones(3, dtype="m8[ns]")}, TypeError, "c must hold real numbers"),
        ({"c": {1, 2, 3}}, TypeError, "c must be a real number"),
        ({"c": [1, 2, 10**400]}, ValueError, "c[2] is too large"),
        ({"c": np.ma.array([1, 2, 3], mask=[0, 1, 0])}, ValueError, "c[1] is masked"),
        ({"c": [1]}, ValueError, "c has 1 entries, expected 3"),
        ({"c": DENSE}, ValueError, "c must be a scalar or a vector"),
        ({"c": 1, "A": None}, ValueError, "c must be a vector"),
        ({"A": [[1, 2, 3], [4, 5, -inf]]}, ValueError, "A[1, 2] is -inf"),
        ({"A": [[1, 2, 3], [4, "x", 6]]}, TypeError, "A[1, 1] must be a real number"),
        ({"A": [[1, 2, 3], [4]]}, ValueError, "A[1] has 1 entries, but A[0] has 3"),
        ({"A": [1, 2, 3]}, ValueError, "A must be two-dimensional"),
        ({"A": sparse.csr_array([[0, 0, 1j]])}, TypeError, "A.data[0] must be a real number"),
        ({"A": sparse.coo_array(([1e308] * 2, ([0, 0], [2, 2])))}, ValueError, "A[0, 2] is inf"),
        ({"A": sparse.coo_array((2**31, 3))}, ValueError, "32-bit"),
        ({"A": np.broadcast_to(1.0, (2**31, 3))}, ValueError, "32-bit"),
        ({"row_lower": [0, inf]}, ValueError, "row_lower[1] is inf"),
        ({"row_upper": [None, nan]}, ValueError, "row_upper[1] is nan"),
        ({"col_upper": -inf}, ValueError, "col_upper is -inf"),
        ({"col_lower": [0, 0]}, ValueError, "col_lower has 2 entries, expected 3"),
        ({"offset": nan}, ValueError, "offset is nan"),
        ({"offset": [1, 2]}, TypeError, "offset must be a single number"),
        ({"maximize": "min"}, TypeError, "maximize must be True or False"),
        ({"integer": [0, 1, 2]}, ValueError, "integer[2] is 2"),
        ({"name": 7}, TypeError, "name must be a string"),
        ({"row_names": "ab"}, TypeError, "row_names must be a sequence"),
        ({"row_names": {"a", "b"}}, TypeError, "row_names must be a sequence"),
        ({"row_names": ["a"]}, ValueError, "row_names has 1 entries, expected 2"),
        ({"row_names": ["a", 1]}, TypeError, "row_names[1] must be a string"),
        ({"col_names": ["x", "y", "x"]}, ValueError, "col_names[2] repeats 'x' from col_names[0]"),
    ],
)
def test_bad_input_is_named(changes, error, message):
    with pytest.raises(error) as caught:
        make(**changes)
    assert message in str(caught.value)


@pytest.mark.parametrize("layout", FORMATS)
def test_nan_in_a_sparse_matrix_is_located(layout):
    with pytest.raises(ValueError, match=r"A\[1, 2\] is nan"):
        make(A=sparse.coo_array([[1, 0, 0], [0, 0, nan]]).asformat(layout))


@pytest.mark.parametrize(
    ("layout", "attribute", "broken", "message"),
    [
        ("csc", "indices", [0, 1, 0, 2], "A.indices[3] is 2"),
        ("csr", "indices", [0, -1, 1, 2], "A.indices[1] is -1"),
        ("csr", "indices", [0, 2**32, 1, 2], "A.indices[1] is 4294967296"),
        ("csc", "indices", [0.0, 1.0, 0.0, 1.0], "A.indices must be a vector of integers"),
        ("csc", "indptr", [0, 1, 2], "A.indptr has 3 entries"),
        ("csc", "indptr", [1, 1, 2, 4], "A.indptr[0] is 1"),
        ("csc", "indptr", [0, 3, 2, 4], "A.indptr[2] is 2"),
        ("csc", "indptr", [0, 1, 2, 9], "A.indptr[3] is 9"),
        ("csc", "data", [1.0], "A.indptr[2] is 2"),
        ("coo", "row", [0, 0, 1, 7], "A.row[3] is 7"),
        ("coo", "col", [0, -2, 1, 2], "A.col[1] is -2"),
        ("coo", "data", [1.0], "differ in length"),
        ("bsr", "indptr", [0, 9, 4], "A.indptr"),
        ("dia", "offsets", [0], "A.offsets"),
        ("lil", "data", [[1.0], [2.0]], "A.rows and A.data"),
    ],
)
def test_broken_sparse_matrices_are_refused(layout, attribute, broken, message):
    matrix = sparse.coo_array(DENSE).asformat(layout)
    setattr(matrix, attribute, np.array(broken))
    with pytest.raises((TypeError, ValueError)) as caught:
        make(A=matrix)
    assert message in str(caught.value)


def test_repr():
    assert repr(labelled()) == "<Problem 'mix': maximize, 2 rows, 3 columns (1 integer), 4 nonzeros>"
    assert repr(Problem(1, [[1]])) == "<Problem: minimize, 1 row, 1 column, 1 nonzero>"


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))])
def test_copies_are_equal_and_read_only(duplicate):
    original = labelled()
    twin = duplicate(original)
    for attribute, value in vars(original).items():
        assert_array_equal(getattr(twin, attribute), value)
    assert not any(getattr(twin, attribute).flags.writeable for attribute in ARRAYS)


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"version": 99}, "format version 99"), ({"A": (2, 3, [0, 1, 1, 1], [5], [1.0])}, "out of range")],
)
def test_pickled_state_is_validated(changes, message):
    with pytest.raises(ValueError, match=message):
        Problem.__new__(Problem).__setstate__(make().__getstate__() | changes)


def test_the_dense_path_leaves_scipy_unloaded():
    script = "import sys, cysimplex; cysimplex.Problem([1], [[1]]); print('scipy' in sys.modules)"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment, text=True) == "False\n"
