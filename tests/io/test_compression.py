import bz2
import gzip
import io
import lzma
import os
import random
import subprocess
import sys
import zlib
from functools import partial
from math import inf, nan

import pytest

from cysimplex import ModelFileError, ModelFileWarning, Problem, read, read_basis, write
from cysimplex.io import _compression, _limits

MODEL = b"ROWS\n N cost\n L r\nCOLUMNS\n x cost 1 r 2\nENDATA\n"
COMPRESSORS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": partial(lzma.compress, preset=0)}
every_compression = pytest.mark.parametrize("compress", COMPRESSORS.values(), ids=list(COMPRESSORS))
MIB = 2**20

# The caps are below each limit that is tried, and below the time that a whole expansion takes.
CAPPED_READ = """
import resource, sys
import cysimplex as cs
from cysimplex.io import read
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**27,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
try:
    print(eval(sys.argv[1]))
except cs.ModelFileError as error:
    print(error.cause)
"""
needs_caps = pytest.mark.skipif(
    sys.platform != "linux" or "asan" in os.environ.get("LD_PRELOAD", ""),
    reason="the caps need Linux, and an allocator that does not hold freed memory back",
)


def capped(expression, content, folder):
    (folder / "file").write_bytes(content)
    command = [sys.executable, "-c", CAPPED_READ, expression.format(repr(str(folder / "file")))]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


def entries(content, **options):
    return read(io.BytesIO(content), **options).A.toarray().tolist()


def xz_with_dictionary(content, power):
    """The block's header asks for 2**power bytes, which the encoder would take ten times over."""
    data = bytearray(lzma.compress(content, preset=0))
    data[16] = 2 * (power - 12)
    data[20:24] = zlib.crc32(data[12:20]).to_bytes(4, "little")
    return bytes(data)


@every_compression
def test_the_limit_counts_all_members_to_the_byte(compress):
    content = compress(MODEL[:20]) + compress(b"") + bytes(8) + compress(MODEL[20:]) + bytes(4)
    for limit in (len(MODEL), 1e30, inf, None):
        assert entries(content, max_expanded_bytes=limit) == [[2]]
    with pytest.raises(ModelFileError, match=f"limit of {len(MODEL) - 1} bytes; .* raise max_expanded_bytes"):
        entries(content, max_expanded_bytes=len(MODEL) - 1)


def test_the_limit_leaves_a_plain_file_alone():
    assert entries(MODEL, max_expanded_bytes=1) == [[2]]


def test_a_basis_has_the_limit_too():
    content, problem = gzip.compress(b"ENDATA"), Problem([1], None)
    assert read_basis(io.BytesIO(content), problem, max_expanded_bytes=6).col_status.tolist() == [0]
    with pytest.raises(ModelFileError, match="limit of 5 bytes"):
        read_basis(io.BytesIO(content), problem, max_expanded_bytes=5)


@pytest.mark.parametrize(
    ("limit", "error"),
    [(0, ValueError), (-1, ValueError), (nan, ValueError), ("1G", TypeError), (True, TypeError)],
)
def test_bad_limits(limit, error):
    with pytest.raises(error, match="max_expanded_bytes must be"):
        entries(MODEL, max_expanded_bytes=limit)


def test_the_default_limit_grows_with_the_file():
    assert _limits.default_expansion_limit(100) == 2**30
    assert _limits.default_expansion_limit(10**8) == 5 * 10**10


@every_compression
@pytest.mark.parametrize("size", [2**18 - 1, 2**18, 2**18 + 1, 2**19])
@pytest.mark.parametrize("usual_bytes", [300_000, 2**26])
def test_content_of_several_pieces(compress, size, usual_bytes, monkeypatch):
    monkeypatch.setattr(_compression, "_USUAL_BYTES", usual_bytes)
    monkeypatch.setattr(_compression, "_USUAL_RATIO", 1)
    member = random.Random(1).randbytes(40_000).ljust(size)
    assert _compression.expand(compress(member) * 2, "file", None) == member * 2


@every_compression
def test_damage_in_a_later_member_is_reported(compress):
    whole = compress(MODEL[20:])
    for damaged in (whole[:-1], whole[:12] + bytes(20) + whole[32:]):
        with pytest.raises(ModelFileError, match="damaged or cut short"):
            entries(compress(MODEL[:20]) + damaged)


@every_compression
def test_what_follows_the_last_member_is_ignored(compress):
    assert entries(compress(MODEL) + b"\r\n") == [[2]]


def test_the_xz_dictionary_counts_against_the_limit():
    assert entries(xz_with_dictionary(MODEL, 26), max_expanded_bytes=100) == [[2]]
    with pytest.raises(ModelFileError, match=r"xz dictionary .* 200,000,000 bytes; .* max_expanded_bytes"):
        entries(xz_with_dictionary(MODEL, 28), max_expanded_bytes=2e8)
    assert entries(xz_with_dictionary(MODEL, 28), max_expanded_bytes=3e8) == [[2]]


@needs_caps
@pytest.mark.parametrize("kind", ["bzip2", "xz"])
def test_a_huge_expansion_is_refused_in_little_memory(kind, tmp_path):
    content = COMPRESSORS[kind](bytes(4 * MIB)) * 10_000
    cause = capped("read({}, max_expanded_bytes=1.5e8)", content, tmp_path)
    assert f"the {kind} data expands beyond the limit of 150,000,000 bytes" in cause


@needs_caps
def test_one_huge_gzip_member_is_refused_by_default_in_little_memory(tmp_path):
    encoder = zlib.compressobj(wbits=31)
    head, block = (encoder.compress(bytes(4 * MIB)) + encoder.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    assert "limit of 1,073,741,824 bytes" in capped("read({})", head + block * 500, tmp_path)


@needs_caps
def test_a_huge_basis_is_refused_in_little_memory(tmp_path):
    content = bz2.compress(bytes(4 * MIB)) * 100_000
    expression = "cs.read_basis({}, cs.Problem([1], None), max_expanded_bytes=1.5e8)"
    assert "limit of 150,000,000 bytes" in capped(expression, content, tmp_path)


@needs_caps
def test_a_huge_xz_dictionary_is_refused_in_little_memory(tmp_path):
    assert "xz dictionary needs more memory" in capped("read({})", xz_with_dictionary(MODEL, 31), tmp_path)


@needs_caps
def test_very_many_members_are_read_within_the_caps(tmp_path):
    content = gzip.compress(b"\n") * 200_000 + gzip.compress(MODEL)
    assert "1 row, 1 column, 1 nonzero" in capped("read({})", content, tmp_path)


@pytest.mark.parametrize("suffix", [".gz", ".bz2", ".xz"])
def test_a_writer_says_when_its_file_needs_a_higher_limit(suffix, tmp_path, monkeypatch):
    monkeypatch.setattr(_limits, "EXPANSION_FLOOR", 1)
    monkeypatch.setattr(_limits, "EXPANSION_RATIO", 2)
    path = tmp_path / f"model.mps{suffix}"
    with pytest.warns(ModelFileWarning, match="must raise max_expanded_bytes") as caught:
        write(Problem([1] * 200, None), path)
    assert caught[0].filename == __file__
    with pytest.raises(ModelFileError, match="expands beyond"):
        read(path)
    assert read(path, max_expanded_bytes=int(caught[0].message.cause.split()[-1])).num_cols == 200
