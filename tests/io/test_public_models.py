"""Public models, read to the same bits as HiGHS reads them."""

import os
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.sparse import csc_array

from cysimplex import read
from cysimplex.io._source import load

# Between them these use every section, and each irregularity known in the collections.
MODELS = [
    *(f"netlib/{name}" for name in ("afiro", "blend", "boeing1", "dfl001", "e226", "forplan", "gfrd-pnc")),
    *(f"netlib/{name}" for name in ("pilot4", "sierra", "standgub")),
    *(f"miplib3/{name}" for name in ("dcmulti", "dsbmip", "gesa2", "mkc", "noswot", "pp08aCUTS")),
    "infeasible/pang",
    "kennington/ken-07",
    "meszaros/kleemin5",
]


@pytest.mark.filterwarnings("ignore:.*the text after ENDATA")
@pytest.mark.parametrize("model", MODELS)
def test_same_model_as_highs(model, tmp_path):
    highspy = pytest.importorskip("highspy")
    folder = os.environ.get("CYSIMPLEX_DATA")
    path = next(Path(folder).glob(f"{model}.mps*"), None) if folder else None
    if path is None:
        pytest.skip(f"CYSIMPLEX_DATA does not name a folder that holds {model}")
    plain = tmp_path / "model.mps"
    plain.write_bytes(load(path).content)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(plain))
    expected = highs.getLp()

    problem = read(path)
    assert_array_equal(problem.c, expected.col_cost_)
    for attribute in ("row_lower", "row_upper", "col_lower", "col_upper", "offset", "row_names", "col_names"):
        assert_array_equal(getattr(problem, attribute), getattr(expected, f"{attribute}_"), attribute)
    integer = [] if problem.integer is None else problem.integer
    assert_array_equal(np.flatnonzero(integer), np.flatnonzero([int(kind) for kind in expected.integrality_]))
    matrix = expected.a_matrix_
    assert (csc_array((matrix.value_, matrix.index_, matrix.start_), problem.A.shape) != problem.A).nnz == 0
