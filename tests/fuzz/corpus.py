"""The seed inputs of each reader."""

import bz2
import gzip
import lzma
from pathlib import Path

SEEDS = Path(__file__).parent / "seeds"


def seeds(reader: str) -> dict[str, bytes]:
    if reader != "any":
        return {path.name: path.read_bytes() for path in sorted((SEEDS / reader).iterdir())}
    plain = seeds("free-mps") | seeds("fixed-mps") | seeds("lp")
    mps, lp = plain["names.mps"], plain["names.lp"]
    return plain | {
        "members.gz": gzip.compress(mps[:40], mtime=0) + bytes(4) + gzip.compress(mps[40:], mtime=0),
        "members.bz2": bz2.compress(lp[:40]) + bz2.compress(lp[40:]),
        "model.xz": lzma.compress(mps, check=lzma.CHECK_NONE, preset=0),
        "utf-16": lp.decode().encode("utf-16"),
        "utf-32": mps.decode().encode("utf-32"),
        "windows": lp.decode().replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    }
