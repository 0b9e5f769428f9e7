"""gzip, bzip2 and xz. Each library is imported on first use, since a Python build may lack it."""

import io
import re
import sys
from collections.abc import Callable, Iterator
from typing import BinaryIO, NamedTuple, Protocol, cast

from . import _limits
from ._diagnostics import ModelFileError

# What a member leaves of a feed is copied, so feeds are small. A piece stays in the cache.
_FEED_BYTES = 2**15
_PIECE_BYTES = 2**18
# An expansion beyond both of these is measured before it is kept, so that a refusal takes little memory.
_USUAL_BYTES = 2**26
_USUAL_RATIO = 40
# The dictionary of xz -9 takes half of this, however small the file.
_USUAL_XZ_MEMORY = 2**27
# The gzip program's default; Python's 9 is several times slower for a few percent.
_GZIP_LEVEL = 6
_GZIP_WINDOW_BITS = 31  # zlib's code for the largest window, within gzip's header and checksum
_NOT_PADDING = re.compile(rb"[^\0]|\Z")
_UNSUPPORTED_ARCHIVES = ((b"PK\x03\x04", "zip"), (b"\x28\xb5\x2f\xfd", "Zstandard"), (b"7z\xbc\xaf", "7z"))


class _Decoder(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, /, max_length: int) -> bytes: ...


class _Compression(NamedTuple):
    name: str
    signature: bytes
    decoder: Callable[[int], _Decoder]  # for one member, given the memory that it may take


def _gzip_decoder(_memory: int) -> _Decoder:
    import zlib

    return zlib.decompressobj(_GZIP_WINDOW_BITS)


def _bzip2_decoder(_memory: int) -> _Decoder:
    import bz2

    return bz2.BZ2Decompressor()


def _xz_decoder(memory: int) -> _Decoder:
    import lzma

    return lzma.LZMADecompressor(lzma.FORMAT_XZ, memory)


_COMPRESSIONS = (
    _Compression("gzip", b"\x1f\x8b", _gzip_decoder),
    _Compression("bzip2", b"BZh", _bzip2_decoder),
    _Compression("xz", b"\xfd7zXZ\x00", _xz_decoder),
)
SUFFIXES = (".gz", ".bz2", ".xz")


def compressor(file: BinaryIO, suffix: str) -> BinaryIO:
    """A stream onto the file, which closing it leaves open."""
    if suffix == ".gz":
        import gzip

        # With no name or time in the header, equal content gives equal files.
        return cast(BinaryIO, gzip.GzipFile("", "wb", _GZIP_LEVEL, file, mtime=0))
    if suffix == ".bz2":
        import bz2

        return cast(BinaryIO, bz2.BZ2File(file, "wb"))
    import lzma

    return cast(BinaryIO, lzma.LZMAFile(file, "wb"))


def expand(content: bytes, file: str, limit: float | None) -> bytes:
    """The content, decompressed if it starts with a known signature."""
    for compression in _COMPRESSIONS:
        if content.startswith(compression.signature):
            limit = _limits.default_expansion_limit(len(content)) if limit is None else limit
            return _expand(content, file, compression, int(min(limit, sys.maxsize)))
    for signature, kind in _UNSUPPORTED_ARCHIVES:
        if content.startswith(signature):
            raise ModelFileError(file, None, f"this is a {kind} archive; unpack it, or use gzip, bzip2 or xz")
    return content


def _expand(content: bytes, file: str, compression: _Compression, limit: int) -> bytes:
    memory = max(limit, _USUAL_XZ_MEMORY)
    kept, size, is_usual = io.BytesIO(), 0, True
    for piece, consumed in _pieces(content, file, compression, memory):
        size += len(piece)
        if size > limit:
            cause = f"the {compression.name} data expands beyond the limit of {limit:,} bytes"
            raise ModelFileError(file, None, f"{cause}; to read it, {_limits.HOW_TO_RAISE}")
        is_usual &= size <= max(_USUAL_BYTES, _USUAL_RATIO * consumed)
        if is_usual:
            kept.write(piece)
    if not is_usual:
        kept.seek(0)
        kept.writelines(piece for piece, _ in _pieces(content, file, compression, memory))
    return kept.getvalue()


def _pieces(content: bytes, file: str, compression: _Compression, memory: int) -> Iterator[tuple[bytes, int]]:
    """The members' expansion in pieces, each with how much of the content has been taken.

    As in the compressing programs, what follows the last member is ignored.
    """
    position = 0
    while content.startswith(compression.signature, position):
        decoder = compression.decoder(memory)
        piece = b""
        while not decoder.eof:
            if len(piece) == _PIECE_BYTES:
                feed = getattr(decoder, "unconsumed_tail", b"")  # only zlib hands its backlog back
            elif feed := content[position : position + _FEED_BYTES]:
                position += len(feed)
            else:
                raise _damaged(file, compression, "it ends within a member")
            try:
                piece = decoder.decompress(feed, _PIECE_BYTES)
            except MemoryError:
                raise
            except Exception as error:  # the libraries' errors have no other base in common
                if "memory usage limit" not in str(error).lower():
                    raise _damaged(file, compression, str(error)) from error
                cause = f"the xz dictionary needs more memory than the limit of {memory:,} bytes"
                raise ModelFileError(file, None, f"{cause}; to read it, {_limits.HOW_TO_RAISE}") from error
            yield piece, position
        position -= len(decoder.unused_data)
        position = next(_NOT_PADDING.finditer(content, position)).start()


def _damaged(file: str, compression: _Compression, reason: str) -> ModelFileError:
    return ModelFileError(file, None, f"the {compression.name} data is damaged or cut short ({reason})")
