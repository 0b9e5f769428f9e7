import pytest

import cysimplex as cs


def test_statuses_read_back_and_cannot_be_changed():
    basis = cs.Basis([cs.BasisStatus.upper, cs.BasisStatus.basic], [0])
    assert (basis.col_status.tolist(), basis.row_status.tolist()) == ([2, 1], [0])
    assert len({basis, cs.Basis([2, 1], [0]), cs.Basis([0, 1], [0])}) == 2
    with pytest.raises(ValueError, match="read-only"):
        basis.col_status[0] = 0


@pytest.mark.parametrize(
    ("cols", "rows", "error", "message"),
    [
        ([1, 1], [0], ValueError, "needs 1 basic variables, not 2"),
        ([0, 257], [0], ValueError, r"col_status\[1\] is 257"),
        ([0], [1.0], TypeError, "row_status"),
        ([[1]], [0], ValueError, "col_status must be a vector"),
    ],
)
def test_bad_statuses_are_named(cols, rows, error, message):
    with pytest.raises(error, match=message):
        cs.Basis(cols, rows)


def test_a_rows_status_is_that_of_its_activity():
    problem = cs.Problem([1, -1], [[1, 0], [0, 1]], 1, 2)
    assert cs.solve(problem).basis.row_status.tolist() == [cs.BasisStatus.lower, cs.BasisStatus.upper]
