"""The time to read an uncompressed MPS file, beside HiGHS's."""

import os
from pathlib import Path

import pytest

import cysimplex
from cysimplex.io._source import load

MODELS = ["netlib/afiro", "netlib/forplan", "netlib/25fv47", "netlib/fit2d", "kennington/ken-18"]


@pytest.fixture(scope="module", params=MODELS)
def plain_file(request, tmp_path_factory):
    folder = os.environ.get("CYSIMPLEX_DATA")
    path = next(Path(folder).glob(f"{request.param}.mps*"), None) if folder else None
    if path is None:
        pytest.skip(f"CYSIMPLEX_DATA does not name a folder that holds {request.param}")
    plain = tmp_path_factory.mktemp("models") / f"{Path(request.param).name}.mps"
    plain.write_bytes(load(path).content)
    return plain


def test_read(benchmark, plain_file):
    benchmark.group = f"read {plain_file.stem}"
    assert benchmark(cysimplex.read, plain_file).num_nonzeros > 0


def test_read_with_highs(benchmark, plain_file):
    highs = pytest.importorskip("highspy").Highs()
    highs.setOptionValue("output_flag", False)
    benchmark.group = f"read {plain_file.stem}"
    benchmark(highs.readModel, str(plain_file))
    assert highs.getNumNz() > 0
