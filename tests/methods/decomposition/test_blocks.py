import numpy as np
import pytest
import scipy.sparse as sp

import cysimplex as cs
from cysimplex._api.budget import Budget
from cysimplex._api.options import DEFAULTS
from cysimplex.methods import dantzig_wolfe
from cysimplex.methods._decomposition.blocks import detected_structure
from tests.support.structured import multicommodity


def detected_after_shuffling(problem, seed):
    rng = np.random.default_rng(seed)
    rows, cols = rng.permutation(problem.num_rows), rng.permutation(problem.num_cols)
    shuffled = cs.Problem(0, problem.A[rows][:, cols], problem.row_lower[rows], problem.row_upper[rows])
    structure = detected_structure(shuffled, Budget(DEFAULTS))
    return sorted(sorted(rows[block].tolist()) for block, _ in structure.groups()[1:])


def test_commodities_are_found():
    problem, blocks = multicommodity(15, 8)
    assert detected_after_shuffling(problem, 0) == blocks


@pytest.mark.parametrize("linking_length", [3, 40])
@pytest.mark.parametrize("seed", range(3))
def test_linking_rows_may_be_short_or_long(linking_length, seed):
    rng = np.random.default_rng(seed)
    linking = np.zeros((4, 50))
    for row in linking:
        row[np.r_[0, 49, rng.choice(50, linking_length - 2, replace=False)]] = 1
    A = sp.vstack([sp.block_diag(rng.random((5, 6, 10)) < 0.8, dtype=float), sp.csr_array(linking)])
    assert detected_after_shuffling(cs.Problem(0, A), seed) == np.arange(30).reshape(5, 6).tolist()


def test_the_search_keeps_to_the_time_limit():
    """It would end in an error, as there are no two blocks."""
    assert dantzig_wolfe(cs.Problem(1, [[1, 1, 0], [0, 1, 1]]), time_limit=0).status == "time_limit"


@pytest.mark.parametrize(
    ("blocks", "error", "words"),
    [
        ([[0], [1]], ValueError, r"column 1 is in rows of both blocks\[0\] and blocks\[1\]"),
        ([[0], [0]], ValueError, r"row 0 is in both blocks\[0\] and blocks\[1\]"),
        ([[0], []], ValueError, r"blocks\[1\] has no rows"),
        ([], ValueError, "blocks is empty"),
        ([[2]], IndexError, "there is no row 2"),
        ([0, 1], TypeError, r"blocks\[0\] must be a list of rows"),
        (2, TypeError, "blocks must be a sequence"),
        (None, ValueError, "no two blocks"),
    ],
)
def test_bad_blocks(blocks, error, words):
    with pytest.raises(error, match=words):
        dantzig_wolfe(cs.Problem(1, [[1, 1, 0], [0, 1, 1]]), blocks)
